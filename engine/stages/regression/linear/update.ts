import { givenName } from '../../../frame/field.ts';
import type { Frame } from '../../../frame/frame.ts';
import { onlineStep } from '../../../linear/online-step.ts';
import { accumulate, unitsOf } from '../../../linear/running-moments.ts';
import { labelMoments, trainingSet } from '../../../linear/training-set.ts';
import type { UpdateOptions } from '../../../pipeline/stage.ts';
import { finiteLabels } from '../../../pipeline/training-columns.ts';
import { dataError, quote } from '../../../validation/errors.ts';
import type { LinearRegressionModel } from './model.ts';
import type { LinearRegressionParams } from './params.ts';

/** A Huber fit with no noise ends at a scale near 0, which would allow no step. */
const LEAST_SCALE = 1e-3;

/** Steps on the fit's own objective, with labels in the unit in which its loss measures residuals. */
export function updateLinear(
  params: LinearRegressionParams,
  fitted: LinearRegressionModel,
  frame: Frame,
  { stepSize }: UpdateOptions,
): LinearRegressionModel {
  const rows = trainingSet(params, frame, finiteLabels(frame, params.labelCol));
  const labels = accumulate(labelMoments(rows), fitted.labelMoments);
  const [spread] = unitsOf(labels);
  if (!Number.isFinite(spread)) {
    const label = quote(givenName(frame.field(params.labelCol)));
    throw dataError(`Column ${label} has a variance that overflows.`);
  }
  const isHuber = params.loss === 'huber';
  const unit = isHuber ? Math.max(fitted.scale, LEAST_SCALE * spread) : spread;
  const stepped = onlineStep(
    {
      coefficients: fitted.coefficients.map((value) => value / unit),
      intercepts: Float64Array.of(fitted.intercept / unit),
      featureMoments: fitted.featureMoments,
    },
    { ...rows, labels: rows.labels.map((label) => label / unit) },
    {
      ...params,
      stepSize,
      loss: { name: isHuber ? 'huber' : 'squared', epsilon: params.epsilon },
      curvature: 1,
      regParam: isHuber ? params.regParam * unit : params.regParam / unit,
    },
  );
  return {
    coefficients: stepped.coefficients.map((value) => value * unit),
    intercept: stepped.intercepts[0] * unit,
    scale: fitted.scale,
    featureMoments: stepped.featureMoments,
    labelMoments: labels,
  };
}
