import { concatenate, sum, sumOf } from '../../../linalg/vectors.ts';
import { native } from '../../../native/addon.ts';
import { dataError } from '../../../validation/errors.ts';
import type { ClassMoments } from './class-moments.ts';
import type { BayesModel, BayesParams } from './model.ts';

/** The share of the widest feature's variance that is added to every variance. */
const VARIANCE_FLOOR = 1e-9;

type Classes = readonly ClassMoments[];

export function fitBayes({ modelType, smoothing }: BayesParams, classes: Classes): BayesModel {
  if (modelType === 'gaussian') return fitGaussian(classes);
  const totals = featureTotals(classes);
  refuseOverflow(sum(totals), 'The sum of the features');
  const theta = byClass(classes, ({ mean, weightSum }) => {
    const own = mean.map((value) => value * weightSum);
    if (modelType === 'bernoulli') {
      return own.map((count) => logShare(count + smoothing, weightSum + 2 * smoothing));
    }
    if (modelType === 'multinomial') return logShares(own, smoothing);
    const others = own.map((count, j) => Math.max(0, totals[j] - count));
    return logShares(others, smoothing).map((value) => -value);
  });
  return { pi: logPriors(classes, smoothing), theta, sigma: new Float64Array(0) };
}

function fitGaussian(classes: Classes): BayesModel {
  const floor = VARIANCE_FLOOR * largestVariance(classes);
  refuseOverflow(floor, 'The variance of a feature');
  if (floor === 0) {
    throw dataError('No feature varies, so a gaussian model has no scale.', ['featuresCol']);
  }
  return {
    pi: logPriors(classes, 0),
    theta: byClass(classes, ({ mean }) => mean),
    sigma: byClass(classes, ({ squaredDeviations, weightSum }) =>
      squaredDeviations.map((squares) => floor + (weightSum > 0 ? squares / weightSum : 0)),
    ),
  };
}

/** Over all rows: the spread within the classes, and that between them. */
function largestVariance(classes: Classes): number {
  const weight = sumOf(classes.map(({ weightSum }) => weightSum));
  return featureTotals(classes).reduce((largest, total, j) => {
    let squares = 0;
    for (const { mean, squaredDeviations, weightSum } of classes) {
      squares += squaredDeviations[j] + weightSum * (mean[j] - total / weight) ** 2;
    }
    return Math.max(largest, squares / weight);
  }, 0);
}

function featureTotals(classes: Classes): Float64Array {
  const totals = new Float64Array(classes[0].mean.length);
  for (const { mean, weightSum } of classes) native().addScaled(totals, totals, weightSum, mean);
  return totals;
}

function logPriors(classes: Classes, smoothing: number): Float64Array {
  const counts = Float64Array.from(classes, ({ weightSum }) =>
    weightSum > 0 ? weightSum + smoothing : 0,
  );
  return logShares(counts, 0);
}

function logShares(counts: Float64Array, smoothing: number): Float64Array {
  const total = sum(counts) + counts.length * smoothing;
  return counts.map((count) => logShare(count + smoothing, total));
}

/** No count is no share, even of a total of 0. */
function logShare(count: number, total: number): number {
  return count > 0 ? Math.log(count) - Math.log(total) : -Infinity;
}

function byClass(classes: Classes, row: (moments: ClassMoments) => Float64Array): Float64Array {
  return concatenate(Float64Array, classes.map(row));
}

function refuseOverflow(value: number, subject: string): void {
  if (Number.isFinite(value)) return;
  throw dataError(`${subject} overflows. Scale the features down.`, ['featuresCol']);
}
