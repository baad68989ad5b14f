import { z } from 'zod';
import type { VectorColumn } from '../../frame/column.ts';
import { type Attribute, type Field, featureName, nominal } from '../../frame/field.ts';
import { javaDouble } from '../../frame/spark-text.ts';
import { requireSize, VECTOR } from '../../pipeline/column-plan.ts';
import { handleInvalid, inputCol, outputCol } from '../../pipeline/params.ts';
import { invalidValue, nullError } from '../../pipeline/row.ts';
import { defineEstimator, doubles, integers } from '../../pipeline/stage.ts';
import { presentVectors } from '../../pipeline/training-columns.ts';
import { quote } from '../../validation/errors.ts';

/**
 * Feature j's categories are `values` from `offsets[j]` up to `offsets[j + 1]`: 0 first, so that
 * sparse vectors stay sparse, and then the others ascending. A continuous feature has none.
 */
const fitted = z
  .strictObject({ offsets: integers, values: doubles })
  .refine(
    ({ offsets, values }) =>
      offsets[0] === 0 &&
      offsets.at(-1) === values.length &&
      offsets.every((offset, j) => j === 0 || offset >= offsets[j - 1]),
  );
type CategoryTable = z.output<typeof fitted>;

export const vectorIndexer = defineEstimator({
  type: 'VectorIndexer',
  family: 'feature',
  help: "Finds a vector's features that have few distinct values, and numbers those as categories.",
  params: z.strictObject({
    inputCol,
    outputCol,
    maxCategories: z
      .int()
      .min(2)
      .default(20)
      .describe('A feature with more distinct values than this is continuous, and stays as it is.'),
    handleInvalid: handleInvalid.describe(
      'For an unseen category: fail, drop the row, or give it one extra index.',
    ),
  }),
  fitted,

  plan(_, columns, table) {
    const input = columns.read('inputCol', VECTOR);
    if (table) requireSize(input, table.offsets.length - 1);
    const attributes = table && indexedAttributes(input, table);
    // No size before the fit: that tells later stages that the categories are still to come.
    columns.add('outputCol', { type: 'vector', size: attributes?.length, attributes });
  },

  fit(params, frame) {
    const features = distinctValues(presentVectors(frame, params.inputCol), params.maxCategories);
    const lists = features.map((seen) => (seen.size > params.maxCategories ? [] : inOrder(seen)));
    const offsets = new Int32Array(lists.length + 1);
    for (const [j, { length }] of lists.entries()) offsets[j + 1] = offsets[j] + length;
    return { fitted: { offsets, values: Float64Array.from(lists.flat()) } };
  },

  bind(params, table, row) {
    const input = row.vector(params.inputCol);
    const output = row.vector(params.outputCol);
    const { offsets } = table;
    const zeroless = [...offsets.subarray(1).keys()].filter(
      (j) => offsets[j] < offsets[j + 1] && indexOf(table, j, 0) < 0,
    );
    const isZero = (j: number): boolean => input.get(j) === 0;
    return () => {
      if (input.isNull) throw nullError(params.inputCol);
      // A zero that a sparse vector leaves out is still an unseen value for some features.
      if (input.isSparse && zeroless.some(isZero)) input.copyTo(output.dense());
      else output.copyFrom(input);
      const { count, indices, values } = output;
      for (let k = 0; k < count; k++) {
        const j = indices[k];
        if (offsets[j] === offsets[j + 1]) continue;
        const index = indexOf(table, j, values[k]);
        if (index < 0 && params.handleInvalid === 'skip') return false;
        if (index < 0 && params.handleInvalid === 'error') {
          const feature = quote(featureName(row.field(params.inputCol), j));
          const problem = `has ${values[k]} for feature ${feature}, which the fit never saw`;
          throw invalidValue(params.inputCol, problem);
        }
        values[k] = index < 0 ? offsets[j + 1] - offsets[j] : index;
      }
      return true;
    };
  },

  describe(_, table) {
    const numFeatures = table.offsets.length - 1;
    const maps = Array.from({ length: numFeatures }, (_, j) => labelsOf(table, j)).flatMap(
      (labels, j) =>
        labels.length > 0 ? [[j, Object.fromEntries(labels.map((label, i) => [label, i]))]] : [],
    );
    return { numFeatures, categoryMaps: Object.fromEntries(maps) };
  },
});

/** Each feature's values, until there are more than `most`. */
function distinctValues(column: VectorColumn, most: number): Set<number>[] {
  const { rowCount, size, values } = column;
  const features = Array.from({ length: size }, () => new Set<number>());
  const stored = new Int32Array(size);
  for (let k = 0; k < values.length; k++) {
    const j = column.kind === 'dense' ? k % size : column.indices[k];
    stored[j]++;
    if (features[j].size <= most) features[j].add(values[k]);
  }
  for (const [j, seen] of features.entries()) if (stored[j] < rowCount) seen.add(0);
  return features;
}

function inOrder(seen: ReadonlySet<number>): number[] {
  const others = Float64Array.from(seen).filter((value) => value !== 0);
  return [...(seen.has(0) ? [0] : []), ...others.sort()];
}

/** The category of `value` in feature j, or -1. */
function indexOf({ offsets, values }: CategoryTable, j: number, value: number): number {
  const first = offsets[j];
  if (values[first] === value) return 0;
  let low = first + 1;
  let high = offsets[j + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low < offsets[j + 1] && values[low] === value ? low - first : -1;
}

function labelsOf({ offsets, values }: CategoryTable, j: number): string[] {
  return Array.from(values.subarray(offsets[j], offsets[j + 1]), javaDouble);
}

/** As in Spark, the extra index that `keep` gives is not declared as a category. */
function indexedAttributes(input: Field, table: CategoryTable): Attribute[] {
  return Array.from({ length: table.offsets.length - 1 }, (_, j): Attribute => {
    const given = input.attributes?.[j] ?? {};
    const labels = labelsOf(table, j);
    const kind = labels.length === 2 ? 'binary' : 'nominal';
    return labels.length === 0 ? given : { ...given, categories: { ...nominal(labels), kind } };
  });
}
