import { z } from 'zod';
import { native } from '../../native/addon.ts';
import { featuresCol, outputCol } from '../../pipeline/params.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { presentVectors } from '../../pipeline/training-columns.ts';
import { keeping, planSelection, selector } from './selection/selector.ts';

const params = z.strictObject({
  featuresCol,
  outputCol,
  varianceThreshold: z
    .number()
    .min(0)
    .default(0)
    .describe('A feature is kept if its sample variance is above this. One with a NaN never is.'),
});

export const varianceThresholdSelector = defineEstimator({
  ...selector<z.output<typeof params>>(),
  type: 'VarianceThresholdSelector',
  help: 'Drops the features that hardly vary. By default, those are the constant ones.',
  params,

  plan: (_, columns, fitted) => planSelection(columns, fitted),

  fit(params, frame) {
    const column = presentVectors(frame, params.featuresCol);
    const { count, squaredDeviations } = native().columnMoments(column, null);
    const variances = squaredDeviations.map((sum) => sum / (count - 1));
    const chosen = [...variances.keys()].filter((j) => variances[j] > params.varianceThreshold);
    return keeping(chosen, { variances });
  },
});
