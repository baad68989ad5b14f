import { z } from 'zod';
import { concatenate, sum, sumOf, vectorAt } from '../linalg/vectors.ts';
import { doubles, integers } from '../pipeline/stage.ts';

const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array);

/** Nodes in preorder, so a left child follows its parent. Joining trees is joining these arrays. */
const nodesSchema = z.strictObject({
  /** The feature that a node splits on, or -1 for a leaf. */
  feature: integers,
  /** How far after a node its right child is. */
  rightOffset: integers,
  /** The number of categories of a categorical split, and 0 for any other node. */
  arity: integers,
  /** At a continuous split, a value up to this goes left. NaN goes right. */
  threshold: doubles,
  /** For each categorical split in turn: a flag for each category, and one for any other value. */
  isLeft: bytes,
  prediction: doubles,
  impurity: doubles,
  gain: doubles,
  /** The number of training rows, whatever their weight. */
  rawCount: doubles,
  /** `statsWidth` for each node: the weight of each class, or else Σw, Σwy and Σwy². */
  stats: doubles,
});

const shapeSchema = nodesSchema.extend({
  numFeatures: z.int().positive(),
  /** 0 for trees that regress, as those of GBTClassifier do. */
  numClasses: z.int().nonnegative(),
  /** The number of nodes in each tree. */
  treeSizes: integers,
  treeWeights: doubles,
});

export type Nodes = Readonly<z.infer<typeof nodesSchema>>;

/** The fitted data of every tree stage. */
export type Forest = Readonly<z.infer<typeof shapeSchema>>;

export interface ForestKind {
  /** Whether the trees predict classes. */
  readonly classifies: boolean;
  readonly isSingleTree: boolean;
}

export function forestSchema({ classifies, isSingleTree }: ForestKind): z.ZodType<Forest> {
  return shapeSchema
    .refine(({ numClasses }) => numClasses > 0 === classifies, 'The trees are of another kind')
    .refine(({ treeSizes }) => !isSingleTree || treeSizes.length === 1, 'There must be one tree')
    .superRefine((forest, context) => {
      const message = sizeFault(forest) ?? linkFault(forest);
      if (message) context.addIssue({ code: 'custom', message });
    });
}

function sizeFault(forest: Forest): string | undefined {
  const { treeSizes, feature, arity } = forest;
  if (treeSizes.length === 0 || treeSizes.some((size) => size < 1)) return 'A tree is missing';
  const count = sumOf(treeSizes);
  const lengths = {
    ...Object.fromEntries(PER_NODE.map((name) => [name, count])),
    isLeft: flagCount(arity),
    stats: count * statsWidth(forest),
    treeWeights: treeSizes.length,
  };
  for (const [name, length] of Object.entries(lengths)) {
    if (forest[name as keyof Nodes].length !== length) return `${name} must have ${length} values`;
  }
  const stray = feature.findIndex((j) => j < -1 || j >= forest.numFeatures);
  if (stray >= 0) return `Node ${stray} splits on a feature that does not exist`;
  const odd = arity.findIndex((count, node) => count < 0 || (count > 0 && feature[node] < 0));
  return odd >= 0 ? `Node ${odd} cannot have ${arity[odd]} categories` : undefined;
}

/** In preorder, what follows a leaf is the latest right child still to come. That bars cycles. */
function linkFault({ treeSizes, feature, rightOffset }: Forest): string | undefined {
  let node = 0;
  for (const size of treeSizes) {
    const end = node + size;
    for (const waiting = [end]; waiting.length > 0; node++) {
      if (node < end && feature[node] >= 0) waiting.push(node + rightOffset[node]);
      else if (node === end || waiting.pop() !== node + 1) return `Node ${node} is not in preorder`;
    }
  }
  return undefined;
}

const PER_NODE = [
  'feature',
  'rightOffset',
  'arity',
  'threshold',
  'prediction',
  'impurity',
  'gain',
  'rawCount',
] as const;

export function statsWidth({ numClasses }: Pick<Forest, 'numClasses'>): number {
  return numClasses || 3;
}

export function statsOf(forest: Forest, node: number): Float64Array {
  return vectorAt(forest.stats, statsWidth(forest), node);
}

/** The weight of the training rows that reached a node. */
export function weightOf(forest: Forest, node: number): number {
  return forest.numClasses > 0 ? sum(statsOf(forest, node)) : forest.stats[3 * node];
}

/** Where each tree begins, and last where they end. */
export function treeStarts({ treeSizes }: Forest): Int32Array {
  const starts = new Int32Array(treeSizes.length + 1);
  for (const [tree, size] of treeSizes.entries()) starts[tree + 1] = starts[tree] + size;
  return starts;
}

/** How many splits lie above each node. */
export function nodeDepths({
  feature,
  rightOffset,
}: Pick<Nodes, 'feature' | 'rightOffset'>): Float64Array {
  const depths = new Float64Array(feature.length);
  for (let node = 0; node < feature.length; node++) {
    if (feature[node] < 0) continue;
    depths[node + 1] = depths[node] + 1;
    depths[node + rightOffset[node]] = depths[node] + 1;
  }
  return depths;
}

/** Where each node's flags begin in `isLeft`. */
export function flagStarts({ arity }: Nodes): Int32Array {
  const starts = new Int32Array(arity.length);
  for (let node = 1; node < arity.length; node++) {
    starts[node] = starts[node - 1] + flagsFor(arity[node - 1]);
  }
  return starts;
}

export function joinTrees(
  trees: readonly Nodes[],
  rest: Pick<Forest, 'numFeatures' | 'numClasses' | 'treeWeights'>,
): Forest {
  const join = (name: keyof Nodes): Nodes[keyof Nodes] => {
    const Kind = trees[0][name].constructor as new (length: number) => Nodes[keyof Nodes];
    return concatenate(
      Kind,
      trees.map((tree) => tree[name]),
    );
  };
  const nodes = Object.fromEntries(nodesSchema.keyof().options.map((name) => [name, join(name)]));
  const treeSizes = Int32Array.from(trees, (tree) => tree.feature.length);
  return { ...(nodes as Nodes), ...rest, treeSizes };
}

export function firstTrees(forest: Forest, count: number): Forest {
  const treeSizes = forest.treeSizes.subarray(0, count);
  const nodes = sumOf(treeSizes);
  return {
    ...forest,
    ...Object.fromEntries(PER_NODE.map((name) => [name, forest[name].subarray(0, nodes)])),
    isLeft: forest.isLeft.subarray(0, flagCount(forest.arity.subarray(0, nodes))),
    stats: forest.stats.subarray(0, nodes * statsWidth(forest)),
    treeSizes,
    treeWeights: forest.treeWeights.subarray(0, count),
  };
}

function flagsFor(arity: number): number {
  return arity > 0 ? arity + 1 : 0;
}

function flagCount(arities: Int32Array): number {
  return arities.reduce((count, arity) => count + flagsFor(arity), 0);
}
