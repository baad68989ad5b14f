import { z } from 'zod';
import { bisect } from '../../clustering/bisect.ts';
import {
  centersOf,
  descentOf,
  hierarchyOf,
  hierarchySchema,
  leavesOf,
} from '../../clustering/hierarchy.ts';
import { isCosine, pointsOf, requireRoomForCenters } from '../../clustering/points.ts';
import { SparkRandom } from '../../frame/random.ts';
import { seed } from '../../pipeline/params.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import {
  bindClusterer,
  clusterCount,
  clustererParams,
  describeCenters,
  distanceMeasure,
  planClusterer,
  sizeSummary,
} from './clusterer.ts';

export const bisectingKMeans = defineEstimator({
  type: 'BisectingKMeans',
  family: 'clustering',
  help: 'Divides the rows in two with k-means, and then each part again, until there are k.',
  params: z.strictObject({
    ...clustererParams,
    k: clusterCount
      .default(4)
      .describe('The number of clusters. There are fewer if none is left that can be divided.'),
    distanceMeasure,
    maxIter: z.int().min(1).default(20).describe('The most k-means iterations for one division.'),
    minDivisibleClusterSize: z
      .number()
      .gt(0)
      .default(1)
      .describe(
        'The fewest rows that a cluster needs to be divided. Below 1, a share of all rows.',
      ),
    seed: seed('org.apache.spark.ml.clustering.BisectingKMeans'),
  }),
  fitted: hierarchySchema,

  plan(params, columns, fitted) {
    const shape = fitted && { numFeatures: fitted.numFeatures, count: leavesOf(fitted).length };
    const { size = 0 } = planClusterer(params, columns, shape);
    if (!fitted) requireRoomForCenters(params.k, size, 'k');
  },

  fit(params, frame, context) {
    const root = bisect(pointsOf(params, frame), params, new SparkRandom(params.seed), context);
    const fitted = hierarchyOf(root);
    const trainingCost = leavesOf(fitted).reduce((sum, leaf) => sum + fitted.costs[leaf], 0);
    return { fitted, summary: { trainingCost, numIter: params.maxIter } };
  },

  bind: (params, fitted, row) => bindClusterer(params, row, descentOf(fitted, isCosine(params))),

  summarize: (params, fitted, scored) => sizeSummary(params, leavesOf(fitted).length, scored),

  describe: (params, fitted, columns) =>
    describeCenters(centersOf(fitted, leavesOf(fitted)), columns.field(params.featuresCol)),
});
