import { z } from 'zod';
import { clusterOnly, columnName, seed } from '../../../pipeline/params.ts';

export const MOST_RANK = 1000;

const blocks = (ids: string): z.ZodDefault<z.ZodInt> =>
  z
    .int()
    .min(1)
    .default(10)
    .describe(`How many groups of ${ids} a Spark cluster makes. Here it only changes the draws.`);

const storageLevel = clusterOnly(z.string().default('MEMORY_AND_DISK'));

export const alsParams = z.strictObject({
  userCol: columnName.default('user').describe("The users' ids: whole numbers or text."),
  itemCol: columnName.default('item').describe("The items' ids: whole numbers or text."),
  ratingCol: z
    .string()
    .default('rating')
    .describe(
      'The ratings or, with implicitPrefs, the counts. An empty name makes each of them 1.',
    ),
  predictionCol: columnName
    .default('prediction')
    .describe("The column to add for the pair's score."),
  rank: z
    .int()
    .min(1)
    .max(MOST_RANK)
    .default(10)
    .describe('How many numbers describe each user and each item.'),
  maxIter: z
    .int()
    .min(0)
    .default(10)
    .describe('How many rounds to run. Each solves for the items and then for the users.'),
  regParam: z
    .number()
    .min(0)
    .default(0.1)
    .describe("The penalty on a vector's squared length, for each rating that it has."),
  implicitPrefs: z
    .boolean()
    .default(false)
    .describe('Whether ratings are signs of interest, such as plays, and a missing pair has none.'),
  alpha: z
    .number()
    .min(0)
    .default(1)
    .describe('With implicitPrefs, a row weighs 1 + alpha × |rating|, and a missing pair 1.'),
  nonnegative: z.boolean().default(false).describe('Whether to keep every factor at 0 or above.'),
  coldStartStrategy: z
    .enum(['nan', 'drop'])
    .default('nan')
    .describe('For a user or an item that the fit never saw: predict NaN, or drop the row.'),
  seed: seed('org.apache.spark.ml.recommendation.ALS'),
  numUserBlocks: blocks('users'),
  numItemBlocks: blocks('items'),
  blockSize: clusterOnly(z.int().min(1).default(4096)),
  checkpointInterval: clusterOnly(z.int().min(-1).default(10)),
  intermediateStorageLevel: storageLevel,
  finalStorageLevel: storageLevel,
});

export type AlsParams = z.output<typeof alsParams>;
