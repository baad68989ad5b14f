import { nominal } from '../../frame/field.ts';
import { javaDouble } from '../../frame/spark-text.ts';
import { bindPairs, type ColumnPairParams, columnPairs } from '../../pipeline/column-pairs.ts';
import { type ColumnPlan, NUMERIC } from '../../pipeline/column-plan.ts';
import { type HandleInvalid, handleInvalid } from '../../pipeline/params.ts';
import { invalidValue, type RowBinder, type RowFunction, ValueError } from '../../pipeline/row.ts';

/* What Bucketizer and QuantileDiscretizer do with their splits. */

export interface BucketParams extends ColumnPairParams {
  readonly handleInvalid: HandleInvalid;
}

export const handleNaN = handleInvalid.describe(
  'For NaN: fail, drop the row, or give it one extra bucket. Null stays null, unless it is dropped.',
);

/** Whether the splits rise strictly, and bound two buckets or more. */
export function areSplits(splits: Float64Array): boolean {
  return splits.length >= 3 && splits.every((split, i) => i === 0 || split > splits[i - 1]);
}

/** As in Spark, the extra bucket that `keep` gives is not declared as a category. */
export function planBuckets(
  params: BucketParams,
  columns: ColumnPlan<BucketParams>,
  splitsArray?: readonly Float64Array[],
): void {
  for (const [i, { input, output }] of columnPairs(params).entries()) {
    columns.read(input, NUMERIC);
    const categories = splitsArray
      ? nominal(labelsOf(splitsArray[i]))
      : { kind: 'nominal' as const };
    columns.add(output, { type: 'double', categories }, [input.name]);
  }
}

function labelsOf(splits: Float64Array): string[] {
  const bounds = Array.from(splits, javaDouble);
  return bounds.slice(1).map((upper, i) => `${bounds[i]}, ${upper}`);
}

export function bindBuckets(
  params: BucketParams,
  splitsArray: readonly Float64Array[],
  row: RowBinder,
): RowFunction {
  return bindPairs(params, row, (inputName, outputName, i) => {
    const input = row.number(inputName);
    const output = row.number(outputName);
    const splits = splitsArray[i];
    const count = splits.length - 1;
    return () => {
      const { value } = input;
      if (value >= splits[0] && value <= splits[count]) output.set(bucketOf(splits, value));
      else if (!Number.isNaN(value)) throw outOfRange(inputName, value, splits);
      else if (params.handleInvalid === 'skip') return false;
      else if (input.isNull) output.setNull();
      else if (params.handleInvalid === 'keep') output.set(count);
      else throw invalidValue(inputName, 'is NaN');
      return true;
    };
  });
}

/** A bucket holds its lower bound, and the last one its upper bound too. */
function bucketOf(splits: Float64Array, value: number): number {
  let low = 0;
  for (let count = splits.length - 1; count > 1; ) {
    const half = count >>> 1;
    low += half * Number(splits[low + half] <= value);
    count -= half;
  }
  return low;
}

function outOfRange(column: string, value: number, splits: Float64Array): ValueError {
  const advice = 'Splits that run from "-Infinity" to "Infinity" take any number.';
  return new ValueError(column, `is ${value}, outside ${splits[0]} to ${splits.at(-1)}. ${advice}`);
}
