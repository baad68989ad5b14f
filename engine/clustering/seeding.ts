import type { SparkRandom } from '../frame/random.ts';
import { rowsWhere } from '../frame/take.ts';
import { sum } from '../linalg/vectors.ts';
import { native } from '../native/addon.ts';
import { type Clusters, lloyd, toNearest } from './lloyd.ts';
import { centersAt, MOST_CENTER_VALUES, overflowError, type Points, takePoints } from './points.ts';

/* The centres that k-means starts from. There are fewer than k only if fewer rows are distinct. */

/** Rounds of k-means|| beyond those asked for, while it has too few candidates. */
const SPARE_ROUNDS = 32;

/** Up to this k a try costs little, so the best of a few is kept. */
const MOST_RETRIED = 64;
const TRIES = 3;

function bestOf(k: number, attempt: () => Clusters): Float64Array {
  let best = attempt();
  for (let tries = 1; tries < TRIES && k <= MOST_RETRIED; tries++) {
    const found = attempt();
    if (found.totals.cost < best.totals.cost) best = found;
  }
  return best.centers;
}

/** Distinct rows that have weight. In each try, one is as likely as any other. */
export function randomCenters(points: Points, k: number, random: SparkRandom): Float64Array {
  const { x, weights } = points;
  const hashes = new Float64Array(x.rowCount);
  native().addRowHashes(x, 0, hashes);
  return bestOf(k, () => {
    const pool = rowsWhere(x.rowCount, (row) => weights?.[row] !== 0);
    const chosen = new Map<number, number>();
    for (let left = pool.length; left > 0 && chosen.size < k; left--) {
      const at = Math.floor(random.double() * left);
      chosen.set(hashes[pool[at]], pool[at]);
      pool[at] = pool[left - 1];
    }
    return lloyd(points, centersAt(x, [...chosen.values()]), { maxIter: 0, tol: 0 });
  });
}

/**
 * k-means|| (Bahmani and others): each round draws about 2k rows that are far from those drawn
 * before. These candidates, weighted by the rows nearest them, are then clustered into k.
 */
export function scalableCenters(
  points: Points,
  k: number,
  rounds: number,
  random: SparkRandom,
): Float64Array {
  const cover = new Cover(points);
  cover.add([cover.drawOne(random)]);
  let candidates = cover.candidates();
  for (let round = 0; round < rounds + SPARE_ROUNDS && cover.cost > 0; round++) {
    if (round >= rounds && candidates.rows.length >= k) break;
    cover.add(cover.drawMany(2 * k, random));
    candidates = cover.candidates();
  }
  const { rows, weights } = candidates;
  if (rows.length <= k) return centersAt(points.x, rows);
  const few = { ...takePoints({ ...points, weights: null }, rows), weights };
  return bestOf(k, () => lloyd(few, greedyCenters(few, k, random), { maxIter: 30, tol: 0 }));
}

/** k-means++, which at each step draws a few rows and keeps the one that lowers the cost most. */
function greedyCenters(points: Points, k: number, random: SparkRandom): Float64Array {
  const cover = new Cover(points);
  cover.add([cover.drawOne(random)]);
  while (cover.rows.length < k && cover.cost > 0) {
    const drawn = Array.from({ length: 2 + Math.floor(Math.log(k)) }, () => cover.drawOne(random));
    const costs = drawn.map((row) => cover.costWith(row));
    cover.add([drawn[costs.indexOf(Math.min(...costs))]]);
  }
  return centersAt(points.x, cover.rows);
}

/** A growing set of rows, and how near each row is to one of them. */
class Cover {
  readonly rows: number[] = [];
  /** The sum of `#masses`. */
  cost: number;
  readonly #points: Points;
  /** Each row's weight times its squared distance or, while the set is empty, its weight. */
  readonly #masses: Float64Array;
  /** The place in `rows` of each row's nearest. */
  readonly #owners: Int32Array;
  readonly #labels: Int32Array;
  readonly #distances: Float64Array;

  constructor(points: Points) {
    const { rowCount } = points.x;
    this.#points = points;
    this.#masses = points.weights?.slice() ?? new Float64Array(rowCount).fill(1);
    this.#owners = new Int32Array(rowCount);
    this.#labels = new Int32Array(rowCount);
    this.#distances = new Float64Array(rowCount);
    this.cost = points.weights ? sum(points.weights) : rowCount;
  }

  add(rows: readonly number[]): void {
    const most = Math.ceil(MOST_CENTER_VALUES / this.#points.x.size);
    for (let first = 0; first < rows.length; first += most) {
      this.#addBatch(rows.slice(first, first + most));
    }
  }

  /** What `cost` would be with `row` added. */
  costWith(row: number): number {
    const { weights } = this.#points;
    const distances = this.#measure([row]);
    let cost = 0;
    for (let i = 0; i < distances.length; i++) {
      cost += Math.min(this.#masses[i], weights ? weights[i] * distances[i] : distances[i]);
    }
    return cost;
  }

  /** A row, with a chance in proportion to its mass. */
  drawOne(random: SparkRandom): number {
    const masses = this.#masses;
    let left = random.double() * this.cost;
    for (let row = 0; row < masses.length; row++) {
      left -= masses[row];
      if (left < 0) return row;
    }
    return masses.findLastIndex((mass) => mass > 0);
  }

  /** About `count` rows, each drawn apart from the others. */
  drawMany(count: number, random: SparkRandom): number[] {
    const masses = this.#masses;
    const unit = this.cost / count;
    const drawn: number[] = [];
    for (let row = 0; row < masses.length; row++) {
      if (random.double() * unit < masses[row]) drawn.push(row);
    }
    return drawn;
  }

  /** The rows of the set with the weight that is nearest each. A repeat has none, and is left out. */
  candidates(): { rows: Int32Array; weights: Float64Array } {
    const { weights } = this.#points;
    const owners = this.#owners;
    const totals = new Float64Array(this.rows.length);
    for (let row = 0; row < owners.length; row++) totals[owners[row]] += weights ? weights[row] : 1;
    const rows = Int32Array.from(this.rows).filter((_, i) => totals[i] > 0);
    return { rows, weights: totals.filter((total) => total > 0) };
  }

  #addBatch(rows: readonly number[]): void {
    const { weights } = this.#points;
    const [masses, owners, labels] = [this.#masses, this.#owners, this.#labels];
    const distances = this.#measure(rows);
    const before = this.rows.length;
    let cost = 0;
    for (let row = 0; row < masses.length; row++) {
      const mass = weights ? weights[row] * distances[row] : distances[row];
      if (before === 0 || mass < masses[row]) {
        masses[row] = mass;
        owners[row] = before + labels[row];
      }
      cost += masses[row];
    }
    if (!Number.isFinite(cost)) throw overflowError();
    this.cost = cost;
    this.rows.push(...rows);
  }

  #measure(rows: readonly number[]): Float64Array {
    const { x } = this.#points;
    const centers = centersAt(x, rows);
    native().measureRows(
      x,
      toNearest(this.#points, centers, this.#labels),
      centers,
      this.#distances,
    );
    return this.#distances;
  }
}
