import type { VectorColumn } from '../frame/column.ts';
import type { Planes } from './planes.ts';

export interface Assignment extends Partial<Planes> {
  readonly barred?: Int32Array;
  readonly labels: Int32Array;
}

export interface ClusterTotals {
  readonly sums: Float64Array;
  readonly weights: Float64Array;
  readonly costs: Float64Array;
}

/** Each is described in its header, under native/kernels/clustering/. */
export interface ClusteringKernels {
  assignRows(x: VectorColumn, assignment: Assignment): void;
  logDensities(
    x: VectorColumn,
    means: Float64Array,
    whiteners: Float64Array,
    logScales: Float64Array,
    terms: Float64Array,
  ): void;
  measureRows(
    x: VectorColumn,
    assignment: Assignment,
    centers: Float64Array,
    distances: Float64Array,
  ): void;
  shareRows(terms: Float64Array, weights: Float64Array | null, logTotals: Float64Array): void;
  totalClusters(
    x: VectorColumn,
    weights: Float64Array | null,
    assignment: Assignment,
    centers: Float64Array,
  ): ClusterTotals;
  unitRows(x: VectorColumn, out: Float64Array): void;
}
