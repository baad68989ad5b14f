import type {
  ArrayColumn,
  Column,
  DenseColumn,
  NumberColumn,
  SparseColumn,
  VectorColumn,
} from './column.ts';
import {
  type ArraySlot,
  getScalar,
  NumberSlot,
  type Scalar,
  type Slot,
  StringSlot,
  VectorSlot,
} from './slot.ts';

/** Copies one row of a column into a slot. */
export type ColumnReader = (row: number) => void;

/** `slot` must suit the column's type. */
export function columnReader(column: Column, slot: Slot): ColumnReader {
  switch (column.kind) {
    case 'number':
      return numberReader(column, slot as NumberSlot);
    case 'string': {
      const { codes, dictionary } = column;
      return (row) => {
        (slot as StringSlot).value = codes[row] < 0 ? null : dictionary[codes[row]];
      };
    }
    case 'dense':
      return denseReader(column, slot as VectorSlot);
    case 'sparse':
      return sparseReader(column, slot as VectorSlot);
    case 'array':
      return arrayReader(column, slot as ArraySlot);
  }
}

/** Each row's value at one position of its vector. */
export function valuesAt(column: VectorColumn, position: number): Float64Array {
  const slot = new VectorSlot(column.size);
  const read = columnReader(column, slot);
  const values = new Float64Array(column.rowCount);
  for (let row = 0; row < values.length; row++) {
    read(row);
    values[row] = slot.get(position);
  }
  return values;
}

function numberReader({ values, nulls, exact }: NumberColumn, slot: NumberSlot): ColumnReader {
  return (row) => {
    if (nulls !== null && nulls[row] === 1) slot.setNull();
    else if (exact && Math.abs(values[row]) > Number.MAX_SAFE_INTEGER) slot.setLong(exact[row]);
    else slot.set(values[row]);
  };
}

function denseReader({ values, size, nulls }: DenseColumn, slot: VectorSlot): ColumnReader {
  return (row) => {
    if (nulls !== null && nulls[row] === 1) return slot.setNull();
    const target = slot.dense();
    for (let i = 0, from = row * size; i < size; i++) target[i] = values[from + i];
  };
}

function sparseReader(column: SparseColumn, slot: VectorSlot): ColumnReader {
  const { offsets, indices, values, nulls } = column;
  return (row) => {
    if (nulls !== null && nulls[row] === 1) return slot.setNull();
    slot.sparse();
    for (let k = offsets[row]; k < offsets[row + 1]; k++) slot.push(indices[k], values[k]);
  };
}

function arrayReader({ offsets, items, nulls }: ArrayColumn, slot: ArraySlot): ColumnReader {
  const item = items.kind === 'string' ? new StringSlot() : new NumberSlot();
  const readItem = columnReader(items, item);
  return (row) => {
    if (nulls !== null && nulls[row] === 1) return slot.setNull();
    const list: Scalar[] = [];
    for (let k = offsets[row]; k < offsets[row + 1]; k++) {
      readItem(k);
      list.push(getScalar(item));
    }
    slot.value = list;
  };
}
