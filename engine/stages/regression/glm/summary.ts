import { denseColumn } from '../../../frame/column.ts';
import type { SingleOutput } from '../../../linear/margins.ts';
import { labelMoments } from '../../../linear/training-set.ts';
import type { PlainData } from '../../../pipeline/stage.ts';
import { normalCdf, twoSidedPValue } from '../../../statistics/distributions.ts';
import { predictionSample, significance } from '../summary.ts';
import { fitGlm, type GlmRows } from './fit.ts';
import { distributionOf, type GlmParams } from './params.ts';
import { linearPredictors } from './rows.ts';

/** Spark's training summary. `diagInvAtWA` is absent where the features are collinear. */
export function glmSummary(
  params: GlmParams,
  model: SingleOutput,
  rows: GlmRows,
  diagInvAtWA?: Float64Array,
): PlainData {
  const { family, link, meanAt } = distributionOf(params);
  const { labels, weights, offsets } = rows;
  const means = linearPredictors(model, rows.features, offsets).map(meanAt);
  const sum = (term: (label: number, row: number, weight: number) => number): number =>
    labels.reduce((total, label, row) => total + term(label, row, weights ? weights[row] : 1), 0);

  const estimates = [...model.coefficients, ...(params.fitIntercept ? [model.intercept] : [])];
  const count = labels.length;
  const freedom = count - estimates.length;
  const deviance = sum((y, row, w) => w * family.deviance(y, means[row]));
  const baseline = params.fitIntercept ? interceptAlone(params, rows) : 0;
  const nullDeviance = sum(
    (y, row, w) => w * family.deviance(y, link.inverse(baseline + (offsets ? offsets[row] : 0))),
  );
  const hasKnownDispersion = params.family === 'binomial' || params.family === 'poisson';
  const pearson = sum((y, row, w) => (w * (y - means[row]) ** 2) / family.variance(means[row]));
  const estimated = freedom > 0 ? pearson / freedom : Number.NaN;
  const dispersion = hasKnownDispersion ? 1 : estimated;
  const pValue = (t: number): number =>
    hasKnownDispersion ? 2 * normalCdf(-Math.abs(t)) : twoSidedPValue(t, freedom);

  const { likelihood } = family;
  const totals = { deviance, count, weightSum: sum((_y, _row, w) => w) };
  const aic =
    likelihood &&
    2 * (estimates.length + likelihood.parameters) -
      2 * sum((y, row, w) => likelihood.logOfRow(y, means[row], w, totals));
  return {
    solver: params.solver,
    numInstances: count,
    rank: estimates.length,
    degreesOfFreedom: freedom,
    residualDegreeOfFreedom: freedom,
    residualDegreeOfFreedomNull: count - Number(params.fitIntercept),
    deviance,
    nullDeviance,
    dispersion,
    aic,
    ...(diagInvAtWA && significance(estimates, diagInvAtWA, dispersion, pValue)),
    predictionSample: predictionSample(labels, means),
  };
}

/** The intercept of the model that has no features. */
function interceptAlone(params: GlmParams, rows: GlmRows): number {
  if (!rows.offsets) return distributionOf(params).link.of(labelMoments(rows).mean[0]);
  const features = denseColumn(rows.labels.length, 0, new Float64Array(0));
  return fitGlm(params, { ...rows, features }).intercept;
}
