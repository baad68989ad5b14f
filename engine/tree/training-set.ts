import type { Frame } from '../frame/frame.ts';
import { SparkRandom } from '../frame/random.ts';
import { sum } from '../linalg/vectors.ts';
import { type FitContext, shared } from '../pipeline/stage.ts';
import { rowWeights } from '../pipeline/training-columns.ts';
import { binFeatures } from './binning.ts';
import type { BinnedRows, TreeSettings, Weights } from './kernels.ts';
import { subsetSize, type TreeParams } from './params.ts';

export interface FitParams extends TreeParams {
  readonly featuresCol: string;
  readonly weightCol?: string;
  readonly impurity: TreeSettings['impurity'];
  readonly validationIndicatorCol?: string;
}

export interface TrainingSet {
  readonly data: BinnedRows;
  readonly weights: Weights;
  readonly seed: number;
}

/** The binned rows, which tuning trials share when they differ only in how trees grow. */
export function trainingSet(params: FitParams, frame: Frame, context: FitContext): TrainingSet {
  const { featuresCol, weightCol, maxBins, validationIndicatorCol } = params;
  const seed = new SparkRandom(params.seed).bits(31);
  const key = ['bins', featuresCol, weightCol, maxBins, seed, validationIndicatorCol];
  return shared(context, key, () => {
    const weights = rowWeights(frame, weightCol);
    return { data: binFeatures(frame, weights, { featuresCol, maxBins, seed }), weights, seed };
  });
}

export interface Sampling {
  readonly subsamplingRate: number;
  readonly bootstrap: boolean;
  readonly featureSubsetStrategy: string;
}

export function treeSettings(
  params: FitParams & Sampling,
  { data: { x }, weights, seed }: TrainingSet,
  numClasses: number,
): TreeSettings {
  const { impurity, subsamplingRate, bootstrap, maxDepth } = params;
  const bins = Math.min(params.maxBins, x.rowCount);
  const split = {
    minCount: params.minInstancesPerNode,
    minWeight: params.minWeightFractionPerNode * (weights ? sum(weights) : x.rowCount),
    minGain: params.minInfoGain,
    // n categories can be split in 2^(n - 1) - 1 ways, and Spark wants two bins for each.
    maxUnorderedArity: Math.floor(Math.log2((bins >> 1) + 1)) + 1,
  };
  const featuresPerNode = subsetSize(params.featureSubsetStrategy, x.size);
  const growth = { maxDepth, featuresPerNode, split };
  return { impurity, numClasses, subsamplingRate, bootstrap, seed, growth };
}
