import type { SparseColumn, VectorColumn } from '../frame/column.ts';

interface Topics {
  readonly topicsMatrix: Float64Array;
  readonly docConcentration: Float64Array;
  readonly topicConcentration: number;
}

/** Described in the headers under native/kernels/text. */
export interface TextKernels {
  tallyTerms(
    offsets: Int32Array,
    codes: Int32Array,
    termCount: number,
  ): { uses: Int32Array; rows: Int32Array };
  countTerms(
    offsets: Int32Array,
    codes: Int32Array,
    positions: Int32Array,
    least: number,
    binary: boolean,
  ): Pick<SparseColumn, 'offsets' | 'indices' | 'values'>;
  numberRuns(
    offsets: Int32Array,
    codes: Int32Array,
    length: number,
  ): { offsets: Int32Array; runs: Int32Array; starts: Int32Array };
  countPositive(x: VectorColumn): Float64Array;
  stepTopics(
    corpus: VectorColumn,
    batch: Int32Array,
    topics: Topics,
    rate: number,
    learnsPrior: boolean,
  ): void;
  boundTopics(corpus: VectorColumn, topics: Topics): number;
  scatterTopics(corpus: VectorColumn, topics: Topics, mixtures: Float64Array, seed: number): void;
  refineTopics(corpus: VectorColumn, topics: Topics, mixtures: Float64Array): number;
}
