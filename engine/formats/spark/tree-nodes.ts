import { type Forest, flagStarts, type Nodes, statsOf, treeStarts } from '../../tree/forest.ts';
import { DOUBLE, INT, LONG, listOf, structOf } from './cells.ts';
import { type Budget, fault } from './faults.ts';

/* A tree between Spark's rows of nodes, which name their children, and arrays in preorder. */

/** For a leaf's children and feature, and for the categories of a continuous split. */
const NONE = -1;

export const NODE = {
  id: INT,
  prediction: DOUBLE,
  impurity: DOUBLE,
  impurityStats: listOf(DOUBLE),
  rawCount: LONG,
  gain: DOUBLE,
  leftChild: INT,
  rightChild: INT,
  split: structOf({
    featureIndex: INT,
    leftCategoriesOrThreshold: listOf(DOUBLE),
    numCategories: INT,
  }),
};
export type SavedNode = { [K in keyof typeof NODE]: ReturnType<(typeof NODE)[K]['read']> };

const isLeaf = (node: SavedNode): boolean => node.leftChild === NONE;

/** Each node is taken from the list as it is reached, so a cycle ends at one that is missing. */
function inPreorder(nodes: readonly SavedNode[]): SavedNode[] {
  const unreached = new Map(nodes.map((node) => [node.id, node]));
  const ordered: SavedNode[] = [];
  const waiting = [0];
  for (let id = waiting.pop(); id !== undefined; id = waiting.pop()) {
    const node = unreached.get(id);
    if (!node) throw fault(`Node ${id} of a tree is missing, or is reached twice.`);
    unreached.delete(id);
    ordered.push(node);
    if (!isLeaf(node)) waiting.push(node.rightChild, node.leftChild);
  }
  if (ordered.length < nodes.length) throw fault('A tree has a node that no path leads to.');
  return ordered;
}

function checkNode(node: SavedNode, statsWidth: number): void {
  const { id, impurityStats, split } = node;
  if (impurityStats.length !== statsWidth) throw fault(`Node ${id} needs ${statsWidth} stats.`);
  const { featureIndex, leftCategoriesOrThreshold: values, numCategories } = split;
  const hasRule = numCategories === NONE ? values.length === 1 : numCategories > 0;
  if (isLeaf(node) || (hasRule && featureIndex >= 0)) return;
  throw fault(`Node ${id} has children, and no sound split.`);
}

export function treeFrom(saved: readonly SavedNode[], statsWidth: number, budget: Budget): Nodes {
  const nodes = inPreorder(saved);
  const positions = new Map(nodes.map(({ id }, i) => [id, i]));
  for (const node of nodes) checkNode(node, statsWidth);
  const arity = Int32Array.from(nodes, (node) =>
    isLeaf(node) ? 0 : Math.max(0, node.split.numCategories),
  );
  const each = (value: (node: SavedNode, i: number) => number): Float64Array =>
    Float64Array.from(nodes, value);
  return {
    feature: Int32Array.from(nodes, (node) => (isLeaf(node) ? NONE : node.split.featureIndex)),
    rightOffset: Int32Array.from(nodes, (node, i) =>
      isLeaf(node) ? 0 : (positions.get(node.rightChild) as number) - i,
    ),
    arity,
    threshold: each((node, i) =>
      isLeaf(node) || arity[i] > 0 ? 0 : node.split.leftCategoriesOrThreshold[0],
    ),
    isLeft: flagsOf(
      nodes.filter((_, i) => arity[i] > 0),
      budget,
    ),
    prediction: each((node) => node.prediction),
    impurity: each((node) => node.impurity),
    gain: each((node) => node.gain),
    rawCount: each((node) => node.rawCount),
    stats: Float64Array.from(nodes.flatMap((node) => node.impurityStats)),
  };
}

function flagsOf(categorical: readonly SavedNode[], budget: Budget): Uint8Array {
  const count = categorical.reduce((sum, { split }) => sum + split.numCategories + 1, 0);
  budget.spendValues(count);
  const flags = new Uint8Array(count);
  let start = 0;
  for (const { id, split } of categorical) {
    const { leftCategoriesOrThreshold: left, numCategories } = split;
    for (const category of left) {
      if (!Number.isInteger(category) || category < 0 || category >= numCategories) {
        throw fault(`Node ${id} splits on the category ${category}, which does not exist.`);
      }
      flags[start + category] = 1;
    }
    // Spark lists the smaller side, so any other value goes with the larger.
    flags[start + numCategories] = Number(2 * left.length > numCategories);
    start += numCategories + 1;
  }
  return flags;
}

/** The nodes of each tree. */
export function nodesOf(forest: Forest): SavedNode[][] {
  const [starts, flags] = [treeStarts(forest), flagStarts(forest)];
  const splitOf = (node: number): SavedNode['split'] => {
    const [featureIndex, count] = [forest.feature[node], forest.arity[node]];
    const left = [...Array(count).keys()].filter((k) => forest.isLeft[flags[node] + k] !== 0);
    const isContinuous = featureIndex >= 0 && count === 0;
    const leftCategoriesOrThreshold = isContinuous ? [forest.threshold[node]] : left;
    return { featureIndex, leftCategoriesOrThreshold, numCategories: count || NONE };
  };
  return Array.from(forest.treeSizes, (length, tree) =>
    Array.from({ length }, (_, id) => {
      const node = starts[tree] + id;
      const splits = forest.feature[node] >= 0;
      return {
        id,
        prediction: forest.prediction[node],
        impurity: forest.impurity[node],
        impurityStats: [...statsOf(forest, node)],
        rawCount: forest.rawCount[node],
        gain: splits ? forest.gain[node] : NONE,
        leftChild: splits ? id + 1 : NONE,
        rightChild: splits ? id + forest.rightOffset[node] : NONE,
        split: splitOf(node),
      };
    }),
  );
}
