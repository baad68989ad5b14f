import { native } from '../native/addon.ts';
import { type Column, type Nulls, nullsOrNone, type ScalarColumn } from './column.ts';

/** The given rows of `column`, in the given order. */
export function takeColumn(column: Column, rows: Int32Array): Column {
  if (column.kind === 'number' || column.kind === 'string') return takeScalars(column, rows);
  const nulls = takeNulls(column.nulls, rows);
  const rowCount = rows.length;
  if (column.kind === 'dense') {
    return { ...column, rowCount, nulls, values: takeBlocks(column.values, column.size, rows) };
  }
  const { offsets, entries } = takeRanges(column.offsets, rows);
  if (column.kind === 'array') {
    return { kind: 'array', offsets, nulls, items: takeScalars(column.items, entries) };
  }
  const indices = takeIntegers(column.indices, entries);
  const values = takeDoubles(column.values, entries);
  return { ...column, rowCount, nulls, offsets, indices, values };
}

function takeScalars(column: ScalarColumn, rows: Int32Array): ScalarColumn {
  if (column.kind === 'string') return { ...column, codes: takeIntegers(column.codes, rows) };
  const { exact } = column;
  return {
    kind: 'number',
    values: takeDoubles(column.values, rows),
    nulls: takeNulls(column.nulls, rows),
    exact: exact && BigInt64Array.from(rows, (row) => exact[row]),
  };
}

export function takeDoubles(values: Float64Array, rows: Int32Array): Float64Array {
  return takeBlocks(values, 1, rows);
}

export function takeIntegers(values: Int32Array, rows: Int32Array): Int32Array {
  const taken = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = values[rows[i]];
  return taken;
}

function takeNulls(nulls: Nulls, rows: Int32Array): Nulls {
  return nulls && nullsOrNone(new Uint8Array(rows.length).map((_, i) => nulls[rows[i]]));
}

function takeBlocks(values: Float64Array, size: number, rows: Int32Array): Float64Array {
  const taken = new Float64Array(rows.length * size);
  native().gatherRows(values, size, rows, taken);
  return taken;
}

/** New offsets for the rows, and where each of their entries was. */
function takeRanges(
  source: Int32Array,
  rows: Int32Array,
): { offsets: Int32Array; entries: Int32Array } {
  const offsets = new Int32Array(rows.length + 1);
  for (let i = 0; i < rows.length; i++) {
    offsets[i + 1] = offsets[i] + source[rows[i] + 1] - source[rows[i]];
  }
  const entries = new Int32Array(offsets[rows.length]);
  for (let i = 0, to = 0; i < rows.length; i++) {
    for (let from = source[rows[i]]; from < source[rows[i] + 1]; from++) entries[to++] = from;
  }
  return { offsets, entries };
}

/** The numbers of the rows that pass `test`, ascending. */
export function rowsWhere(rowCount: number, test: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(rowCount);
  let count = 0;
  for (let row = 0; row < rowCount; row++) if (test(row)) rows[count++] = row;
  return rows.subarray(0, count);
}
