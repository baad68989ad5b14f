import { z } from 'zod';
import { lloyd } from '../../clustering/lloyd.ts';
import { nearestBy, planesOf } from '../../clustering/planes.ts';
import {
  firstZeroRow,
  isCosine,
  pointsOf,
  requireRoomForCenters,
} from '../../clustering/points.ts';
import { randomCenters, scalableCenters } from '../../clustering/seeding.ts';
import { streamingStep } from '../../clustering/streaming.ts';
import { numberColumn } from '../../frame/column.ts';
import { SparkRandom } from '../../frame/random.ts';
import { native } from '../../native/addon.ts';
import { clusterOnly, maxBlockSizeInMB, seed } from '../../pipeline/params.ts';
import { defineEstimator, finiteDoubles } from '../../pipeline/stage.ts';
import {
  bindClusterer,
  clusterCount,
  clustererParams,
  describeCenters,
  distanceMeasure,
  planClusterer,
  sizeSummary,
  vectorsIn,
} from './clusterer.ts';

const shapeSchema = z.strictObject({
  numFeatures: z.int().positive(),
  /** One after another. */
  clusterCenters: finiteDoubles,
  /** The weight of the rows behind each centre, for online updates. Spark saves none. */
  clusterWeights: finiteDoubles.optional(),
});

function countOf({ clusterCenters, numFeatures }: z.infer<typeof shapeSchema>): number {
  return clusterCenters.length / numFeatures;
}

export const kMeans = defineEstimator({
  type: 'KMeans',
  family: 'clustering',
  help: 'Finds k centres, and puts each row with the nearest.',
  params: z.strictObject({
    ...clustererParams,
    k: clusterCount
      .default(2)
      .describe('The number of clusters. There are fewer only if fewer rows are distinct.'),
    distanceMeasure,
    initMode: z
      .enum(['k-means||', 'random'])
      .default('k-means||')
      .describe('Where the centres start: spread out over the rows, or at any k of them.'),
    initSteps: z
      .int()
      .min(1)
      .max(100)
      .default(2)
      .describe('The rounds in which k-means|| draws candidates for the first centres.'),
    maxIter: z.int().min(0).default(20).describe('The most times that the centres move.'),
    tol: z.number().min(0).default(1e-4).describe('Stops once no centre moves further than this.'),
    seed: seed('org.apache.spark.ml.clustering.KMeans'),
    solver: clusterOnly(z.enum(['auto', 'row', 'block']).default('auto')),
    maxBlockSizeInMB,
  }),
  fitted: shapeSchema
    .refine(
      (fitted) => Number.isInteger(countOf(fitted)) && countOf(fitted) > 0,
      'clusterCenters must hold whole centres of numFeatures values',
    )
    .refine(
      (fitted) =>
        !fitted.clusterWeights ||
        (fitted.clusterWeights.length === countOf(fitted) &&
          fitted.clusterWeights.every((weight) => weight >= 0)),
      'clusterWeights must have a weight for each centre, and none negative',
    ),

  plan(params, columns, fitted) {
    const shape = fitted && { numFeatures: fitted.numFeatures, count: countOf(fitted) };
    const { size = 0 } = planClusterer(params, columns, shape);
    if (!fitted) requireRoomForCenters(params.k, size, 'k');
  },

  fit(params, frame, context) {
    const points = pointsOf(params, frame);
    const random = new SparkRandom(params.seed);
    const start =
      params.initMode === 'random'
        ? randomCenters(points, params.k, random)
        : scalableCenters(points, params.k, params.initSteps, random);
    const { centers, totals, history } = lloyd(points, start, params, context);
    return {
      fitted: {
        numFeatures: points.x.size,
        clusterCenters: centers,
        clusterWeights: totals.weights,
      },
      summary: { trainingCost: totals.cost, numIter: history.length, objectiveHistory: history },
    };
  },

  update: (params, fitted, batch, options) => ({
    ...fitted,
    ...streamingStep(fitted, pointsOf(params, batch), options),
  }),

  bind: (params, { clusterCenters, numFeatures }, row) =>
    bindClusterer(params, row, nearestBy(planesOf(clusterCenters, numFeatures, isCosine(params)))),

  transform(params, { clusterCenters, numFeatures }, frame) {
    const x = frame.vectors(params.featuresCol);
    if (x.nulls || !native().allFinite(x.values)) return undefined;
    if (isCosine(params) && firstZeroRow(x) >= 0) return undefined;
    const labels = new Int32Array(x.rowCount);
    native().assignRows(x, { ...planesOf(clusterCenters, numFeatures, isCosine(params)), labels });
    return new Map([[params.predictionCol, numberColumn(new Float64Array(labels))]]);
  },

  summarize: (params, fitted, scored) => sizeSummary(params, countOf(fitted), scored),

  describe: (params, { clusterCenters, clusterWeights, numFeatures }, columns) => ({
    ...describeCenters(vectorsIn(clusterCenters, numFeatures), columns.field(params.featuresCol)),
    clusterWeights,
  }),
});
