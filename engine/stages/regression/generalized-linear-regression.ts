import { z } from 'zod';
import { numberColumn } from '../../frame/column.ts';
import { describedNames } from '../../frame/field.ts';
import { vectorToJson } from '../../frame/json.ts';
import { trainingSet } from '../../linear/training-set.ts';
import { NUMERIC } from '../../pipeline/column-plan.ts';
import { nullError } from '../../pipeline/row.ts';
import { defineEstimator, doubles } from '../../pipeline/stage.ts';
import { rowWeights } from '../../pipeline/training-columns.ts';
import { fitGlm, type GlmFit } from './glm/fit.ts';
import { checkGlm, distributionOf, glmParams } from './glm/params.ts';
import { glmLabels, linearPredictors, offsetsOf } from './glm/rows.ts';
import { glmSummary } from './glm/summary.ts';
import { bindRegressor, planRegressor } from './regressor.ts';

export const generalizedLinearRegression = defineEstimator({
  type: 'GeneralizedLinearRegression',
  family: 'regression',
  help: 'A linear model for counts, shares and skewed amounts, with a standard error for each term.',
  params: glmParams,
  fitted: z.strictObject({ coefficients: doubles, intercept: z.number() }),

  plan(params, columns, fitted) {
    if (params.offsetCol) columns.read('offsetCol', NUMERIC);
    const shape = fitted && { numFeatures: fitted.coefficients.length };
    const features = planRegressor(params, columns, shape);
    if (params.linkPredictionCol) columns.add('linkPredictionCol', { type: 'double' });
    if (!fitted) checkGlm(params, features.size);
  },

  fit(params, frame, context) {
    const rows = trainingSet(params, frame, glmLabels(params, frame), context);
    const fit = fitGlm(params, { ...rows, offsets: offsetsOf(params, frame) }, context.progress);
    const { coefficients, intercept, numIterations, diagInvAtWA } = fit;
    return {
      fitted: { coefficients, intercept },
      summary: { numIterations, diagInvAtWA, warnings: doubtsAbout(fit) },
    };
  },

  bind(params, { coefficients, intercept }, row) {
    const { offsetCol, linkPredictionCol } = params;
    const { meanAt } = distributionOf(params);
    const offset = offsetCol ? row.number(offsetCol) : undefined;
    const linkPrediction = linkPredictionCol ? row.number(linkPredictionCol) : undefined;
    return bindRegressor(params, row, (features) => {
      if (offsetCol && offset?.isNull) throw nullError(offsetCol);
      const margin = features.dot(coefficients) + intercept;
      const predictor = offset ? margin + offset.value : margin;
      linkPrediction?.set(predictor);
      return meanAt(predictor);
    });
  },

  transform(params, fitted, frame) {
    const features = frame.vectors(params.featuresCol);
    const offsets = params.offsetCol ? frame.numbers(params.offsetCol) : undefined;
    if (features.nulls || offsets?.nulls) return undefined;
    const predictors = linearPredictors(fitted, features, offsets?.values ?? null);
    return new Map([
      [params.linkPredictionCol ?? '', numberColumn(predictors)],
      [params.predictionCol, numberColumn(predictors.map(distributionOf(params).meanAt))],
    ]);
  },

  summarize(params, fitted, scored, summary) {
    const rows = {
      features: scored.vectors(params.featuresCol),
      labels: scored.numbers(params.labelCol).values,
      weights: rowWeights(scored, params.weightCol),
      offsets: offsetsOf(params, scored),
    };
    return glmSummary(params, fitted, rows, doubles.optional().parse(summary?.diagInvAtWA));
  },

  describe: (params, { coefficients, intercept }, columns) => ({
    coefficients: vectorToJson(coefficients),
    intercept,
    numFeatures: coefficients.length,
    featureNames: describedNames(columns.field(params.featuresCol)),
  }),
});

function doubtsAbout({ hasConverged, diagInvAtWA, numIterations }: GlmFit): string[] | undefined {
  if (!diagInvAtWA) {
    return [
      'A feature is constant, or a sum of others, so there are no standard errors. Leave it out, or set regParam.',
    ];
  }
  if (hasConverged) return undefined;
  return [
    `The coefficients were still moving after ${numIterations} iterations. Raise maxIter, or set regParam.`,
  ];
}
