import { z } from 'zod';
import { rescaled } from '../../frame/field.ts';
import { native } from '../../native/addon.ts';
import { requireSize, VECTOR } from '../../pipeline/column-plan.ts';
import { inputCol, outputCol } from '../../pipeline/params.ts';
import { defineEstimator, doubles } from '../../pipeline/stage.ts';
import { presentVectors } from '../../pipeline/training-columns.ts';
import { bindRescaling, dividingBy, type Rescaling, rescaleColumn } from './rescaling.ts';

export const standardScaler = defineEstimator({
  type: 'StandardScaler',
  family: 'feature',
  help: 'Rescales each feature to a standard deviation of 1 and, on request, a mean of 0.',
  params: z.strictObject({
    inputCol,
    outputCol,
    withMean: z
      .boolean()
      .default(false)
      .describe('Whether to subtract the mean, which makes sparse vectors dense.'),
    withStd: z
      .boolean()
      .default(true)
      .describe(
        'Whether to divide by the sample standard deviation. A constant feature becomes 0.',
      ),
  }),
  fitted: z
    .strictObject({ mean: doubles, std: doubles })
    .refine(({ mean, std }) => mean.length === std.length),

  plan(_, columns, fitted) {
    const input = columns.read('inputCol', VECTOR);
    if (fitted) requireSize(input, fitted.mean.length);
    columns.add('outputCol', rescaled(input));
  },

  fit(params, frame) {
    const moments = native().columnMoments(presentVectors(frame, params.inputCol), null);
    const { count, mean, squaredDeviations } = moments;
    const std = squaredDeviations.map((sum) => (count > 1 ? Math.sqrt(sum / (count - 1)) : 0));
    return { fitted: { mean, std } };
  },

  bind: (params, fitted, row) => bindRescaling(params, standardRescaling(params, fitted), row),
  transform: (params, fitted, frame) =>
    rescaleColumn(params, standardRescaling(params, fitted), frame),
});

export function standardRescaling(
  { withMean, withStd }: { withMean: boolean; withStd: boolean },
  { mean, std }: { mean: Float64Array; std: Float64Array },
): Rescaling {
  return {
    shifts: withMean ? mean : undefined,
    scales: withStd ? dividingBy(std) : std.map(() => 1),
  };
}
