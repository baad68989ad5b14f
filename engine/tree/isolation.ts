import type { VectorColumn } from '../frame/column.ts';
import type { VectorSlot } from '../frame/slot.ts';
import { type Forest, joinTrees, type Nodes, nodeDepths, statsWidth } from './forest.ts';
import type { IsolationTree } from './kernels.ts';
import { ForestWalker, sumLeaves } from './scoring.ts';

/* An isolation forest's score is 2^−h, where h is a row's mean path length over a typical row's. */

const EULER_GAMMA = 0.5772156649015329;

/** The mean depth at which random cuts leave one of `rows` alone. */
function typicalDepth(rows: number): number {
  if (rows <= 2) return Math.max(0, rows - 1);
  return 2 * (Math.log(rows - 1) + EULER_GAMMA) - (2 * (rows - 1)) / rows;
}

export function forestOf(trees: readonly IsolationTree[], numFeatures: number): Forest {
  const treeWeights = new Float64Array(trees.length).fill(1);
  return joinTrees(trees.map(withPathLengths), { numFeatures, numClasses: 0, treeWeights });
}

/** A leaf with several rows stands for the tree that would have parted them. */
function withPathLengths(tree: IsolationTree): Nodes {
  const { feature, rawCount } = tree;
  const typical = typicalDepth(rawCount[0]);
  return {
    ...tree,
    prediction: nodeDepths(tree).map((depth, node) =>
      typical > 0 ? (depth + typicalDepth(rawCount[node])) / typical : 1,
    ),
    arity: new Int32Array(feature.length),
    isLeft: new Uint8Array(0),
    impurity: new Float64Array(feature.length),
    gain: new Float64Array(feature.length),
    stats: new Float64Array(feature.length * statsWidth({ numClasses: 0 })),
  };
}

function scoreOf(lengths: number, { treeSizes }: Forest): number {
  return Math.exp(-Math.LN2 * (lengths / treeSizes.length));
}

export function anomalyScores(forest: Forest, x: VectorColumn): Float64Array {
  const lengths = sumLeaves(forest, { values: forest.prediction, width: 1 }, x);
  return lengths.map((sum) => scoreOf(sum, forest));
}

/** The same for single rows. */
export function scorerOf(forest: Forest): (features: VectorSlot) => number {
  const walker = new ForestWalker(forest);
  const leaves = { values: forest.prediction, width: 1 };
  const lengths = new Float64Array(1);
  return (features) => {
    walker.sum(features, leaves, lengths);
    return scoreOf(lengths[0], forest);
  };
}

/** The score that a share of the rows exceeds or, with no share, that of a typical row. */
export function thresholdFor(forest: Forest, x: VectorColumn, share: number | undefined): number {
  if (share === undefined) return 0.5;
  const scores = anomalyScores(forest, x).sort();
  const rank = (1 - share) * (scores.length - 1);
  const [below, above] = [scores[Math.floor(rank)], scores[Math.ceil(rank)]];
  return below + (rank % 1) * (above - below);
}
