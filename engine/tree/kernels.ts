import type { VectorColumn } from '../frame/column.ts';
import type { Forest, Nodes } from './forest.ts';

export interface Thresholds {
  readonly starts: Int32Array;
  readonly values: Float64Array;
}

export interface BinnedRows {
  readonly x: VectorColumn;
  readonly bins: Thresholds & { readonly arities: Int32Array };
  readonly bytes?: Uint8Array;
  readonly words?: Uint16Array;
  readonly entries?: Uint16Array;
}

export interface TreeSettings {
  readonly impurity: 'variance' | 'gini' | 'entropy';
  readonly numClasses: number;
  readonly subsamplingRate: number;
  readonly bootstrap: boolean;
  readonly seed: number;
  readonly growth: {
    readonly maxDepth: number;
    readonly featuresPerNode: number;
    readonly split: {
      readonly minCount: number;
      readonly minWeight: number;
      readonly minGain: number;
      readonly maxUnorderedArity: number;
    };
  };
}

export type Loss = 'squared' | 'absolute' | 'logistic';
export type Weights = Float64Array | null;
export type Routes = Pick<
  Forest,
  'treeSizes' | 'feature' | 'rightOffset' | 'arity' | 'threshold' | 'isLeft'
>;

export type IsolationTree = Pick<Nodes, 'feature' | 'rightOffset' | 'threshold' | 'rawCount'>;

/** Each is described in its header, under native/kernels/tree/. */
export interface TreeKernels {
  findThresholds(
    x: VectorColumn,
    weights: Weights,
    arities: Int32Array,
    maxBins: number,
    seed: number,
  ): Thresholds;
  binRows(data: BinnedRows): boolean;
  growTrees(
    data: BinnedRows,
    labels: Float64Array,
    weights: Weights,
    settings: TreeSettings,
    first: number,
    count: number,
  ): Nodes[];
  growBoostedTree(
    data: BinnedRows,
    targets: Float64Array,
    weights: Weights,
    settings: TreeSettings,
    number: number,
    step: number,
    scores: Float64Array,
  ): Nodes;
  growIsolationTrees(
    x: VectorColumn,
    samples: number,
    count: number,
    seed: number,
  ): IsolationTree[];
  boostingLoss(
    loss: Loss,
    labels: Float64Array,
    weights: Weights,
    scores: Float64Array,
    targets: Float64Array,
  ): number;
  sumLeaves(
    forest: Routes,
    values: Float64Array,
    width: number,
    x: VectorColumn,
    sums: Float64Array,
  ): void;
}
