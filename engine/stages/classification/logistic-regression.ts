import { describedNames } from '../../frame/field.ts';
import { matrixToJson } from '../../frame/json.ts';
import { accumulate } from '../../linear/running-moments.ts';
import { trainingSet } from '../../linear/training-set.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { historySummary } from '../../pipeline/summary.ts';
import { planClassifier } from './classifier.ts';
import { checkBounds } from './logistic/bounds.ts';
import { classesOf, logisticLabels } from './logistic/classes.ts';
import { fitLogistic } from './logistic/fit.ts';
import { checkThreshold, logisticParams } from './logistic/params.ts';
import { logisticMaths, logisticModel, logisticScores, scoredClasses } from './logistic/scoring.ts';
import { updateLogistic } from './logistic/update.ts';
import { bindClassifier, transformClassifier } from './scoring.ts';
import { summarizeScores } from './summary.ts';

export const logisticRegression = defineEstimator({
  type: 'LogisticRegression',
  family: 'classification',
  help: 'Predicts the probability of each class from a weighted sum of the features.',
  params: logisticParams,
  fitted: logisticModel,

  plan(params, columns, fitted) {
    const shape = fitted && { numFeatures: fitted.numFeatures, numClasses: scoredClasses(fitted) };
    const features = planClassifier(params, columns, shape);
    if (fitted) return;
    checkThreshold(params, params.family === 'multinomial');
    checkBounds(params, params.family === 'binomial' ? 1 : undefined, features.size);
  },

  fit(params, frame, context) {
    const rows = trainingSet(params, frame, logisticLabels(params, frame), context);
    const classes = classesOf(params, frame, rows);
    const { isMultinomial } = classes;
    const numClasses = classes.weights.length;
    const numFeatures = rows.features.size;
    checkThreshold(params, isMultinomial);
    checkBounds(params, isMultinomial ? numClasses : 1, numFeatures);
    const fit = fitLogistic(params, rows, classes, context);
    const { coefficients: coefficientMatrix, intercepts: interceptVector } = fit;
    return {
      fitted: {
        coefficientMatrix,
        interceptVector,
        numClasses,
        numFeatures,
        isMultinomial,
        featureMoments: accumulate(rows.moments),
      },
      summary: historySummary(fit.objectiveHistory),
    };
  },

  update: updateLogistic,

  bind: (params, fitted, row) => bindClassifier(params, row, logisticMaths(params, fitted)),

  transform: (params, fitted, frame) =>
    transformClassifier(params, frame, logisticMaths(params, fitted), (features) =>
      logisticScores(fitted, features),
    ),

  summarize: (params, fitted, scored) =>
    summarizeScores(params, scored, logisticMaths(params, fitted), (features) =>
      logisticScores(fitted, features),
    ),

  describe(params, fitted, columns) {
    const { interceptVector, numClasses, numFeatures, isMultinomial } = fitted;
    const coefficientMatrix = matrixToJson(fitted.coefficientMatrix, interceptVector.length);
    return {
      ...(!isMultinomial && { coefficients: coefficientMatrix[0], intercept: interceptVector[0] }),
      coefficientMatrix,
      interceptVector,
      numClasses,
      numFeatures,
      featureNames: describedNames(columns.field(params.featuresCol)),
    };
  },
});
