import { z } from 'zod';
import type { DataType } from '../../frame/field.ts';
import { hashPosition, hashTerm } from '../../frame/murmur3.ts';
import { getScalar, type ScalarSlot, type StringSlot, type VectorSlot } from '../../frame/slot.ts';
import { sparkText } from '../../frame/spark-text.ts';
import { decimalIn } from '../../frame/value-parser.ts';
import { requireWidth } from '../../frame/width.ts';
import { NUMERIC } from '../../pipeline/column-plan.ts';
import { columnName, inputCols, outputCol } from '../../pipeline/params.ts';
import { defineTransformer } from '../../pipeline/stage.ts';
import { paramError, quote } from '../../validation/errors.ts';
import { INDEXABLE } from './string-indexer.ts';

export const featureHasher = defineTransformer({
  type: 'FeatureHasher',
  family: 'feature',
  help: 'Hashes numbers by their column, and categories by column and value, into one sparse vector.',
  params: z.strictObject({
    inputCols,
    outputCol,
    numFeatures: z
      .int()
      .min(1)
      .max(2 ** 24)
      .default(2 ** 18)
      .describe('The size of the vector. Values that land on one position add up.'),
    categoricalCols: z
      .array(columnName)
      .optional()
      .describe('Numeric inputCols to hash as categories, as text and booleans always are.'),
  }),

  plan({ inputCols, categoricalCols = [], numFeatures }, columns) {
    for (const [i, name] of inputCols.entries()) {
      columns.read({ name, path: ['inputCols', i] }, INDEXABLE);
    }
    const stray = categoricalCols.findIndex((name) => !inputCols.includes(name));
    if (stray >= 0) {
      const detail = `Column ${quote(categoricalCols[stray])} is not among inputCols.`;
      throw paramError(['categoricalCols', stray], detail);
    }
    requireWidth(numFeatures, ['numFeatures']);
    columns.add('outputCol', { type: 'vector', size: numFeatures });
  },

  bind(params, _, row) {
    const output = row.vector(params.outputCol);
    const adders = params.inputCols.map((name) => {
      const { type, isUntyped } = row.field(name);
      if (isUntyped && type === 'string' && !params.categoricalCols?.includes(name)) {
        return untypedAdder(name, row.string(name), output);
      }
      if (!NUMERIC.types.includes(type) || params.categoricalCols?.includes(name)) {
        return categoryAdder(name, type, row.scalar(name), output);
      }
      const input = row.number(name);
      const position = hashPosition(hashTerm(name), output.size);
      return () => {
        if (!input.isNull) addAt(output, position, input.value);
      };
    });
    return () => {
      output.sparse();
      for (let i = 0; i < adders.length; i++) adders[i]();
      return true;
    };
  },
});

/** Adds 1 at the hash of `name=value`, and nothing for a null. */
function categoryAdder(
  name: string,
  type: DataType,
  input: ScalarSlot,
  output: VectorSlot,
): () => void {
  const prefix = `${name}=`;
  return () => {
    const value = getScalar(input);
    if (value === null) return;
    addAt(output, hashPosition(hashTerm(sparkText(type, value), prefix), output.size), 1);
  };
}

/** Where the column's type is not known, each value is a number if it reads as one. */
function untypedAdder(name: string, input: StringSlot, output: VectorSlot): () => void {
  const addCategory = categoryAdder(name, 'string', input, output);
  const position = hashPosition(hashTerm(name), output.size);
  return () => {
    const value = input.value === 'NaN' ? Number.NaN : decimalIn(input.value ?? '');
    if (value === undefined) addCategory();
    else addAt(output, position, value);
  };
}

/** Keeps the entries in order by insertion, as a row has only one for each column. */
function addAt(vector: VectorSlot, position: number, value: number): void {
  const { indices, values } = vector;
  let place = vector.count;
  while (place > 0 && indices[place - 1] >= position) place--;
  if (place < vector.count && indices[place] === position) {
    values[place] += value;
    return;
  }
  for (let k = vector.count++; k > place; k--) {
    indices[k] = indices[k - 1];
    values[k] = values[k - 1];
  }
  indices[place] = position;
  values[place] = value;
}
