import { z } from 'zod';
import { type Field, rescaled } from '../../frame/field.ts';
import type { VectorSlot } from '../../frame/slot.ts';
import {
  bindPairs,
  type ColumnPairParams,
  columnPairParams,
  columnPairs,
  perColumn,
} from '../../pipeline/column-pairs.ts';
import type { Accepts } from '../../pipeline/column-plan.ts';
import { nullError } from '../../pipeline/row.ts';
import { defineTransformer } from '../../pipeline/stage.ts';

const BINARIZABLE: Accepts = {
  types: ['double', 'long', 'vector'],
  wording: 'a numeric or vector column',
};

const BINARY: Omit<Field, 'name'> = { type: 'double', categories: { kind: 'binary', count: 2 } };

export const binarizer = defineTransformer({
  type: 'Binarizer',
  family: 'feature',
  help: 'Turns a number, or each value of a vector, into 1 above a threshold and 0 otherwise.',
  params: z.strictObject({
    ...columnPairParams,
    threshold: z
      .number()
      .default(0)
      .describe('The largest value that becomes 0. Below 0, it makes sparse vectors dense.'),
    thresholds: z
      .array(z.number())
      .optional()
      .describe('In place of threshold, one for each of inputCols.'),
  }),

  plan(params, columns) {
    const pairs = columnPairs(params);
    thresholdsOf(params);
    for (const { input, output } of pairs) {
      const field = columns.read(input, BINARIZABLE);
      columns.add(output, field.type === 'vector' ? rescaled(field) : BINARY, [input.name]);
    }
  },

  bind(params, _, row) {
    const thresholds = thresholdsOf(params);
    return bindPairs(params, row, (inputName, outputName, i) => {
      const threshold = thresholds[i];
      if (row.field(inputName).type === 'vector') {
        const [input, output] = [row.vector(inputName), row.vector(outputName)];
        return () => {
          if (input.isNull) throw nullError(inputName);
          binarize(input, threshold, output);
          return true;
        };
      }
      const [input, output] = [row.number(inputName), row.number(outputName)];
      return () => {
        output.set(input.value > threshold ? 1 : 0);
        return true;
      };
    });
  },
});

export function thresholdsOf(
  params: ColumnPairParams & { threshold: number; thresholds?: number[] },
): readonly number[] {
  const { threshold, thresholds } = params;
  return perColumn(
    params,
    { name: 'threshold', value: threshold, isGiven: threshold !== 0 },
    { name: 'thresholds', values: thresholds },
  );
}

function binarize(input: VectorSlot, threshold: number, output: VectorSlot): void {
  if (input.isSparse && threshold >= 0) {
    output.sparse();
    const { count, indices, values } = input;
    for (let k = 0; k < count; k++) if (values[k] > threshold) output.push(indices[k], 1);
    return;
  }
  const values = output.dense();
  input.copyTo(values);
  // In Spark's vectors, NaN goes the way that 0 does.
  const ofNaN = threshold < 0 ? 1 : 0;
  for (let j = 0; j < values.length; j++) {
    values[j] = Number.isNaN(values[j]) ? ofNaN : Number(values[j] > threshold);
  }
}
