import { z } from 'zod';
import { isCosine, MOST_CLUSTERS, noDirection } from '../../clustering/points.ts';
import { describedNames, type Field } from '../../frame/field.ts';
import type { Frame } from '../../frame/frame.ts';
import { vectorToJson } from '../../frame/json.ts';
import type { VectorSlot } from '../../frame/slot.ts';
import { vectorAt } from '../../linalg/vectors.ts';
import { type ColumnPlan, requireSize, VECTOR } from '../../pipeline/column-plan.ts';
import { featuresCol, predictionCol, weightCol } from '../../pipeline/params.ts';
import type { RowBinder, RowFunction } from '../../pipeline/row.ts';
import type { PlainData } from '../../pipeline/stage.ts';
import { planWeights, requireFinite } from '../../pipeline/training-columns.ts';

/* What the stages that put each row in a cluster share. */

export const clustererParams = { featuresCol, weightCol, predictionCol };

export type ClustererParams = z.output<z.ZodObject<typeof clustererParams>>;

export const clusterCount = z.int().min(2).max(MOST_CLUSTERS);

export const distanceMeasure = z
  .enum(['euclidean', 'cosine'])
  .default('euclidean')
  .describe('cosine compares only the directions of rows, and refuses a row of zeros.');

export interface ClusterShape {
  readonly numFeatures: number;
  readonly count: number;
}

/** Returns the features' field. */
export function planClusterer(
  params: ClustererParams,
  columns: ColumnPlan<ClustererParams>,
  shape?: ClusterShape,
): Field {
  const features = columns.read('featuresCol', VECTOR);
  planWeights(params, columns);
  if (shape) requireSize(features, shape.numFeatures);
  const categories = { kind: 'nominal', count: shape?.count } as const;
  if (params.predictionCol) columns.add('predictionCol', { type: 'long', categories });
  return features;
}

export function bindClusterer(
  params: ClustererParams,
  row: RowBinder,
  clusterOf: (features: VectorSlot) => number,
): RowFunction {
  const features = row.vector(params.featuresCol);
  const field = row.field(params.featuresCol);
  const prediction = params.predictionCol ? row.number(params.predictionCol) : undefined;
  const needsDirection = isCosine(params);
  return () => {
    requireFinite(features, field);
    if (needsDirection && isZero(features)) throw noDirection(field.name);
    // Other outputs may come from the same work, so it is done even with no predictionCol.
    const cluster = clusterOf(features);
    prediction?.set(cluster);
    return true;
  };
}

function isZero({ count, values }: VectorSlot): boolean {
  for (let k = 0; k < count; k++) if (values[k] !== 0) return false;
  return true;
}

/** How many of the training rows each cluster has. As in Spark, there are at least `k` counts. */
export function sizeSummary(
  params: ClustererParams & { readonly k: number },
  count: number,
  scored: Frame,
): PlainData {
  if (!params.predictionCol) return {};
  const { values } = scored.numbers(params.predictionCol);
  const sizes = new Float64Array(Math.max(count, params.k));
  for (let row = 0; row < values.length; row++) sizes[values[row]]++;
  return { clusterSizes: Array.from(sizes) };
}

export function describeCenters(centers: readonly Float64Array[], features: Field): PlainData {
  return {
    clusterCenters: centers.map(vectorToJson),
    numFeatures: features.size,
    featureNames: describedNames(features),
  };
}

/** The vectors that lie one after another in `values`. */
export function vectorsIn(values: Float64Array, size: number): Float64Array[] {
  return Array.from({ length: values.length / size }, (_, c) => vectorAt(values, size, c));
}
