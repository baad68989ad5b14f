import { concatenate } from '../linalg/vectors.ts';
import { native } from '../native/addon.ts';
import {
  type ArrayColumn,
  type Column,
  isVectorColumn,
  type ScalarColumn,
  type VectorColumn,
  vectorsOfOne,
} from './column.ts';
import type { Frame } from './frame.ts';
import { murmur3 } from './murmur3.ts';
import { rowsWhere } from './take.ts';

/* Row hashes are whole numbers below 2^53. They are stored, so what a row hashes to never changes. */

/**
 * A hash of each row's values in the named columns. The columns' order does not count, nor whether
 * a number is a long or a double, nor whether a vector is dense or sparse.
 */
export function hashRows(frame: Frame, names: readonly string[]): Float64Array {
  const hashes = new Float64Array(frame.rowCount);
  for (const name of names) {
    native().addRowHashes(asVectors(frame.column(name)), hashText(name), hashes);
  }
  return hashes;
}

const utf8 = new TextEncoder();

function hashText(text: string): number {
  const bytes = utf8.encode(text);
  return (murmur3(bytes, 1) >>> 11) * 2 ** 32 + (murmur3(bytes, 2) >>> 0);
}

function asVectors(column: Column): VectorColumn {
  if (isVectorColumn(column)) return column;
  if (column.kind === 'array') return listsAsVectors(column);
  return vectorsOfOne(asNumbers(column));
}

function asNumbers(column: ScalarColumn): Float64Array {
  if (column.kind === 'number') return column.values;
  const { codes, dictionary } = column;
  const words = Float64Array.from(dictionary, hashText);
  const values = new Float64Array(codes.length);
  for (let i = 0; i < codes.length; i++) values[i] = codes[i] < 0 ? Number.NaN : words[codes[i]];
  return values;
}

/** Each list as its length and then its items. */
function listsAsVectors({ offsets: starts, items, nulls }: ArrayColumn): VectorColumn {
  const rowCount = starts.length - 1;
  const numbers = asNumbers(items);
  const offsets = starts.map((start, row) => start + row);
  const indices = new Int32Array(offsets[rowCount]);
  const values = new Float64Array(offsets[rowCount]);
  let size = 1;
  for (let row = 0; row < rowCount; row++) {
    const length = starts[row + 1] - starts[row];
    values[offsets[row]] = nulls?.[row] ? Number.NaN : length;
    for (let k = 1; k <= length; k++) {
      indices[offsets[row] + k] = k;
      values[offsets[row] + k] = numbers[starts[row] + k - 1];
    }
    size = Math.max(size, length + 1);
  }
  return { kind: 'sparse', rowCount, size, offsets, indices, values, nulls: null };
}

/**
 * The positions in `hashes` that are left once each of `seen` has struck out one that equals it,
 * earliest first: of a row that occurs five times and was seen three times, the last two.
 */
export function unseenAmong(hashes: Float64Array, seen: Float64Array): Int32Array {
  const sorted = seen.toSorted();
  const struck = new Int32Array(sorted.length + 1);
  return rowsWhere(hashes.length, (row) => {
    const first = firstAtLeast(sorted, hashes[row]);
    if (sorted[first + struck[first]] !== hashes[row]) return true;
    struck[first]++;
    return false;
  });
}

function firstAtLeast(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function joinHashes(parts: readonly Float64Array[]): Float64Array {
  return concatenate(Float64Array, parts);
}
