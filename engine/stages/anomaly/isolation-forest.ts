import { z } from 'zod';
import { type Column, numberColumn } from '../../frame/column.ts';
import { SparkRandom } from '../../frame/random.ts';
import { native } from '../../native/addon.ts';
import { requireSize, VECTOR } from '../../pipeline/column-plan.ts';
import { featuresCol, predictionCol, seedValue } from '../../pipeline/params.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { finiteVectors, requireFinite } from '../../pipeline/training-columns.ts';
import { forestSchema } from '../../tree/forest.ts';
import { anomalyScores, forestOf, scorerOf, thresholdFor } from '../../tree/isolation.ts';
import { paramError } from '../../validation/errors.ts';
import { grouped } from '../../validation/grouped.ts';
import { scoreSummary } from './summary.ts';

/** The rows that all trees may draw together, which bounds the model's size. */
const MOST_DRAWN = 10_000_000;

export const isolationForest = defineEstimator({
  type: 'IsolationForest',
  family: 'anomaly',
  help: 'Scores how strange a row is by how few random cuts set it apart, and flags the strangest.',
  params: z.strictObject({
    featuresCol,
    predictionCol: predictionCol.describe(
      'The column to add that is 1 for an anomaly, and else 0. An empty name leaves it out.',
    ),
    anomalyScoreCol: z
      .string()
      .default('anomalyScore')
      .describe('The column to add for the score, from 0 to 1. An empty name leaves it out.')
      .meta({ column: 'output' }),
    numTrees: z.int().min(1).max(10_000).default(100).describe('The number of trees.'),
    maxSamples: z
      .number()
      .gt(0)
      .refine((count) => count < 1 || Number.isInteger(count), 'Above 1, it is a whole number')
      .default(256)
      .describe('The most rows that each tree draws. Up to 1, a share of all rows.'),
    contamination: z
      .number()
      .min(0)
      .max(0.5)
      .optional()
      .describe(
        'The share of the training rows to flag. Without it, scores above 0.5 are flagged.',
      ),
    seed: seedValue.default(0).describe('The seed for random draws.'),
  }),
  fitted: z.strictObject({
    /** A leaf's prediction is its path length, as a share of a typical row's. */
    forest: forestSchema({ classifies: false, isSingleTree: false }).refine(
      ({ prediction }) => prediction.every((length) => length >= 0 && length < Infinity),
      'A path length must be finite and not negative',
    ),
    threshold: z.number().min(0).max(1),
  }),

  plan(params, columns, fitted) {
    const features = columns.read('featuresCol', VECTOR);
    if (fitted) requireSize(features, fitted.forest.numFeatures);
    if (params.predictionCol) {
      columns.add('predictionCol', { type: 'double', categories: { kind: 'nominal', count: 2 } });
    }
    if (params.anomalyScoreCol) columns.add('anomalyScoreCol', { type: 'double' });
  },

  fit({ featuresCol, numTrees, maxSamples, contamination, seed }, frame) {
    const x = finiteVectors(frame, featuresCol);
    if (x.size === 0) throw paramError(['featuresCol'], 'The vector of features has no values.');
    const wanted = maxSamples > 1 ? maxSamples : Math.floor(maxSamples * x.rowCount);
    const samples = Math.min(Math.max(wanted, 2), x.rowCount);
    if (samples * numTrees > MOST_DRAWN) {
      const problem = `${numTrees} trees of ${samples} rows draw more than ${grouped(MOST_DRAWN)} in all.`;
      throw paramError(['maxSamples'], `${problem} Lower maxSamples: a few hundred often do best.`);
    }
    const trees = native().growIsolationTrees(x, samples, numTrees, new SparkRandom(seed).bits(31));
    const forest = forestOf(trees, x.size);
    return { fitted: { forest, threshold: thresholdFor(forest, x, contamination) } };
  },

  bind(params, { forest, threshold }, row) {
    const features = row.vector(params.featuresCol);
    const field = row.field(params.featuresCol);
    const [prediction, anomalyScore] = [params.predictionCol, params.anomalyScoreCol].map((name) =>
      name ? row.number(name) : undefined,
    );
    const scoreOf = scorerOf(forest);
    return () => {
      requireFinite(features, field);
      const score = scoreOf(features);
      anomalyScore?.set(score);
      prediction?.set(Number(score > threshold));
      return true;
    };
  },

  transform(params, { forest, threshold }, frame) {
    const x = frame.vectors(params.featuresCol);
    if (x.nulls || !native().allFinite(x.values)) return undefined;
    const scores = anomalyScores(forest, x);
    return new Map<string, Column>([
      [params.predictionCol, numberColumn(scores.map((score) => Number(score > threshold)))],
      [params.anomalyScoreCol, numberColumn(scores)],
    ]);
  },

  summarize: ({ anomalyScoreCol }, { threshold }, scored) =>
    scored.has(anomalyScoreCol)
      ? scoreSummary(scored.numbers(anomalyScoreCol).values, threshold)
      : {},

  describe: (_, { forest, threshold }) => ({
    threshold,
    numTrees: forest.treeSizes.length,
    numSamples: forest.rawCount[0],
    totalNumNodes: forest.feature.length,
    numFeatures: forest.numFeatures,
  }),
});
