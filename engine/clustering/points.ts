import { denseColumn, type VectorColumn } from '../frame/column.ts';
import type { Frame } from '../frame/frame.ts';
import { takeColumn, takeDoubles } from '../frame/take.ts';
import { native } from '../native/addon.ts';
import { atRow, ValueError } from '../pipeline/row.ts';
import { finiteVectors, rowWeights } from '../pipeline/training-columns.ts';
import { dataError, type InputError, paramError, quote } from '../validation/errors.ts';
import { grouped } from '../validation/grouped.ts';

/**
 * Rows to cluster. Under the cosine distance they have length 1, where that distance is half the
 * squared Euclidean one, so the same passes serve both.
 */
export interface Points {
  readonly x: VectorColumn;
  readonly weights: Float64Array | null;
  readonly isCosine: boolean;
}

export interface PointParams {
  readonly featuresCol: string;
  readonly weightCol?: string;
  readonly distanceMeasure?: string;
}

export const MOST_CLUSTERS = 10_000;

/** Centres are dense, however sparse the rows. */
export const MOST_CENTER_VALUES = 2 ** 24;

export function isCosine({ distanceMeasure }: PointParams): boolean {
  return distanceMeasure === 'cosine';
}

export function pointsOf(params: PointParams, frame: Frame): Points {
  const { featuresCol } = params;
  const x = finiteVectors(frame, featuresCol);
  if (x.size === 0) throw dataError(`Column ${quote(featuresCol)} has no values.`, ['featuresCol']);
  const weights = rowWeights(frame, params.weightCol);
  if (!isCosine(params)) return { x, weights, isCosine: false };
  const zero = firstZeroRow(x);
  if (zero >= 0) throw atRow(frame, zero, noDirection(featuresCol));
  return { x: { ...x, values: directionsOf(x) }, weights, isCosine: true };
}

export function takePoints(points: Points, rows: Int32Array): Points {
  const x = takeColumn(points.x, rows) as VectorColumn;
  return { ...points, x, weights: points.weights && takeDoubles(points.weights, rows) };
}

/** The given rows as dense vectors, one after another. */
export function centersAt(x: VectorColumn, rows: ArrayLike<number>): Float64Array {
  const centers = new Float64Array(rows.length * x.size);
  native().assembleDense([takeColumn(x, Int32Array.from(rows)) as VectorColumn], centers);
  return centers;
}

/** A squared Euclidean distance between points, in the distance that the user chose. */
export function asCost({ isCosine }: Points, squared: number): number {
  return isCosine ? squared / 2 : squared;
}

/** Means as centres, which under the cosine distance have length 1. */
export function asCenters({ x: { size }, isCosine }: Points, values: Float64Array): Float64Array {
  if (!isCosine) return values;
  return directionsOf(denseColumn(values.length / size, size, values));
}

function directionsOf(x: VectorColumn): Float64Array {
  const values = new Float64Array(x.values.length);
  native().unitRows(x, values);
  return values;
}

/** Or -1. */
export function firstZeroRow(x: VectorColumn): number {
  const startOf = (row: number): number => (x.kind === 'dense' ? row * x.size : x.offsets[row]);
  for (let row = 0; row < x.rowCount; row++) {
    let k = startOf(row);
    const end = startOf(row + 1);
    while (k < end && x.values[k] === 0) k++;
    if (k === end) return row;
  }
  return -1;
}

export function noDirection(column: string): ValueError {
  const problem = 'is all zeros, so it has no cosine distance from anything.';
  return new ValueError(column, problem, ['distanceMeasure']);
}

export function overflowError(): InputError {
  const detail = 'Distances between rows overflow. Scale the features, or any weights, down.';
  return dataError(detail, ['featuresCol']);
}

export function requireRoomForCenters(count: number, size: number, param: string): void {
  if (count * size <= MOST_CENTER_VALUES) return;
  const problem = `${count} centres of ${size} features are more than ${grouped(MOST_CENTER_VALUES)} values.`;
  throw paramError([param], `${problem} Use fewer clusters, or fewer features.`);
}
