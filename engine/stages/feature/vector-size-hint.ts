import { z } from 'zod';
import { VECTOR } from '../../pipeline/column-plan.ts';
import { inputCol } from '../../pipeline/params.ts';
import { invalidValue } from '../../pipeline/row.ts';
import { defineTransformer } from '../../pipeline/stage.ts';
import { paramError, quote } from '../../validation/errors.ts';

export const vectorSizeHint = defineTransformer({
  type: 'VectorSizeHint',
  family: 'feature',
  help: 'States the size of a vector column, and checks each row against it. It adds no column.',
  params: z.strictObject({
    inputCol,
    size: z.int().min(0).describe('How many values each vector has.'),
    handleInvalid: z
      .enum(['error', 'skip', 'optimistic'])
      .default('error')
      .describe('For a null or a vector of another size: fail, drop the row, or let a null pass.'),
  }),

  plan(params, columns) {
    const { name, size = params.size } = columns.read('inputCol', VECTOR);
    if (size !== params.size) {
      throw paramError(['size'], `Column ${quote(name)} has ${size} values, not ${params.size}.`);
    }
    if (params.handleInvalid !== 'optimistic') columns.require([name]);
  },

  bind({ inputCol, handleInvalid }, _, row) {
    const input = row.vector(inputCol);
    if (handleInvalid === 'skip') input.readsOtherSizesAsNull = true;
    return () => {
      if (!input.isNull) return true;
      if (handleInvalid === 'skip') return false;
      throw invalidValue(inputCol, 'is null', '"skip" or "optimistic"');
    };
  },
});
