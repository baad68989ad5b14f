import { sumOf } from '../linalg/vectors.ts';
import type { Frame } from './frame.ts';
import { type Seed, SparkRandom } from './random.ts';
import { sortedRows } from './row-order.ts';
import { rowsWhere, takeIntegers } from './take.ts';

/**
 * The row numbers of each part, as Spark's `randomSplit` gives them on one partition: it sorts the
 * rows by all columns, then draws one number for each.
 */
export function randomSplit(frame: Frame, weights: readonly number[], seed: Seed): Int32Array[] {
  const order = sortedRows(frame);
  const draws = randomDraws(frame.rowCount, seed);
  const total = sumOf(weights);
  let upper = 0;
  return weights.map((weight) => {
    const lower = upper;
    upper += weight / total;
    const places = rowsWhere(draws.length, (i) => draws[i] >= lower && draws[i] < upper);
    return takeIntegers(order, places);
  });
}

/** The column that Spark's `rand(seed)` gives on one partition. */
export function randomDraws(count: number, seed: Seed): Float64Array {
  const random = new SparkRandom(seed);
  const draws = new Float64Array(count);
  for (let i = 0; i < count; i++) draws[i] = random.double();
  return draws;
}
