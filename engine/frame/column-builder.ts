import { type Column, nullsOrNone, type ScalarColumn, type VectorColumn } from './column.ts';
import { type DataType, isArrayType, itemType } from './field.ts';
import { requireRoom } from './room.ts';
import {
  type ArraySlot,
  createSlot,
  type NumberSlot,
  type ScalarSlot,
  type Slot,
  type StringSlot,
  setScalar,
  type VectorSlot,
} from './slot.ts';

/** Collects a slot's values, one row at a time, into a column. */
export interface ColumnBuilder<Built extends Column = Column> {
  append(): void;
  finish(): Built;
}

/** `capacity` is the most rows that will be appended. */
export function columnBuilder(type: DataType, slot: Slot, capacity: number): ColumnBuilder {
  if (isArrayType(type)) return arrayBuilder(itemType(type), slot as ArraySlot, capacity);
  if (slot.kind === 'vector') return vectorBuilder(slot, capacity);
  return scalarBuilder(slot as ScalarSlot, capacity);
}

function scalarBuilder(slot: ScalarSlot, capacity: number): ColumnBuilder<ScalarColumn> {
  return slot.kind === 'string' ? stringBuilder(slot, capacity) : numberBuilder(slot, capacity);
}

/** `array` if it has room for `length` elements, or else a copy that has. */
export function reserve<T extends Float64Array | Int32Array | Uint8Array>(
  array: T,
  length: number,
): T {
  if (length <= array.length) return array;
  const grown = new (array.constructor as new (length: number) => T)(2 * length);
  grown.set(array);
  return grown;
}

function numberBuilder(slot: NumberSlot, capacity: number): ColumnBuilder<ScalarColumn> {
  let values = new Float64Array(capacity);
  let nulls = new Uint8Array(capacity);
  const wide = new Map<number, bigint>();
  let count = 0;
  return {
    append() {
      if (count === values.length) {
        values = reserve(values, count + 1);
        nulls = reserve(nulls, count + 1);
      }
      if (slot.isNull) nulls[count] = 1;
      else if (slot.exact !== null) wide.set(count, slot.exact);
      values[count++] = slot.value;
    },
    finish() {
      const kept = values.subarray(0, count);
      const digits = (value: number, row: number): bigint =>
        wide.get(row) ?? BigInt(Number.isFinite(value) ? Math.trunc(value) : 0);
      const exact = wide.size > 0 ? BigInt64Array.from(kept, digits) : undefined;
      return { kind: 'number', values: kept, nulls: nullsOrNone(nulls.subarray(0, count)), exact };
    },
  };
}

function stringBuilder(slot: StringSlot, capacity: number): ColumnBuilder<ScalarColumn> {
  let codes = new Int32Array(capacity);
  const codeOf = new Map<string, number>();
  let count = 0;
  return {
    append() {
      let code = slot.value === null ? -1 : codeOf.get(slot.value);
      if (code === undefined) {
        code = codeOf.size;
        codeOf.set(slot.value as string, code);
      }
      codes = reserve(codes, count + 1);
      codes[count++] = code;
    },
    finish: () => ({
      kind: 'string',
      codes: codes.subarray(0, count),
      dictionary: [...codeOf.keys()],
    }),
  };
}

/** The column is dense if its first vector is, and sparse otherwise. */
function vectorBuilder(slot: VectorSlot, capacity: number): ColumnBuilder<VectorColumn> {
  const { size } = slot;
  const nulls = new Uint8Array(capacity);
  const offsets = new Int32Array(capacity + 1);
  let layout: 'dense' | 'sparse' | undefined;
  let indices = new Int32Array(0);
  let values = new Float64Array(0);
  let rowCount = 0;

  function appendEntries(): void {
    let end = offsets[rowCount];
    if (end + slot.count > values.length) requireRoom(2 * (end + slot.count), 'The sparse vectors');
    indices = reserve(indices, end + slot.count);
    values = reserve(values, end + slot.count);
    for (let k = 0; k < slot.count; k++, end++) {
      indices[end] = slot.indices[k];
      values[end] = slot.values[k];
    }
    offsets[rowCount + 1] = end;
  }

  return {
    append() {
      if (slot.isNull) nulls[rowCount] = 1;
      else if (layout === undefined) {
        layout = slot.isSparse ? 'sparse' : 'dense';
        if (layout === 'dense') {
          requireRoom(capacity * size, `${capacity} dense vectors of ${size} values`);
          values = new Float64Array(capacity * size);
        }
      }
      if (layout === 'dense') slot.copyTo(values, rowCount * size);
      else appendEntries();
      rowCount++;
    },
    finish() {
      const shape = { rowCount, size, nulls: nullsOrNone(nulls.subarray(0, rowCount)) };
      if (layout === 'dense') {
        return { kind: 'dense', ...shape, values: values.subarray(0, rowCount * size) };
      }
      return {
        kind: 'sparse',
        ...shape,
        offsets: offsets.subarray(0, rowCount + 1),
        indices: indices.slice(0, offsets[rowCount]),
        values: values.slice(0, offsets[rowCount]),
      };
    },
  };
}

function arrayBuilder(type: DataType, slot: ArraySlot, capacity: number): ColumnBuilder {
  const item = createSlot({ type }) as ScalarSlot;
  const items = scalarBuilder(item, capacity);
  const nulls = new Uint8Array(capacity);
  const offsets = new Int32Array(capacity + 1);
  let rowCount = 0;
  return {
    append() {
      if (slot.value === null) nulls[rowCount] = 1;
      for (const value of slot.value ?? []) {
        setScalar(item, value);
        items.append();
      }
      offsets[rowCount + 1] = offsets[rowCount] + (slot.value?.length ?? 0);
      rowCount++;
    },
    finish: () => ({
      kind: 'array',
      offsets: offsets.subarray(0, rowCount + 1),
      items: items.finish(),
      nulls: nullsOrNone(nulls.subarray(0, rowCount)),
    }),
  };
}
