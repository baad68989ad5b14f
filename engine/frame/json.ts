import { vectorAt } from '../linalg/vectors.ts';
import { type DataType, isArrayType, itemType } from './field.ts';
import { getScalar, type Scalar, type Slot, VectorSlot } from './slot.ts';
import { formatDate, formatTimestamp } from './time.ts';

export type Json = null | boolean | number | string | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

/** Wider vectors are written as `{size, indices, values}`. */
const WIDEST_ARRAY = 1024;

/** JSON has no NaN and no infinities. */
export function jsonNumber(value: number): number | string | null {
  if (Number.isFinite(value)) return value;
  return Number.isNaN(value) ? null : String(value);
}

/** A function that gives the slot's current value as JSON. */
export function jsonReader(type: DataType, slot: Slot): () => Json {
  if (slot.kind === 'vector') return () => jsonVector(slot);
  if (slot.kind !== 'array') return () => jsonScalar(type, getScalar(slot));
  const items = isArrayType(type) ? itemType(type) : type;
  return () => slot.value?.map((item) => jsonScalar(items, item)) ?? null;
}

export function jsonScalar(type: DataType, value: Scalar): Json {
  if (typeof value !== 'number') return value === null ? null : String(value);
  if (type === 'boolean') return value !== 0;
  if (!Number.isFinite(value)) return jsonNumber(value);
  if (type === 'date') return formatDate(value);
  return type === 'timestamp' ? formatTimestamp(value) : value;
}

function jsonVector(slot: VectorSlot): Json {
  if (slot.isNull) return null;
  if (slot.size <= WIDEST_ARRAY) {
    const dense: Json[] = new Array(slot.size);
    if (slot.isSparse) dense.fill(0);
    for (let k = 0; k < slot.count; k++) dense[slot.indices[k]] = jsonNumber(slot.values[k]);
    return dense;
  }
  const indices: number[] = [];
  const values: Json[] = [];
  for (let k = 0; k < slot.count; k++) {
    if (slot.values[k] === 0) continue;
    indices.push(slot.indices[k]);
    values.push(jsonNumber(slot.values[k]));
  }
  return { size: slot.size, indices, values };
}

/** A vector in the form that replies give one of its width. */
export function vectorToJson(values: Float64Array): Json {
  const slot = new VectorSlot(values.length);
  slot.dense().set(values);
  return jsonVector(slot);
}

/** A row-major matrix, as a list of such vectors. */
export function matrixToJson(values: Float64Array, rows: number): Json[] {
  const width = values.length / rows;
  return Array.from({ length: rows }, (_, i) => vectorToJson(vectorAt(values, width, i)));
}

/** Plain data, typed arrays included, as JSON. */
export function toJson(value: unknown): Json {
  if (typeof value === 'number') return jsonNumber(value);
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
  if (typeof value !== 'object' || value === null) return (value ?? null) as Json;
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, toJson);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, toJson(item)]));
}

/** `object[key] = value` for a key that a user chose, which may be `__proto__`. */
export function setOwn<T>(object: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true });
}
