/** One byte for each row, 1 where the row is null. `null` when no row is. */
export type Nulls = Uint8Array | null;

/** Doubles, longs, booleans (0 or 1), dates (days since 1970) and timestamps (microseconds). */
export interface NumberColumn {
  readonly kind: 'number';
  /** NaN where the row is null, so that one test finds both kinds of missing value. */
  readonly values: Float64Array;
  readonly nulls: Nulls;
  /** Every row's digits, for a long column that has a value which a double would round. */
  readonly exact?: BigInt64Array;
}

export interface StringColumn {
  readonly kind: 'string';
  /** Positions in `dictionary`, or -1 for null. */
  readonly codes: Int32Array;
  /** Distinct strings, not all of which need occur. */
  readonly dictionary: readonly string[];
}

/** Vectors in one row-major block. A null row holds zeros. */
export interface DenseColumn {
  readonly kind: 'dense';
  readonly rowCount: number;
  readonly size: number;
  readonly values: Float64Array;
  readonly nulls: Nulls;
}

/** Vectors as compressed sparse rows: row r is entries `offsets[r]` up to `offsets[r + 1]`. */
export interface SparseColumn {
  readonly kind: 'sparse';
  readonly rowCount: number;
  readonly size: number;
  readonly offsets: Int32Array;
  /** Ascending within a row. */
  readonly indices: Int32Array;
  readonly values: Float64Array;
  readonly nulls: Nulls;
}

/** Lists: row r is `items` from `offsets[r]` up to `offsets[r + 1]`. */
export interface ArrayColumn {
  readonly kind: 'array';
  readonly offsets: Int32Array;
  readonly items: ScalarColumn;
  readonly nulls: Nulls;
}

export type ScalarColumn = NumberColumn | StringColumn;
export type VectorColumn = DenseColumn | SparseColumn;

/** Columns never change once made, so frames share them freely. */
export type Column = ScalarColumn | VectorColumn | ArrayColumn;

export function numberColumn(values: Float64Array): NumberColumn {
  return { kind: 'number', values, nulls: null };
}

export function denseColumn(rowCount: number, size: number, values: Float64Array): DenseColumn {
  return { kind: 'dense', rowCount, size, values, nulls: null };
}

/** Each number as a vector of its own, which is how kernels take a column of them. It is not a copy. */
export function vectorsOfOne(values: Float64Array): DenseColumn {
  return denseColumn(values.length, 1, values);
}

export function isVectorColumn(column: Column): column is VectorColumn {
  return column.kind === 'dense' || column.kind === 'sparse';
}

export function isNullAt(column: Column, row: number): boolean {
  return column.kind === 'string' ? column.codes[row] < 0 : column.nulls?.[row] === 1;
}

/** The row that holds the `k`th of a vector column's `values`. */
export function rowOfEntry(column: VectorColumn, k: number): number {
  if (column.kind === 'dense') return Math.floor(k / column.size);
  return column.offsets.findIndex((offset) => offset > k) - 1;
}

/** `flags`, or null if none is set. */
export function nullsOrNone(flags: Uint8Array): Nulls {
  return flags.includes(1) ? flags : null;
}
