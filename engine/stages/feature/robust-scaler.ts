import { z } from 'zod';
import { featureName, rescaled } from '../../frame/field.ts';
import { requireSize, VECTOR } from '../../pipeline/column-plan.ts';
import { inputCol, outputCol, relativeError } from '../../pipeline/params.ts';
import { defineEstimator, doubles } from '../../pipeline/stage.ts';
import { presentVectors } from '../../pipeline/training-columns.ts';
import { featureQuantiles } from '../../statistics/quantiles.ts';
import { dataError, paramError, quote } from '../../validation/errors.ts';
import { bindRescaling, dividingBy, type Rescaling, rescaleColumn } from './rescaling.ts';

const quantile = z.number().gt(0).lt(1);

export const robustScaler = defineEstimator({
  type: 'RobustScaler',
  family: 'feature',
  help: 'Rescales each feature by the range between two quantiles, which outliers hardly move.',
  params: z.strictObject({
    inputCol,
    outputCol,
    lower: quantile.default(0.25).describe('The quantile at which the range starts.'),
    upper: quantile.default(0.75).describe('The quantile at which the range ends.'),
    withCentering: z
      .boolean()
      .default(false)
      .describe('Whether to subtract the median, which makes sparse vectors dense.'),
    withScaling: z
      .boolean()
      .default(true)
      .describe('Whether to divide by the range. A feature whose range is 0 becomes 0.'),
    relativeError,
  }),
  fitted: z
    .strictObject({ range: doubles, median: doubles })
    .refine(({ range, median }) => range.length === median.length),

  plan({ lower, upper }, columns, fitted) {
    if (lower >= upper) throw paramError(['lower'], `lower must be below upper, ${upper}.`);
    const input = columns.read('inputCol', VECTOR);
    if (fitted) requireSize(input, fitted.median.length);
    columns.add('outputCol', rescaled(input));
  },

  fit({ inputCol, lower, upper }, frame) {
    const column = presentVectors(frame, inputCol);
    const [low, median, high] = featureQuantiles(column, [lower, 0.5, upper]);
    const empty = median.findIndex(Number.isNaN);
    if (empty >= 0) {
      const feature = quote(featureName(frame.field(inputCol), empty));
      throw dataError(`Feature ${feature} is NaN in every row, so it has no range.`, ['inputCol']);
    }
    return { fitted: { range: high.map((top, j) => top - low[j]), median } };
  },

  bind: (params, fitted, row) => bindRescaling(params, robustRescaling(params, fitted), row),
  transform: (params, fitted, frame) =>
    rescaleColumn(params, robustRescaling(params, fitted), frame),
});

export function robustRescaling(
  { withCentering, withScaling }: { withCentering: boolean; withScaling: boolean },
  { range, median }: { range: Float64Array; median: Float64Array },
): Rescaling {
  return {
    shifts: withCentering ? median : undefined,
    scales: withScaling ? dividingBy(range) : range.map(() => 1),
  };
}
