import { z } from 'zod';
import {
  MOST_CLUSTERS,
  pointsOf,
  requireRoomForCenters,
  takePoints,
} from '../clustering/points.ts';
import { silhouette } from '../clustering/silhouette.ts';
import { type Numbered, numberDistinct } from '../frame/distinct.ts';
import { rowsWhere, takeDoubles } from '../frame/take.ts';
import { NUMERIC, VECTOR } from '../pipeline/column-plan.ts';
import { featuresCol, weightCol } from '../pipeline/params.ts';
import { planWeights } from '../pipeline/training-columns.ts';
import { dataError, quote } from '../validation/errors.ts';
import { grouped } from '../validation/grouped.ts';
import { defineEvaluator } from './evaluator.ts';
import { predictionCol, presentPredictions } from './predictions.ts';

export const clusteringEvaluator = defineEvaluator({
  type: 'ClusteringEvaluator',
  help: 'Measures how much nearer rows are to their own cluster than to the next, from −1 to 1.',
  params: z.strictObject({
    metricName: z
      .enum(['silhouette'])
      .default('silhouette')
      .describe('The metric that tuning and promotion compare.'),
    featuresCol,
    predictionCol: predictionCol.describe("Each row's cluster."),
    weightCol,
    distanceMeasure: z
      .enum(['squaredEuclidean', 'cosine'])
      .default('squaredEuclidean')
      .describe('How far apart two rows are.'),
  }),

  plan(params, columns) {
    columns.read('featuresCol', VECTOR);
    columns.read('predictionCol', NUMERIC);
    planWeights(params, columns);
  },

  metrics(params, scored) {
    let points = pointsOf(params, scored);
    let predictions = presentPredictions(scored, params.predictionCol);
    const { weights } = points;
    if (weights?.includes(0)) {
      const rows = rowsWhere(scored.rowCount, (row) => weights[row] > 0);
      [points, predictions] = [takePoints(points, rows), takeDoubles(predictions, rows)];
    }
    const { numbers, count } = clustersOf(predictions, params.predictionCol);
    requireRoomForCenters(count, points.x.size, 'predictionCol');
    return { silhouette: count > 1 ? silhouette(points, numbers, count) : Number.NaN };
  },

  isLargerBetter: () => true,
});

function clustersOf(predictions: Float64Array, column: string): Numbered {
  const clusters = numberDistinct(predictions, MOST_CLUSTERS);
  if (clusters) return clusters;
  const problem = `Column ${quote(column)} has more than ${grouped(MOST_CLUSTERS)} distinct values`;
  throw dataError(`${problem}, which is too many clusters.`, ['predictionCol']);
}
