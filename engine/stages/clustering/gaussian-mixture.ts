import { z } from 'zod';
import { fitMixture } from '../../clustering/expectation-maximisation.ts';
import {
  featureCount,
  gaussiansSchema,
  logDensities,
  logDensitiesBy,
} from '../../clustering/gaussians.ts';
import { lloyd } from '../../clustering/lloyd.ts';
import { pointsOf } from '../../clustering/points.ts';
import { scalableCenters } from '../../clustering/seeding.ts';
import { type Column, denseColumn, numberColumn } from '../../frame/column.ts';
import { describedNames } from '../../frame/field.ts';
import { SparkRandom } from '../../frame/random.ts';
import { native } from '../../native/addon.ts';
import { aggregationDepth, seed } from '../../pipeline/params.ts';
import { ValueError } from '../../pipeline/row.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { paramError } from '../../validation/errors.ts';
import { grouped } from '../../validation/grouped.ts';
import {
  bindClusterer,
  clusterCount,
  clustererParams,
  planClusterer,
  sizeSummary,
  vectorsIn,
} from './clusterer.ts';

const MOST_FEATURES = 1024;
const MOST_COVARIANCES = 2 ** 22;
/** A fit holds each component's share of each row. */
const MOST_SHARES = 2 ** 27;

/** Spark adds this density to each component's, so a row far from all is shared out evenly. */
export const FLOOR = Number.EPSILON;
/** The floor is left out where it would move a tenth of the training rows' probabilities by 1%. */
const FLOOR_MATTERS = { ratio: 100, share: 0.1 };

export const gaussianMixture = defineEstimator({
  type: 'GaussianMixture',
  family: 'clustering',
  help: 'Models the rows as a mix of k normal distributions, and gives the chance of each.',
  params: z.strictObject({
    ...clustererParams,
    probabilityCol: z
      .string()
      .default('probability')
      .describe("The column to add for each component's probability. An empty name leaves it out."),
    k: clusterCount
      .default(2)
      .describe('The number of components. There are fewer only if fewer rows are distinct.'),
    maxIter: z.int().min(0).default(100).describe('The most times that the components move.'),
    tol: z
      .number()
      .min(0)
      .default(0.01)
      .describe('Stops once the log-likelihood of all rows changes by no more than this.'),
    seed: seed('org.apache.spark.ml.clustering.GaussianMixture'),
    aggregationDepth,
  }),
  fitted: z.strictObject({ gaussians: gaussiansSchema, densityFloor: z.literal([0, FLOOR]) }),

  plan(params, columns, fitted) {
    const count = fitted?.gaussians.weights.length;
    const shape = fitted && { numFeatures: featureCount(fitted.gaussians), count: count ?? 0 };
    const { size = 0 } = planClusterer(params, columns, shape);
    if (params.probabilityCol) columns.add('probabilityCol', { type: 'vector', size: count });
    if (!fitted) requireRoomForCovariances(params.k, size);
  },

  fit(params, frame, context) {
    const { k } = params;
    if (Math.min(k, frame.rowCount) * frame.rowCount > MOST_SHARES) {
      const problem = `k times the ${frame.rowCount} rows is more than ${grouped(MOST_SHARES)}.`;
      throw paramError(['k'], `${problem} Use fewer components, or a sample of the rows.`);
    }
    const points = pointsOf(params, frame);
    const centers = scalableCenters(points, k, 2, new SparkRandom(params.seed));
    const start = lloyd(points, centers, { maxIter: 10, tol: 0 });
    const { gaussians, logTotals, ...summary } = fitMixture(points, start, params, context);
    const faint = Math.log(FLOOR_MATTERS.ratio * k * FLOOR);
    const faintRows = logTotals.reduce((count, logTotal) => count + Number(logTotal < faint), 0);
    const densityFloor = faintRows > FLOOR_MATTERS.share * frame.rowCount ? 0 : FLOOR;
    return { fitted: { gaussians, densityFloor }, summary };
  },

  bind(params, { gaussians, densityFloor }, row) {
    const measure = logDensitiesBy(gaussians);
    const spare = new Float64Array(gaussians.weights.length);
    const probability = params.probabilityCol ? row.vector(params.probabilityCol) : undefined;
    const logFloor = Math.log(densityFloor);
    return bindClusterer(params, row, (features) => {
      const terms = probability?.dense() ?? spare;
      measure(features, terms);
      const likeliest = intoProbabilities(terms, 0, terms.length, logFloor);
      if (likeliest >= 0) return likeliest;
      throw new ValueError(params.featuresCol, 'has values so large that its density overflows.');
    });
  },

  transform(params, { gaussians, densityFloor }, frame) {
    const x = frame.vectors(params.featuresCol);
    const { rowCount } = x;
    const size = gaussians.weights.length;
    if (x.nulls || rowCount * size > MOST_SHARES || !native().allFinite(x.values)) return undefined;
    const terms = new Float64Array(rowCount * size);
    logDensities(gaussians, x, terms);
    const [values, predictions] = [new Float64Array(terms.length), new Float64Array(rowCount)];
    const logFloor = Math.log(densityFloor);
    for (let row = 0; row < rowCount; row++) {
      for (let c = 0; c < size; c++) values[row * size + c] = terms[c * rowCount + row];
      predictions[row] = intoProbabilities(values, row * size, (row + 1) * size, logFloor);
      if (predictions[row] < 0) return undefined;
    }
    return new Map<string, Column>([
      [params.predictionCol, numberColumn(predictions)],
      [params.probabilityCol, denseColumn(rowCount, size, values)],
    ]);
  },

  summarize: (params, { gaussians }, scored) =>
    sizeSummary(params, gaussians.weights.length, scored),

  describe(params, { gaussians, densityFloor }, columns) {
    const size = featureCount(gaussians);
    const covariances = vectorsIn(gaussians.covariances, size * size);
    return {
      weights: gaussians.weights,
      gaussians: vectorsIn(gaussians.means, size).map((mean, c) => ({
        mean,
        cov: vectorsIn(covariances[c], size),
      })),
      densityFloor,
      numFeatures: size,
      featureNames: describedNames(columns.field(params.featuresCol)),
    };
  },
});

/** Turns log densities into probabilities. Returns the first likeliest, or -1 if they overflow. */
function intoProbabilities(
  terms: Float64Array,
  start: number,
  end: number,
  logFloor: number,
): number {
  let top = logFloor;
  for (let at = start; at < end; at++) top = Math.max(top, terms[at]);
  if (!Number.isFinite(top)) return -1;
  const floor = Math.exp(logFloor - top);
  let total = 0;
  for (let at = start; at < end; at++) {
    terms[at] = floor + Math.exp(terms[at] - top);
    total += terms[at];
  }
  let likeliest = start;
  for (let at = start; at < end; at++) {
    terms[at] /= total;
    if (terms[at] > terms[likeliest]) likeliest = at;
  }
  return likeliest - start;
}

export function requireRoomForCovariances(k: number, size: number): void {
  if (size > MOST_FEATURES) {
    const problem = `A mixture takes up to ${MOST_FEATURES} features, and there are ${size}.`;
    throw paramError(['featuresCol'], `${problem} Reduce them, or use KMeans.`);
  }
  if (k * size * size <= MOST_COVARIANCES) return;
  const problem = `${k} covariances of ${size} features are more than ${grouped(MOST_COVARIANCES)} values.`;
  throw paramError(['k'], `${problem} Use fewer components, or fewer features.`);
}
