import { describedNames } from '../../frame/field.ts';
import { vectorToJson } from '../../frame/json.ts';
import { singleMargins } from '../../linear/margins.ts';
import { accumulate } from '../../linear/running-moments.ts';
import { labelMoments, trainingSet } from '../../linear/training-set.ts';
import { defineEstimator, doubles } from '../../pipeline/stage.ts';
import { historySummary } from '../../pipeline/summary.ts';
import { finiteLabels, rowWeights } from '../../pipeline/training-columns.ts';
import { fitLinear } from './linear/fit.ts';
import { linearRegressionModel } from './linear/model.ts';
import { checkSolver, linearRegressionParams } from './linear/params.ts';
import { linearSummary } from './linear/summary.ts';
import { updateLinear } from './linear/update.ts';
import { bindRegressor, planRegressor, transformRegressor } from './regressor.ts';

export const linearRegression = defineEstimator({
  type: 'LinearRegression',
  family: 'regression',
  help: 'Predicts a number as a weighted sum of the features.',
  params: linearRegressionParams,
  fitted: linearRegressionModel,

  plan(params, columns, fitted) {
    const features = planRegressor(
      params,
      columns,
      fitted && { numFeatures: fitted.coefficients.length },
    );
    if (!fitted) checkSolver(params, features.size);
  },

  fit(params, frame, context) {
    const rows = trainingSet(params, frame, finiteLabels(frame, params.labelCol), context);
    const fit = fitLinear(params, rows, frame.field(params.labelCol), context);
    return {
      fitted: {
        coefficients: fit.coefficients,
        intercept: fit.intercepts[0],
        scale: fit.scale ?? 1,
        featureMoments: accumulate(rows.moments),
        labelMoments: accumulate(labelMoments(rows)),
      },
      summary: { ...historySummary(fit.objectiveHistory), diagInvAtWA: fit.diagInvAtWA },
    };
  },

  update: updateLinear,

  bind: (params, { coefficients, intercept }, row) =>
    bindRegressor(params, row, (features) => features.dot(coefficients) + intercept),

  transform: (params, fitted, frame) =>
    transformRegressor(params, frame, (features) => singleMargins(features, fitted)),

  summarize: (params, fitted, scored, summary) =>
    linearSummary(
      {
        predictions: singleMargins(scored.vectors(params.featuresCol), fitted),
        labels: scored.numbers(params.labelCol).values,
        weights: rowWeights(scored, params.weightCol),
      },
      {
        coefficients: fitted.coefficients,
        intercept: params.fitIntercept ? fitted.intercept : undefined,
        diagInvAtWA: doubles.optional().parse(summary?.diagInvAtWA),
      },
    ),

  describe: (params, { coefficients, intercept, scale }, columns) => ({
    coefficients: vectorToJson(coefficients),
    intercept,
    scale,
    numFeatures: coefficients.length,
    featureNames: describedNames(columns.field(params.featuresCol)),
  }),
});
