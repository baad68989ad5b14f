import { type VectorColumn, vectorsOfOne } from '../frame/column.ts';
import { native } from '../native/addon.ts';

/*
 * Exact quantiles by Spark's rule: of n values, the one of rank ceil(p n). NaN is passed over, and is
 * the answer where nothing else is left.
 */

/** For each of `probabilities`, in any order, that quantile of each feature. */
export function featureQuantiles(
  column: VectorColumn,
  probabilities: readonly number[],
): Float64Array[] {
  const ascending = Float64Array.from(probabilities).sort();
  const table = native().columnQuantiles(column, ascending);
  return probabilities.map((probability) => {
    const start = ascending.indexOf(probability) * column.size;
    return table.slice(start, start + column.size);
  });
}

/** The quantile of `values` at each of the `ascending` probabilities. */
export function quantiles(values: Float64Array, ascending: ArrayLike<number>): Float64Array {
  return native().columnQuantiles(vectorsOfOne(values), Float64Array.from(ascending));
}
