import { regressionMetrics } from '../../../evaluation/regression-metrics.ts';
import type { PlainData } from '../../../pipeline/stage.ts';
import { twoSidedPValue } from '../../../statistics/distributions.ts';
import { predictionSample, significance } from '../summary.ts';

export interface ScoredRows {
  readonly predictions: Float64Array;
  readonly labels: Float64Array;
  readonly weights: Float64Array | null;
}

export interface Estimates {
  readonly coefficients: Float64Array;
  /** Absent when none was fitted. */
  readonly intercept?: number;
  /** Absent unless the normal equations were solved directly. */
  readonly diagInvAtWA?: Float64Array;
}

export function linearSummary(rows: ScoredRows, estimates: Estimates): PlainData {
  const { predictions, labels, weights } = rows;
  const { coefficients, intercept, diagInvAtWA } = estimates;
  const intercepts = intercept === undefined ? [] : [intercept];
  const metrics = regressionMetrics(predictions, labels, weights, intercept === undefined);
  const { numInstances, squaredError, devianceResiduals } = weightedResiduals(rows);
  const degreesOfFreedom = numInstances - coefficients.length - intercepts.length;
  const variance = degreesOfFreedom > 0 ? squaredError / degreesOfFreedom : Number.NaN;
  return {
    ...metrics,
    r2adj: 1 - ((1 - metrics.r2) * (numInstances - intercepts.length)) / degreesOfFreedom,
    numInstances,
    degreesOfFreedom,
    devianceResiduals,
    ...(diagInvAtWA &&
      significance([...coefficients, ...intercepts], diagInvAtWA, variance, (t) =>
        twoSidedPValue(t, degreesOfFreedom),
      )),
    predictionSample: predictionSample(labels, predictions),
  };
}

function weightedResiduals({ predictions, labels, weights }: ScoredRows): {
  numInstances: number;
  squaredError: number;
  devianceResiduals: [min: number, max: number];
} {
  let numInstances = 0;
  let squaredError = 0;
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < labels.length; row++) {
    const weight = weights ? weights[row] : 1;
    const residual = (labels[row] - predictions[row]) * Math.sqrt(weight);
    if (weight > 0) numInstances++;
    squaredError += residual * residual;
    min = Math.min(min, residual);
    max = Math.max(max, residual);
  }
  return { numInstances, squaredError, devianceResiduals: [min, max] };
}
