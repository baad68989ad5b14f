import type { ClusteringKernels } from '../clustering/kernels.ts';
import type { Nulls, VectorColumn } from '../frame/column.ts';
import type { GraphKernels } from '../graph/kernels.ts';
import type { RecommendationKernels } from '../recommendation/kernels.ts';
import type { PatternKernels } from '../stages/recommendation/patterns/kernels.ts';
import type { ColumnKernels } from '../statistics/kernels.ts';
import type { TextKernels } from '../text/kernels.ts';
import type { TreeKernels } from '../tree/kernels.ts';
import type { TableKernels } from './table-kernels.ts';

export interface Moments {
  readonly count: number;
  readonly weightSum: number;
  readonly squaredWeightSum: number;
  readonly mean: Float64Array;
  readonly squaredDeviations: Float64Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
}

export interface Eigensystem {
  readonly values: Float64Array;
  readonly vectors: Float64Array;
}

export interface Examples {
  readonly features: VectorColumn;
  readonly labels: Float64Array;
  readonly weights: Float64Array | null;
}

export interface LossSpec {
  readonly name: 'logistic' | 'hinge' | 'softmax' | 'squared' | 'huber';
  readonly scale: number;
  readonly epsilon: number;
}

export interface LossSums {
  readonly loss: number;
  readonly scaleSlope: number;
}

export type InstructionSet = 'baseline' | 'avx2' | 'avx512';

/** What binding.cc exposes. Each kernel is described in its header, under kernels/. */
export interface Kernels
  extends ClusteringKernels,
    ColumnKernels,
    GraphKernels,
    PatternKernels,
    RecommendationKernels,
    TableKernels,
    TextKernels,
    TreeKernels {
  addRowHashes(x: VectorColumn, seed: number, hashes: Float64Array): void;
  addScaled(out: Float64Array, a: Float64Array, scale: number, b: Float64Array): void;
  allFinite(values: Float64Array): boolean;
  assembleDense(parts: readonly VectorColumn[], out: Float64Array): number;
  choleskyFactor(matrix: Float64Array, size: number): boolean;
  choleskyInverseDiagonal(factor: Float64Array, size: number): Float64Array;
  choleskySolve(factor: Float64Array, b: Float64Array): void;
  columnMoments(x: VectorColumn, weights: Float64Array | null): Moments;
  dot(a: Float64Array, b: Float64Array): number;
  gatherRows(values: Float64Array, width: number, rows: Int32Array, out: Float64Array): void;
  limitInstructionSet(widest: InstructionSet): InstructionSet;
  linearGradient(
    examples: Examples,
    loss: LossSpec,
    model: Float64Array,
    workspace: Float64Array,
  ): LossSums;
  linearMargins(
    x: VectorColumn,
    coefficients: Float64Array,
    intercepts: Float64Array,
    margins: Float64Array,
  ): void;
  linearWorkspaceSize(features: VectorColumn, outputs: number): number;
  multiply(out: Float64Array, matrix: Float64Array, vector: Float64Array): void;
  networkGradient(
    examples: Examples,
    sizes: Int32Array,
    weights: Float64Array,
    gradient: Float64Array,
  ): number;
  refineOrder(order: Int32Array, runStarts: Uint8Array, values: Float64Array, nulls: Nulls): number;
  scatterMatrix(
    x: VectorColumn,
    weights: Float64Array | null,
    mean: Float64Array | null,
  ): Float64Array;
  setThreads(count: number): void;
  symmetricEigen(matrix: Float64Array, size: number, vectorCount: number): Eigensystem;
  trimHeap(): void;
}
