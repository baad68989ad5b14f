import { z } from 'zod';
import { rescaled } from '../../frame/field.ts';
import { VECTOR } from '../../pipeline/column-plan.ts';
import { inputCol, outputCol } from '../../pipeline/params.ts';
import { defineTransformer } from '../../pipeline/stage.ts';
import { paramError, quote } from '../../validation/errors.ts';
import { bindRescaling, rescaleColumn } from './rescaling.ts';

export const elementwiseProduct = defineTransformer({
  type: 'ElementwiseProduct',
  family: 'feature',
  help: 'Multiplies each feature by a weight of its own.',
  params: z.strictObject({
    inputCol,
    outputCol,
    scalingVec: z.array(z.number()).min(1).describe('One weight for each feature.'),
  }),

  plan({ scalingVec: { length } }, columns) {
    const input = columns.read('inputCol', VECTOR);
    if (input.size !== undefined && input.size !== length) {
      const needed = `a weight for each of the ${input.size} values of ${quote(input.name)}`;
      throw paramError(['scalingVec'], `scalingVec needs ${needed}, and has ${length}.`);
    }
    columns.add('outputCol', rescaled(input));
  },

  bind: (params, _, row) =>
    bindRescaling(params, { scales: Float64Array.from(params.scalingVec) }, row),
  transform: (params, _, frame) =>
    rescaleColumn(params, { scales: Float64Array.from(params.scalingVec) }, frame),
});
