import type { VectorColumn } from '../frame/column.ts';

export interface Contingencies {
  readonly statistics: Float64Array;
  readonly valueCounts: Int32Array;
}

/** The kernels of native/kernels/columns, each described in its header. */
export interface ColumnKernels {
  columnContingencies(
    x: VectorColumn,
    classes: Int32Array,
    classCount: number,
    mostValues: number,
  ): Contingencies;
  columnCrossProducts(x: VectorColumn, means: Float64Array, y: Float64Array): Float64Array;
  columnQuantiles(x: VectorColumn, probabilities: Float64Array): Float64Array;
  columnSpreadBetween(
    x: VectorColumn,
    means: Float64Array,
    classes: Int32Array,
    classCount: number,
  ): Float64Array;
}
