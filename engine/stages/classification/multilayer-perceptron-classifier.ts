import { z } from 'zod';
import { describedNames } from '../../frame/field.ts';
import { defineEstimator, doubles } from '../../pipeline/stage.ts';
import { historySummary } from '../../pipeline/summary.ts';
import { paramError } from '../../validation/errors.ts';
import { planClassifier } from './classifier.ts';
import { fitPerceptron } from './perceptron/fit.ts';
import { checkLayers, perceptronParams, weightCount } from './perceptron/params.ts';
import { perceptronMaths } from './perceptron/scoring.ts';
import { bindClassifier } from './scoring.ts';
import { summarizeClassifier } from './summary.ts';

/** A reply lists up to this many weights. The model file has them all. */
const MOST_DESCRIBED_WEIGHTS = 100_000;

export const multilayerPerceptronClassifier = defineEstimator({
  type: 'MultilayerPerceptronClassifier',
  family: 'classification',
  help: 'A neural network of sigmoid layers under a softmax. It needs features of like scale.',
  params: perceptronParams,
  fitted: z.strictObject({ weights: doubles }),

  plan(params, columns, fitted) {
    const { layers } = params;
    const shape = fitted && { numFeatures: layers[0], numClasses: layers[layers.length - 1] };
    checkLayers(params, planClassifier(params, columns, shape).size);
    if (fitted && fitted.weights.length !== weightCount(layers)) {
      throw paramError(['layers'], 'The stage was fitted with other layers.');
    }
  },

  fit(params, frame, context) {
    const { x, objectiveHistory } = fitPerceptron(params, frame, context);
    return { fitted: { weights: x }, summary: historySummary(objectiveHistory) };
  },

  bind: (params, { weights }, row) =>
    bindClassifier(params, row, perceptronMaths(params.layers, weights)),

  summarize: (params, { weights }, scored) =>
    summarizeClassifier(params, scored, perceptronMaths(params.layers, weights)),

  describe: ({ layers, featuresCol }, { weights }, columns) => ({
    layers,
    weights: weights.length <= MOST_DESCRIBED_WEIGHTS ? weights : undefined,
    numClasses: layers[layers.length - 1],
    numFeatures: layers[0],
    featureNames: describedNames(columns.field(featuresCol)),
  }),
});
