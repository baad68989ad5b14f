import { z } from 'zod';
import { limitOn, UTMOST } from '../limits.ts';
import { checkpointInterval, clusterOnly, seed } from '../pipeline/params.ts';

/* The params of the six tree stages. */

const growthParams = {
  maxDepth: z
    .int()
    .min(0)
    .refine((depth) => depth <= limitOn('treeDepth').most, {
      error: ({ input }) => `A depth of ${input} is past ${limitOn('treeDepth').wording}`,
    })
    .meta({ maximum: UTMOST.treeDepth.most })
    .default(5)
    .describe('The most splits from the root to a leaf.'),
  maxBins: z
    .int()
    .min(2)
    .max(65536)
    .default(32)
    .describe(
      'How many ranges a continuous feature is cut into. No feature may have more categories.',
    ),
  minInstancesPerNode: z
    .int()
    .min(1)
    .default(1)
    .describe('The fewest rows that a split may leave on either side.'),
  minWeightFractionPerNode: z
    .number()
    .min(0)
    .lt(0.5)
    .default(0)
    .describe('The least share of the total weight that a split may leave on either side.'),
  minInfoGain: z
    .number()
    .min(0)
    .default(0)
    .describe('The least that a split must lower impurity by.'),
  leafCol: z
    .string()
    .default('')
    .describe(
      'A column to add for the leaf that a row reaches in each tree, counted from the left.',
    ),
  maxMemoryInMB: clusterOnly(z.int().min(0).default(256)),
  cacheNodeIds: clusterOnly(z.boolean().default(false)),
  checkpointInterval,
};

type TreeShape = typeof growthParams & { seed: ReturnType<typeof seed> };
export type TreeParams = z.output<z.ZodObject<TreeShape>>;

/** `sparkClass` is the stage's name within Spark's ML package. */
export function treeParams(sparkClass: string): TreeShape {
  return { ...growthParams, seed: seed(`org.apache.spark.ml.${sparkClass}`) };
}

export const classImpurity = z
  .enum(['gini', 'entropy'])
  .default('gini')
  .describe('How the mix of classes in a node is measured.');

export const varianceImpurity = z
  .enum(['variance'])
  .default('variance')
  .describe('How the spread of the labels in a node is measured.');

const NAMED_SUBSETS = new Map<string, (features: number) => number>([
  ['all', (features) => features],
  ['sqrt', Math.sqrt],
  ['log2', (features) => Math.max(1, Math.log2(features))],
  ['onethird', (features) => features / 3],
]);

/** How many features a node may choose from, or NaN for an unknown strategy. `auto` is not one. */
export function subsetSize(strategy: string, features: number): number {
  const named = NAMED_SUBSETS.get(strategy.toLowerCase());
  if (named) return Math.ceil(named(features));
  const value = Number(strategy);
  if (/^\d+$/.test(strategy) && value > 0) return Math.min(value, features);
  return value > 0 && value <= 1 ? Math.ceil(value * features) : Number.NaN;
}

export function isAuto(strategy: string): boolean {
  return strategy.toLowerCase() === 'auto';
}

const SUBSETS = 'auto, all, sqrt, log2, onethird, a count such as "3" or a share such as "0.5"';

const featureSubsetStrategy = z
  .string()
  .refine((strategy) => isAuto(strategy) || subsetSize(strategy, 1) > 0, `Must be ${SUBSETS}`);

const subsetHelp = `How many features each node draws to choose its split from: ${SUBSETS}.`;

const subsamplingRate = z
  .number()
  .gt(0)
  .max(1)
  .default(1)
  .describe('The share of the rows that each tree draws.');

export const forestParams = {
  numTrees: z.int().min(1).default(20).describe('The number of trees.'),
  bootstrap: z.boolean().default(true).describe('Whether a tree may draw a row more than once.'),
  subsamplingRate,
  featureSubsetStrategy: featureSubsetStrategy
    .default('auto')
    .describe(
      `${subsetHelp} auto is all for one tree, else sqrt to classify and onethird to regress.`,
    ),
};

export type ForestParams = z.output<z.ZodObject<typeof forestParams>>;

export const boostingParams = {
  maxIter: z
    .int()
    .min(1)
    .default(20)
    .describe('The number of trees, unless validation stops sooner.'),
  stepSize: z
    .number()
    .gt(0)
    .max(1)
    .default(0.1)
    .describe('The weight of each tree after the first.'),
  subsamplingRate,
  featureSubsetStrategy: featureSubsetStrategy
    .default('all')
    .describe(`${subsetHelp} auto is all.`),
  impurity: varianceImpurity,
  validationIndicatorCol: z
    .string()
    .optional()
    .describe('A boolean column. Its true rows are held out, to stop when more trees do not help.'),
  validationTol: z
    .number()
    .min(0)
    .default(0.01)
    .describe('Stops at a tree that lowers the held-out loss by less than this × max(loss, 0.01).'),
};

export type BoostingParams = z.output<z.ZodObject<typeof boostingParams>>;
