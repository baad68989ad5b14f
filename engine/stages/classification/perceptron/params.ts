import { z } from 'zod';
import { sumOf } from '../../../linalg/vectors.ts';
import { linearParams } from '../../../linear/params.ts';
import { seed } from '../../../pipeline/params.ts';
import { paramError } from '../../../validation/errors.ts';
import { grouped } from '../../../validation/grouped.ts';
import { classifierParams } from '../classifier.ts';

const MOST_LAYERS = 100;
/** L-BFGS keeps about 30 numbers for each weight: 4 GB at this limit. */
const MOST_WEIGHTS = 2 ** 24;
/** Each thread holds every unit's value for a block of rows. */
const MOST_UNITS = 2 ** 16;

const { weightCol: _, ...unweighted } = classifierParams;

export const perceptronParams = z.strictObject({
  layers: z
    .array(z.int().positive())
    .min(2)
    .max(MOST_LAYERS)
    .describe('The size of each layer: the number of features, any hidden layers, and of classes.'),
  ...unweighted,
  solver: z
    .enum(['l-bfgs', 'gd'])
    .default('l-bfgs')
    .describe('L-BFGS, or plain gradient descent. Each step of either reads all the rows.'),
  maxIter: linearParams.maxIter,
  tol: linearParams.tol.describe(
    'l-bfgs stops once the gradient or the gain is this share of the objective, and gd once a ' +
      'step is this share of the weights.',
  ),
  stepSize: z.number().positive().default(0.03).describe('What gd multiplies the gradient by.'),
  blockSize: z
    .int()
    .positive()
    .default(128)
    .describe(
      'The loss is the mean over blocks of this many rows, so a short last one counts fully.',
    ),
  seed: seed('org.apache.spark.ml.classification.MultilayerPerceptronClassifier'),
  initialWeights: z
    .array(z.number())
    .optional()
    .describe("The weights to start from, in place of random ones, laid out as a model's are."),
});
export type PerceptronParams = z.output<typeof perceptronParams>;

/** A layer has a weight from each input to each of its units, and a bias for each unit. */
export function weightCount(layers: readonly number[]): number {
  return layers.slice(1).reduce((sum, units, i) => sum + (layers[i] + 1) * units, 0);
}

export function checkLayers(
  { layers, initialWeights }: PerceptronParams,
  numFeatures?: number,
): void {
  if (numFeatures !== undefined && layers[0] !== numFeatures) {
    const detail = `The first layer has ${layers[0]} inputs, but there are ${numFeatures} features.`;
    throw paramError(['layers', 0], detail);
  }
  const weights = weightCount(layers);
  const units = sumOf(layers.slice(1));
  if (weights > MOST_WEIGHTS || units > MOST_UNITS) {
    const most = `The most is ${grouped(MOST_UNITS)} units and ${grouped(MOST_WEIGHTS)} weights.`;
    throw paramError(
      ['layers'],
      `These layers have ${grouped(units)} units and ${grouped(weights)} weights. ${most}`,
    );
  }
  if (initialWeights && initialWeights.length !== weights) {
    const detail = `initialWeights has ${initialWeights.length} values, but these layers have ${weights} weights.`;
    throw paramError(['initialWeights'], detail);
  }
}
