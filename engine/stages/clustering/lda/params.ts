import { z } from 'zod';
import {
  checkpointInterval,
  clusterOnly,
  columnName,
  featuresCol,
  seed,
} from '../../../pipeline/params.ts';
import { paramError } from '../../../validation/errors.ts';

const concentration = z.number().min(0).max(1e9);

export const ldaParams = z.strictObject({
  featuresCol: featuresCol.describe("The vector of each document's term counts."),
  topicDistributionCol: columnName
    .default('topicDistribution')
    .describe("The column to add for the document's share of each topic."),
  k: z.int().min(2).max(10_000).default(10).describe('The number of topics.'),
  optimizer: z
    .enum(['online', 'em'])
    .default('online')
    .describe('Variational Bayes on a batch at a time, or expectation maximisation on all rows.'),
  maxIter: z.int().min(0).default(20).describe('How many batches, or rounds over all rows.'),
  docConcentration: z
    .array(concentration)
    .min(1)
    .optional()
    .describe(
      'The prior on each topic, or one for all. Larger values mix more topics into a document. By default 1 / k, and 1 + 50 / k for em.',
    ),
  topicConcentration: concentration
    .optional()
    .describe(
      'The prior on terms. Larger values spread a topic over more of them. By default 1 / k, and 1.1 for em.',
    ),
  subsamplingRate: z
    .number()
    .gt(0)
    .max(1)
    .default(0.05)
    .describe('For online: the share of the rows in a batch.'),
  learningOffset: z
    .number()
    .positive()
    .default(1024)
    .describe('For online: batch t has the weight (learningOffset + t) ^ -learningDecay.'),
  learningDecay: z
    .number()
    .positive()
    .default(0.51)
    .describe(
      'For online: how fast the weight of a batch falls. From 0.5 to 1, the fit converges.',
    ),
  optimizeDocConcentration: z
    .boolean()
    .default(true)
    .describe('For online: whether to learn docConcentration too.'),
  seed: seed('org.apache.spark.ml.clustering.LDA'),
  checkpointInterval,
  keepLastCheckpoint: clusterOnly(z.boolean().default(true)),
});
export type LdaParams = z.output<typeof ldaParams>;

export interface Priors {
  readonly docConcentration: Float64Array;
  readonly topicConcentration: number;
}

/** The priors that a fit starts from. Throws if they do not suit the optimizer. */
export function priorsOf(params: LdaParams): Priors {
  const { k } = params;
  const isEm = params.optimizer === 'em';
  const { docConcentration: given = [isEm ? 1 + 50 / k : 1 / k] } = params;
  const { topicConcentration = isEm ? 1.1 : 1 / k } = params;
  if (given.length !== 1 && given.length !== k) {
    const detail = `docConcentration has ${given.length} values. Give one, or one for each of the ${k} topics.`;
    throw paramError(['docConcentration'], detail);
  }
  if (isEm && given.some((value) => value <= 1 || value !== given[0])) {
    const detail = 'For em, docConcentration must be above 1, and the same for each topic.';
    throw paramError(['docConcentration'], detail);
  }
  if (isEm && topicConcentration <= 1) {
    throw paramError(['topicConcentration'], 'For em, topicConcentration must be above 1.');
  }
  const docConcentration = Float64Array.from({ length: k }, (_, t) => given[t] ?? given[0]);
  return { docConcentration, topicConcentration };
}
