import type { VectorColumn } from '../frame/column.ts';
import type { VectorSlot } from '../frame/slot.ts';
import { native } from '../native/addon.ts';
import { type Forest, flagStarts, treeStarts } from './forest.ts';

/* Every tree stage scores a row by summing, over the trees, some values of the leaf that it reaches. */

/** `width` numbers for each node. Only those of leaves are read. */
export interface LeafValues {
  readonly values: Float64Array;
  readonly width: number;
}

/** Each node's prediction times its tree's weight. */
export function weightedPredictions(forest: Forest): Float64Array {
  const starts = treeStarts(forest);
  const values = forest.prediction.slice();
  for (const [tree, weight] of forest.treeWeights.entries()) {
    for (let node = starts[tree]; node < starts[tree + 1]; node++) values[node] *= weight;
  }
  return values;
}

/** Scores single rows, and allocates nothing to do so. */
export class ForestWalker {
  /** The node that the last row reached in each tree. */
  readonly leaves: Int32Array;
  readonly #forest: Forest;
  readonly #roots: Int32Array;
  readonly #flagStarts: Int32Array;

  constructor(forest: Forest) {
    this.leaves = new Int32Array(forest.treeSizes.length);
    this.#forest = forest;
    this.#roots = treeStarts(forest);
    this.#flagStarts = flagStarts(forest);
  }

  /** Sends a row down each tree, and overwrites `sums` with the totals of its leaves' values. */
  sum(features: VectorSlot, { values, width }: LeafValues, sums: Float64Array): void {
    const { leaves } = this;
    this.#descend(features);
    for (let k = 0; k < width; k++) {
      let total = 0;
      for (let tree = 0; tree < leaves.length; tree++) total += values[leaves[tree] * width + k];
      sums[k] = total;
    }
  }

  #descend(features: VectorSlot): void {
    const { feature, threshold, rightOffset, arity, isLeft } = this.#forest;
    const { leaves } = this;
    const { isSparse, values } = features;
    const roots = this.#roots;
    for (let tree = 0; tree < leaves.length; tree++) {
      let node = roots[tree];
      for (let j = feature[node]; j >= 0; j = feature[node]) {
        const value = isSparse ? features.get(j) : values[j];
        const count = arity[node];
        let goesLeft = value <= threshold[node];
        if (count > 0) {
          const category = value >= 0 && value < count && Number.isInteger(value) ? value : count;
          goesLeft = isLeft[this.#flagStarts[node] + category] !== 0;
        }
        node = (node + (goesLeft ? 1 : rightOffset[node])) | 0;
      }
      leaves[tree] = node;
    }
  }
}

/** What `ForestWalker.sum` gives for each row, one after another. */
export function sumLeaves(
  forest: Forest,
  { values, width }: LeafValues,
  x: VectorColumn,
): Float64Array {
  const sums = new Float64Array(x.rowCount * width);
  native().sumLeaves(forest, values, width, x, sums);
  return sums;
}
