import { describedNames, type Field } from '../../frame/field.ts';
import { matrixToJson } from '../../frame/json.ts';
import { softmax } from '../../linalg/vectors.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { featureError } from '../../pipeline/training-columns.ts';
import { paramError } from '../../validation/errors.ts';
import { classMoments } from './bayes/class-moments.ts';
import { countScores } from './bayes/count-scores.ts';
import { fitBayes } from './bayes/fit.ts';
import { gaussianScores } from './bayes/gaussian-scores.ts';
import {
  type BayesModel,
  type BayesParams,
  bayesModel,
  bayesParams,
  DOMAINS,
  featureCount,
  firstOutside,
} from './bayes/model.ts';
import { planClassifier } from './classifier.ts';
import { bindClassifier, type ClassifierMaths, transformClassifier } from './scoring.ts';
import { summarizeClassifier } from './summary.ts';

/** `theta` has no zeros to leave out, so a reply omits a large one. The model file has it. */
const MOST_DESCRIBED_CELLS = 2 ** 20;

export const naiveBayes = defineEstimator({
  type: 'NaiveBayes',
  family: 'classification',
  help: 'Weighs each feature as separate evidence for each class. It fits in one pass, and suits text.',
  params: bayesParams,
  fitted: bayesModel,

  plan(params, columns, fitted) {
    const shape = fitted && { numFeatures: featureCount(fitted), numClasses: fitted.pi.length };
    planClassifier(params, columns, shape);
    if (fitted && fitted.sigma.length !== (isGaussian(params) ? fitted.theta.length : 0)) {
      throw paramError(['modelType'], 'The stage was fitted with another modelType.');
    }
  },

  fit: (params, frame, context) => ({
    fitted: fitBayes(params, classMoments(params, frame, context)),
  }),

  bind: (params, fitted, row) =>
    bindClassifier(params, row, mathsOf(params, fitted, row.field(params.featuresCol))),

  transform(params, fitted, frame) {
    if (isGaussian(params)) return undefined;
    const maths = { numClasses: fitted.pi.length, probability: softmax };
    return transformClassifier(params, frame, maths, (features) =>
      firstOutside(DOMAINS[params.modelType], features.values) < 0
        ? countScores(params.modelType, fitted).ofColumn(features)
        : undefined,
    );
  },

  summarize: (params, fitted, scored) =>
    summarizeClassifier(params, scored, mathsOf(params, fitted, scored.field(params.featuresCol))),

  describe(params, fitted, columns) {
    const { pi, theta, sigma } = fitted;
    const featureNames = describedNames(columns.field(params.featuresCol));
    const matrices = featureNames &&
      theta.length <= MOST_DESCRIBED_CELLS && {
        theta: matrixToJson(theta, pi.length),
        sigma: isGaussian(params) ? matrixToJson(sigma, pi.length) : [],
      };
    return {
      pi,
      ...matrices,
      numClasses: pi.length,
      numFeatures: featureCount(fitted),
      featureNames,
    };
  },
});

function isGaussian({ modelType }: BayesParams): boolean {
  return modelType === 'gaussian';
}

function mathsOf(params: BayesParams, model: BayesModel, field: Field): ClassifierMaths {
  const domain = DOMAINS[params.modelType];
  const score = isGaussian(params)
    ? gaussianScores(model)
    : countScores(params.modelType, model).ofRow;
  return {
    numClasses: model.pi.length,
    raw(features, raw) {
      const k = firstOutside(domain, features.values, features.count);
      if (k >= 0) throw featureError(field, features.indices[k], features.values[k], domain.rule);
      score(features, raw);
    },
    probability: softmax,
  };
}
