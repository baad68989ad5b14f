import { z } from 'zod';
import { rescaled } from '../../frame/field.ts';
import type { VectorSlot } from '../../frame/slot.ts';
import { VECTOR } from '../../pipeline/column-plan.ts';
import { inputCol, outputCol } from '../../pipeline/params.ts';
import { nullError } from '../../pipeline/row.ts';
import { defineTransformer } from '../../pipeline/stage.ts';

export const normalizer = defineTransformer({
  type: 'Normalizer',
  family: 'feature',
  help: 'Divides each vector by its own norm. A vector of zeros stays as it is.',
  params: z.strictObject({
    inputCol,
    outputCol,
    p: z
      .union([z.number().min(1), z.literal('Infinity')])
      .default(2)
      .describe('Which norm: 1 sums magnitudes, 2 is the length, and "Infinity" is the largest.'),
  }),

  plan(_, columns) {
    columns.add('outputCol', rescaled(columns.read('inputCol', VECTOR)));
  },

  bind(params, _, row) {
    const input = row.vector(params.inputCol);
    const output = row.vector(params.outputCol);
    const p = Number(params.p);
    return () => {
      if (input.isNull) throw nullError(params.inputCol);
      const norm = normOf(input, p);
      const divisor = norm === 0 ? 1 : norm;
      const values = output.like(input);
      for (let k = 0; k < input.count; k++) values[k] = input.values[k] / divisor;
      return true;
    };
  },
});

function normOf({ count, values }: VectorSlot, p: number): number {
  let total = 0;
  if (p === 2) {
    for (let k = 0; k < count; k++) total += values[k] * values[k];
    return Math.sqrt(total);
  }
  if (p === 1) {
    for (let k = 0; k < count; k++) total += Math.abs(values[k]);
    return total;
  }
  let largest = 0;
  for (let k = 0; k < count; k++) if (Math.abs(values[k]) > largest) largest = Math.abs(values[k]);
  if (p === Infinity) return largest;
  // Powers of the values themselves would leave a double's range once p is large.
  const unit = largest > 0 && largest < Infinity ? largest : 1;
  for (let k = 0; k < count; k++) total += Math.abs(values[k] / unit) ** p;
  return unit * total ** (1 / p);
}
