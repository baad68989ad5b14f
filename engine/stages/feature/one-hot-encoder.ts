import { z } from 'zod';
import type { Column, SparseColumn } from '../../frame/column.ts';
import { categoryNames, type Field, indicator, MOST_NAMED_POSITIONS } from '../../frame/field.ts';
import type { Frame } from '../../frame/frame.ts';
import type { VectorSlot } from '../../frame/slot.ts';
import { requireRoomForNames, requireWidth } from '../../frame/width.ts';
import {
  bindPairs,
  columnPairParams,
  columnPairs,
  requireOnePerPair,
} from '../../pipeline/column-pairs.ts';
import { type ColumnRef, NUMERIC } from '../../pipeline/column-plan.ts';
import { invalidValue } from '../../pipeline/row.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { checkedNumbers } from '../../pipeline/training-columns.ts';
import { dataError, paramError, quote } from '../../validation/errors.ts';

/** Spark's name for the position that `keep` adds. */
const INVALID = 'invalidValues';

export const oneHotEncoder = defineEstimator({
  type: 'OneHotEncoder',
  family: 'feature',
  help: 'Turns a category index into a sparse vector with a 1 at that position.',
  params: z.strictObject({
    ...columnPairParams,
    dropLast: z
      .boolean()
      .default(true)
      .describe('Whether the last category has no position, and so becomes all zeros.'),
    handleInvalid: z
      .enum(['error', 'keep'])
      .default('error')
      .describe('For an index out of range: fail, or put it in one extra, last category.'),
  }),
  fitted: z.strictObject({ categorySizes: z.array(z.int().nonnegative()) }),

  plan(params, columns, fitted) {
    const pairs = columnPairs(params);
    requireOnePerPair(pairs, fitted?.categorySizes);
    for (const [i, { input, output }] of pairs.entries()) {
      const field = columns.read(input, NUMERIC);
      if (!fitted) {
        columns.add(output, { type: 'vector' }, [input.name]);
        continue;
      }
      const width = fitted.categorySizes[i] + extraPositions(params);
      requireWidth(width, input.path);
      requireRoomForNames(width);
      const known = knownCategories(field, fitted.categorySizes[i]);
      const names = params.handleInvalid === 'keep' ? [...known, INVALID] : known;
      const vector = oneHotField(names, params.dropLast);
      if (field.categories) requirePosition(vector, input);
      columns.add(output, vector, [input.name]);
    }
  },

  fit(params, frame) {
    const categorySizes = columnPairs(params).map(
      ({ input }) => frame.field(input.name).categories?.count ?? countIndices(frame, input.name),
    );
    return { fitted: { categorySizes } };
  },

  bind: (params, { categorySizes }, row) =>
    bindPairs(params, row, (inputName, outputName, i) => {
      const input = row.number(inputName);
      const output = row.vector(outputName);
      const count = categorySizes[i];
      return () => {
        const { value } = input;
        if (input.isNull) output.setNull();
        else if (value >= 0 && value < count) setOneHot(output, Math.trunc(value));
        else if (params.handleInvalid === 'keep') setOneHot(output, count);
        else throw invalidValue(inputName, `is ${value}, outside 0 to ${count - 1}`, '"keep"');
        return true;
      };
    }),

  transform(params, { categorySizes }, frame) {
    const extra = extraPositions(params);
    const outputs = new Map<string, Column>();
    for (const [i, { input, output }] of columnPairs(params).entries()) {
      const count = categorySizes[i];
      const indices = frame.has(input.name) ? frame.numbers(input.name).values : undefined;
      if (!indices?.every((index) => index >= 0 && index < count)) return undefined;
      outputs.set(output.name, oneHotColumn(indices, count + extra));
    }
    return outputs;
  },
});

function extraPositions(params: { handleInvalid: string; dropLast: boolean }): number {
  return Number(params.handleInvalid === 'keep') - Number(params.dropLast);
}

/** The vector for a column with the categories `names`. */
export function oneHotField(names: readonly string[], dropLast: boolean): Omit<Field, 'name'> {
  const attributes = (dropLast ? names.slice(0, -1) : names).map(indicator);
  return { type: 'vector', size: attributes.length, attributes };
}

/** Spark refuses an indexed column that would be left with no position. */
export function requirePosition({ size }: Pick<Field, 'size'>, { name, path }: ColumnRef): void {
  if (size !== 0) return;
  throw dataError(`Column ${quote(name)} has fewer than two categories. Leave it out.`, path);
}

/** An index past the end is the dropped category. */
export function setOneHot(output: VectorSlot, index: number): void {
  output.sparse();
  if (index < output.size) output.push(index, 1);
}

function knownCategories({ name, categories }: Field, count: number): readonly string[] {
  if ((categories?.count ?? Math.min(count, MOST_NAMED_POSITIONS)) === count) {
    return categoryNames({ kind: 'nominal', ...categories, count });
  }
  throw paramError([], `Column ${quote(name)} cannot have the ${count} categories of the fit.`);
}

/** One more than the largest index. */
function countIndices(frame: Frame, name: string): number {
  const isIndex = (value: number): boolean =>
    Number.isInteger(value) && value >= 0 && value < MOST_NAMED_POSITIONS;
  const range = `a whole number from 0 to ${MOST_NAMED_POSITIONS - 1}`;
  const rule = `A category index is ${range}. A StringIndexer can number the values.`;
  return checkedNumbers(frame, name, isIndex, rule).reduce((a, b) => Math.max(a, b), 0) + 1;
}

export function oneHotColumn(categories: Float64Array, size: number): SparseColumn {
  const rowCount = categories.length;
  const offsets = new Int32Array(rowCount + 1);
  const indices = new Int32Array(rowCount);
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    if (categories[row] < size) indices[count++] = categories[row];
    offsets[row + 1] = count;
  }
  const entries = { indices: indices.subarray(0, count), values: new Float64Array(count).fill(1) };
  return { kind: 'sparse', rowCount, size, offsets, ...entries, nulls: null };
}
