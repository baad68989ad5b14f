import type { SparseColumn } from '../../../frame/column.ts';
import type { Scalar } from '../../../frame/slot.ts';
import { native } from '../../../native/addon.ts';
import { nullError, type RowBinder, type RowFunction } from '../../../pipeline/row.ts';
import type { TokenColumn } from './tokens.ts';

/* From lists of terms to vectors of their counts, for a row and for a column. */

export interface Counting {
  readonly inputCol: string;
  readonly outputCol: string;
  readonly binary: boolean;
  /** The least count that is kept or, below 1, the least share of the list. */
  readonly minTF?: number;
}

/** A term's position in the vector, or -1 to leave it out. */
export type Placing = (term: Scalar) => number;

export function bindCounts(params: Counting, place: Placing, row: RowBinder): RowFunction {
  const { inputCol, binary, minTF = 1 } = params;
  const input = row.array(inputCol);
  const output = row.vector(params.outputCol);
  const counts = new Int32Array(output.size);
  const { indices } = output;
  return () => {
    const terms = input.value;
    if (terms === null) throw nullError(inputCol);
    let distinct = 0;
    for (const term of terms) {
      const position = place(term);
      if (position >= 0 && counts[position]++ === 0) indices[distinct++] = position;
    }
    sortFirst(indices, distinct);
    const least = minTF >= 1 ? minTF : minTF * terms.length;
    output.sparse();
    for (let k = 0; k < distinct; k++) {
      const position = indices[k];
      if (counts[position] >= least) output.push(position, binary ? 1 : counts[position]);
      counts[position] = 0;
    }
    return true;
  };
}

/** Up to here, sorting by insertion costs less than making a view to sort. */
const FEW = 48;

function sortFirst(values: Int32Array, count: number): void {
  if (count > FEW) values.subarray(0, count).sort();
  else {
    for (let i = 1; i < count; i++) {
      const value = values[i];
      let j = i;
      for (; j > 0 && values[j - 1] > value; j--) values[j] = values[j - 1];
      values[j] = value;
    }
  }
}

/** Places each distinct term once. */
export function countColumn(
  { binary, minTF = 1 }: Counting,
  place: Placing,
  { offsets, items }: TokenColumn,
  size: number,
): SparseColumn {
  const positions = new Int32Array(items.dictionary.length + 1);
  positions[0] = place(null);
  for (let code = 0; code < items.dictionary.length; code++) {
    positions[code + 1] = place(items.dictionary[code]);
  }
  const counted = native().countTerms(offsets, items.codes, positions, minTF, binary);
  return { kind: 'sparse', rowCount: offsets.length - 1, size, ...counted, nulls: null };
}
