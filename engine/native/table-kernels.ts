import type { ScalarType } from '../frame/field.ts';

export interface CsvRows {
  readonly bytes: Uint8Array;
  readonly starts: Uint32Array;
}

export interface CsvFormat {
  readonly delimiter: string;
  readonly nullValues: readonly string[];
  readonly header: readonly string[];
}

/** The cells of a column that the kernel reads by itself. kernels/csv/values.h spells them out. */
export type PlainSpelling =
  | 'none'
  | 'long'
  | 'double'
  | 'decimal-comma'
  | 'three-decimals'
  | 'boolean'
  | 'date'
  | 'timestamp'
  | 'composed-text'
  | 'text';

/** A scalar for each row. */
export interface Cells {
  /** The nearest double, 0 for text, and NaN for null. */
  readonly values: Float64Array;
  /** A long or a timestamp exactly, or where text lies in its block. */
  readonly words: BigInt64Array;
}

/** How many of a column's cells were read, and which were left over. */
export interface CellsOutcome {
  readonly count: number;
  readonly min: number;
  readonly max: number;
  readonly rows: Int32Array;
  readonly codes: Int32Array;
  readonly readAbove: Int32Array;
  readonly texts: readonly string[];
}

export interface ParsedCells {
  readonly isRegular: boolean;
  readonly columns: readonly CellsOutcome[];
  readonly trimmed: Int32Array;
}

export interface ParquetPage {
  readonly start: number;
  readonly size: number;
  readonly uncompressedSize: number;
  readonly valueCount: number;
}

export interface ParquetChunk {
  readonly dictionary: ParquetPage;
  readonly data: ParquetPage;
  readonly isSnappy: boolean;
  readonly nullCount: number;
  readonly min: Uint8Array;
  readonly max: Uint8Array;
}

export interface Tally {
  readonly values: Float64Array;
  readonly exact: BigInt64Array | undefined;
  readonly totals: Float64Array;
  readonly edges: Float64Array;
  readonly bins: Float64Array;
  readonly seen: BigUint64Array;
  readonly mostSeen: number;
  readonly registers: Uint8Array;
}

/** For datasets. Each is described in its header: kernels/csv, kernels/parquet and kernels/tally.h. */
export interface TableKernels {
  findCsvRows(bytes: Uint8Array, most: number): { starts: Uint32Array; lines: Uint32Array };
  parseCsvCells(
    rows: CsvRows,
    format: CsvFormat,
    columns: readonly (Cells & { readonly spelling: PlainSpelling })[],
  ): ParsedCells;
  encodeParquetPages(
    columns: readonly (Cells & { readonly type: ScalarType })[],
    text: Uint8Array,
    out: Uint8Array,
  ): ParquetChunk[];
  tallyColumns(columns: readonly Tally[]): void;
}
