import { sumOf } from '../linalg/vectors.ts';
import type { Frame } from './frame.ts';
import { randomDraws, type Seed } from './random.ts';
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
