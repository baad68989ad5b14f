import { normalLeastSquares } from '../../../linear/least-squares.ts';
import type { SingleOutput } from '../../../linear/margins.ts';
import { native } from '../../../native/addon.ts';
import type { Examples } from '../../../native/kernels.ts';
import type { FitContext } from '../../../pipeline/stage.ts';
import { dataError } from '../../../validation/errors.ts';
import { FAMILIES } from './families.ts';
import { LINKS } from './links.ts';
import { distributionOf, type GlmParams } from './params.ts';
import { linearPredictors } from './rows.ts';

export interface GlmRows extends Examples {
  readonly offsets: Float64Array | null;
}

interface Solution extends SingleOutput {
  readonly diagInvAtWA?: Float64Array;
}

export interface GlmFit extends Solution {
  readonly numIterations: number;
  readonly hasConverged: boolean;
}

/** For the descent that takes over where the normal equations are singular. */
const SINGULAR_STOPPING = { maxIter: 500, tol: 1e-12 };

/** Iteratively reweighted least squares (McCullagh and Nelder, section 2.5). */
export function fitGlm(
  params: GlmParams,
  rows: GlmRows,
  progress?: FitContext['progress'],
): GlmFit {
  const { family, link, meanAt } = distributionOf(params);
  const { features, labels, weights, offsets } = rows;
  const responses = labels.map(
    (label, row) =>
      link.of(family.confine(family.start(label, weights ? weights[row] : 1))) -
      (offsets ? offsets[row] : 0),
  );
  let model = solve(params, { features, labels: responses, weights }, true);
  if (family === FAMILIES.gaussian && link === LINKS.identity) {
    return { ...model, numIterations: 1, hasConverged: true };
  }

  const working = new Float64Array(labels.length);
  let numIterations = 0;
  let hasConverged = false;
  for (const { maxIter } = params; numIterations < maxIter && !hasConverged; numIterations++) {
    progress?.(numIterations / maxIter, `iteration ${numIterations + 1} of at most ${maxIter}`);
    const predictors = linearPredictors(model, features, offsets);
    for (let row = 0; row < labels.length; row++) {
      const mean = meanAt(predictors[row]);
      const slope = link.slope(mean);
      responses[row] =
        predictors[row] - (offsets ? offsets[row] : 0) + (labels[row] - mean) * slope;
      working[row] = (weights ? weights[row] : 1) / (slope * slope * family.variance(mean));
    }
    const next = solve(params, { features, labels: responses, weights: working }, false);
    hasConverged = largestMove(model, next) < params.tol;
    model = next;
  }
  return { ...model, numIterations, hasConverged };
}

/** As in Spark, the first solution's penalty is on standardised units, and later ones' are not. */
function solve({ fitIntercept, regParam }: GlmParams, rows: Examples, isFirst: boolean): Solution {
  const { allFinite, columnMoments } = native();
  const moments = columnMoments(rows.features, rows.weights);
  if (allFinite(rows.labels) && moments.weightSum > 0 && allFinite(moments.squaredDeviations)) {
    const scaling = { standardization: isFirst, standardizeLabel: isFirst };
    const options = {
      fitIntercept,
      regParam,
      elasticNetParam: 0,
      ...scaling,
      ...SINGULAR_STOPPING,
    };
    const fit = normalLeastSquares({ ...rows, moments }, options);
    const { coefficients, intercepts, diagInvAtWA } = fit;
    const isSound = allFinite(coefficients) && allFinite(intercepts);
    if (isSound) return { coefficients, intercept: intercepts[0], diagInvAtWA };
  }
  const advice = 'A log link keeps it positive, and regParam holds the coefficients back.';
  throw dataError(`The fit diverged: a mean left the range that the link allows. ${advice}`);
}

function largestMove(from: SingleOutput, to: SingleOutput): number {
  return to.coefficients.reduce(
    (largest, value, j) => Math.max(largest, Math.abs(value - from.coefficients[j])),
    Math.abs(to.intercept - from.intercept),
  );
}
