import type { SparkRandom } from '../frame/random.ts';
import { rowsWhere } from '../frame/take.ts';
import { vectorAt } from '../linalg/vectors.ts';
import { native } from '../native/addon.ts';
import type { FitContext } from '../pipeline/stage.ts';
import { lloyd, meansOf, toNearest, totalsOf } from './lloyd.ts';
import { asCenters, asCost, type Points, takePoints } from './points.ts';

export interface Cluster {
  readonly center: Float64Array;
  /** Its number of rows. */
  readonly size: number;
  readonly cost: number;
  children: readonly Cluster[];
}

export interface Bisecting {
  readonly k: number;
  readonly maxIter: number;
  readonly minDivisibleClusterSize: number;
}

/** Spark numbers a node's children 2n and 2n + 1, in a long. */
const MOST_LEVELS = 62;

/** How far the two halves start from their parent's centre, as a share of its spread. */
const NUDGE = 1e-4;

/** A cluster of the newest level, which may yet be divided. */
interface Open {
  readonly cluster: Cluster;
  readonly weight: number;
  /** Copies its rows. */
  readonly points: () => Points;
}

/** Divides a level at a time. Where dividing all would pass k, those with most rows go first. */
export function bisect(
  points: Points,
  { k, maxIter, minDivisibleClusterSize: least }: Bisecting,
  random: SparkRandom,
  context: FitContext,
): Cluster {
  const { rowCount, size } = points.x;
  const fewest = least >= 1 ? least : least * rowCount;
  const labels = new Int32Array(rowCount);
  const origin = new Float64Array(size);
  const mean = asCenters(points, meansOf(totalsOf(points, { labels }, origin), origin));
  const [root] = clustersOf(points, labels, mean, () => points);

  let open = [root];
  let leaves = 1;
  for (let level = 0; level < MOST_LEVELS; level++) {
    const divisible = open
      .filter(({ cluster }) => cluster.size >= fewest)
      .filter(({ cluster }) => cluster.cost > Number.EPSILON * cluster.size)
      .sort((a, b) => b.cluster.size - a.cluster.size);
    open = [];
    for (const parent of divisible) {
      if (leaves === k) break;
      const halves = halve(parent, maxIter, random);
      if (halves.some(({ weight }) => weight === 0)) continue;
      parent.cluster.children = halves.map(({ cluster }) => cluster);
      open.push(...halves);
      context.progress(++leaves / k, `cluster ${leaves} of ${k}`);
    }
  }
  return root.cluster;
}

function halve(parent: Open, maxIter: number, random: SparkRandom): Open[] {
  const points = parent.points();
  const { center, cost } = parent.cluster;
  const step = NUDGE * Math.sqrt(cost / parent.weight);
  const start = new Float64Array(2 * center.length);
  for (const [j, value] of center.entries()) {
    const nudge = step * random.double();
    start[j] = value - nudge;
    start[center.length + j] = value + nudge;
  }
  const { centers, labels } = lloyd(points, asCenters(points, start), { maxIter, tol: 0 });
  // Rows go on to the side that scoring would send them to.
  const sides = toNearest(points, centers);
  native().assignRows(points.x, sides);
  const rowsOn = (side: number): Int32Array =>
    rowsWhere(labels.length, (row) => sides.labels[row] === side);
  return clustersOf(points, labels, centers, (side) => takePoints(points, rowsOn(side)));
}

function clustersOf(
  points: Points,
  labels: Int32Array,
  centers: Float64Array,
  pointsIn: (cluster: number) => Points,
): Open[] {
  const { costs, weights } = totalsOf(points, { labels }, centers);
  const sizes = new Float64Array(weights.length);
  for (let row = 0; row < labels.length; row++) sizes[labels[row]]++;
  return Array.from(weights, (weight, c) => ({
    cluster: {
      center: vectorAt(centers, points.x.size, c),
      size: sizes[c],
      cost: asCost(points, costs[c]),
      children: [],
    },
    weight,
    points: () => pointsIn(c),
  }));
}
