import type { Frame } from '../../../frame/frame.ts';
import { SparkRandom } from '../../../frame/random.ts';
import { native } from '../../../native/addon.ts';
import { gradientDescent } from '../../../optim/gradient-descent.ts';
import { lbfgs } from '../../../optim/lbfgs.ts';
import { type Minimum, minimize, type Objective } from '../../../optim/minimize.ts';
import type { FitContext } from '../../../pipeline/stage.ts';
import { finiteVectors } from '../../../pipeline/training-columns.ts';
import { dataError } from '../../../validation/errors.ts';
import { classLabels } from '../labels.ts';
import { type PerceptronParams, weightCount } from './params.ts';

/** A sigmoid is nearly straight within this distance of 0. */
const ACTIVE_RANGE = 2.4;

export function fitPerceptron(
  params: PerceptronParams,
  frame: Frame,
  { progress }: FitContext,
): Minimum {
  const { layers, initialWeights } = params;
  const advice = 'Labels count from 0, and the last of layers is the number of classes.';
  const examples = {
    labels: classLabels(frame, params.labelCol, layers[layers.length - 1], advice).labels,
    features: finiteVectors(frame, params.featuresCol),
    weights: blockShares(frame.rowCount, params.blockSize),
  };
  const sizes = Int32Array.from(layers);
  const loss: Objective = (x, gradient) => native().networkGradient(examples, sizes, x, gradient);
  const start = initialWeights ? Float64Array.from(initialWeights) : randomWeights(params);
  const options = { ...params, progress };
  const minimum =
    params.solver === 'gd'
      ? gradientDescent(loss, start, options)
      : minimize(lbfgs(loss, start.length), start, options);
  if (native().allFinite(minimum.x) && minimum.objectiveHistory.every(Number.isFinite)) {
    return minimum;
  }
  throw dataError('The network overflows. Scale the features down, or lower stepSize.');
}

/** Each row's share of a mean over blocks of the mean within each block. */
function blockShares(rowCount: number, blockSize: number): Float64Array {
  const blocks = Math.ceil(rowCount / blockSize);
  const lastStart = (blocks - 1) * blockSize;
  return new Float64Array(rowCount)
    .fill(1 / (blocks * blockSize))
    .fill(1 / (blocks * (rowCount - lastStart)), lastStart);
}

/** Uniform, and scaled so that a unit of standardised inputs starts in its active range. */
function randomWeights({ layers, seed }: PerceptronParams): Float64Array {
  const random = new SparkRandom(seed);
  const weights = new Float64Array(weightCount(layers));
  for (let layer = 1, i = 0; layer < layers.length; layer++) {
    const inputs = layers[layer - 1];
    for (const end = i + (inputs + 1) * layers[layer]; i < end; i++) {
      weights[i] = (random.double() * 2 * ACTIVE_RANGE - ACTIVE_RANGE) / Math.sqrt(inputs);
    }
  }
  return weights;
}
