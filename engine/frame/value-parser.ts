import { dataError, type InputError, quote } from '../validation/errors.ts';
import { type Field, isArrayType, itemType, type ScalarType } from './field.ts';
import {
  type ArraySlot,
  createSlot,
  getScalar,
  type NumberSlot,
  type ScalarSlot,
  type Slot,
  type StringSlot,
  type VectorSlot,
} from './slot.ts';
import { MICROS_PER_DAY, parseTimestamp } from './time.ts';

/** Puts a value from JSON or CSV into a slot, or throws an InputError that says why it cannot. */
export type ValueParser = (value: unknown) => void;

/** Fills the slot and returns true, or returns false for a value of the wrong kind. */
type Attempt = (value: unknown) => boolean;

/** Reads values by the column's type and not their own, so `"22"`, `22` and `22.0` are the same. */
export function valueParser(field: Field, slot: Slot): ValueParser {
  const attempt = attemptFor(field, slot);
  const takesText = field.type === 'string';
  return (value) => {
    if (value === null || value === undefined) slot.setNull();
    else if (!takesText && typeof value === 'string' && value.trim() === '') slot.setNull();
    else if (!attempt(value)) throw wrongKind(field, value);
  };
}

const EXPECTED: Record<ScalarType, string> = {
  double: 'a number',
  long: 'a number',
  boolean: 'true or false',
  string: 'text',
  date: 'a date such as 2024-12-31',
  timestamp: 'a time such as 2024-12-31T23:59:00Z',
};

function wrongKind({ name, type, size }: Field, value: unknown): InputError {
  let expected = `a vector of ${size} numbers, as an array or as {size, indices, values}`;
  if (isArrayType(type)) expected = `an array, each item ${EXPECTED[itemType(type)]}`;
  else if (type !== 'vector') expected = EXPECTED[type];
  return dataError(`Column ${quote(name)} takes ${expected}, not ${quote(value)}.`, [name]);
}

function attemptFor(field: Field, slot: Slot): Attempt {
  const number = slot as NumberSlot;
  switch (field.type) {
    case 'double':
      return (value) => store(number, toNumber(value));
    case 'long':
      return (value) => storeLong(number, value);
    case 'boolean':
      return (value) => store(number, toBoolean(value));
    case 'date':
      return (value) => store(number, toDays(value));
    case 'timestamp':
      return (value) => store(number, toMicros(value));
    case 'string':
      return (value) => storeText(slot as StringSlot, value);
    case 'vector':
      return (value) => storeVector(slot as VectorSlot, unwrapJson(value));
    default:
      return arrayAttempt({ name: field.name, type: itemType(field.type) }, slot as ArraySlot);
  }
}

function store(slot: NumberSlot, value: number | undefined): boolean {
  if (value !== undefined) slot.set(value);
  return value !== undefined;
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INFINITY = /^[+-]?inf(inity)?$/i;

/** The number that a text is, if it is written in decimals. */
export function decimalIn(text: string): number | undefined {
  return DECIMAL.test(text) ? Number(text) : undefined;
}

function toNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint' || typeof value === 'boolean') return Number(value);
  if (typeof value !== 'string') return undefined;
  const text = value.trim();
  if (DECIMAL.test(text)) return Number(text);
  if (INFINITY.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return text.toLowerCase() === 'nan' ? Number.NaN : toBoolean(text);
}

const WHOLE = /^\s*([+-]?\d{1,19})(\.0*)?\s*$/;

function storeLong(slot: NumberSlot, value: unknown): boolean {
  if (!store(slot, toNumber(value))) return false;
  if (Math.abs(slot.value) <= Number.MAX_SAFE_INTEGER || typeof value === 'number') return true;
  const digits = WHOLE.exec(String(value))?.[1];
  if (digits && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits)) slot.setLong(BigInt(digits));
  return true;
}

function toBoolean(value: unknown): number | undefined {
  if (typeof value === 'object') return undefined;
  const text = String(value).trim();
  if (/^(true|1(\.0*)?)$/i.test(text)) return 1;
  return /^(false|0(\.0*)?)$/i.test(text) ? 0 : undefined;
}

function toMicros(value: unknown): number | undefined {
  if (value instanceof Date) return Number.isNaN(+value) ? undefined : +value * 1000;
  return typeof value === 'string' ? parseTimestamp(value.trim()) : undefined;
}

function toDays(value: unknown): number | undefined {
  const micros = toMicros(value);
  return micros !== undefined && micros % MICROS_PER_DAY === 0
    ? micros / MICROS_PER_DAY
    : undefined;
}

function storeText(slot: StringSlot, value: unknown): boolean {
  if (typeof value === 'object') return false;
  slot.value = String(value);
  return true;
}

/** CSV carries vectors and arrays as JSON text. */
function unwrapJson(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  try {
    return JSON.parse(value);
  } catch {
    return undefined;
  }
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || value instanceof Float64Array || value instanceof Int32Array;
}

/** Replies write NaN as null, so a vector reads null back as NaN. */
function toEntry(value: unknown): number | undefined {
  return value === null ? Number.NaN : toNumber(value);
}

/** Spark's JSON has `{type: 1, values}` for a dense vector. */
const SPARK_DENSE = 1;

function storeVector(slot: VectorSlot, value: unknown): boolean {
  if (!isList(value)) {
    const parts = Object(value);
    const isDense = parts.type === SPARK_DENSE && isList(parts.values);
    return isDense ? storeVector(slot, parts.values) : storeSparse(slot, parts);
  }
  if (value.length !== slot.size) return storeOtherSize(slot);
  const target = slot.dense();
  for (let i = 0; i < value.length; i++) {
    const entry = toEntry(value[i]);
    if (entry === undefined) return false;
    target[i] = entry;
  }
  return true;
}

function storeOtherSize(slot: VectorSlot): boolean {
  slot.setNull();
  return slot.readsOtherSizesAsNull;
}

function storeSparse(
  slot: VectorSlot,
  { size, indices, values }: Record<string, unknown>,
): boolean {
  if (!Number.isInteger(size) || !isList(indices) || !isList(values)) return false;
  if (size !== slot.size) return storeOtherSize(slot);
  if (indices.length !== values.length) return false;
  const positions = Array.from(indices, (index) => (Number.isInteger(index) ? Number(index) : -1));
  const order = positions.map((_, k) => k).sort((a, b) => positions[a] - positions[b]);
  slot.sparse();
  let previous = -1;
  for (const k of order) {
    const entry = toEntry(values[k]);
    if (entry === undefined || positions[k] <= previous || positions[k] >= slot.size) return false;
    previous = positions[k];
    slot.push(previous, entry);
  }
  return true;
}

function arrayAttempt(itemField: Field, slot: ArraySlot): Attempt {
  const item = createSlot(itemField) as ScalarSlot;
  const parseItem = valueParser(itemField, item);
  return (value) => {
    const list = unwrapJson(value);
    if (!isList(list)) return false;
    slot.value = Array.from(list, (entry) => {
      parseItem(entry);
      return getScalar(item);
    });
    return true;
  };
}
