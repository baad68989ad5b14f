import { quote, relocate } from '../../validation/errors.ts';
import { type Budget, fault } from './faults.ts';
import type { SqlType, StructType } from './parquet/write.ts';

/** How one kind of value lies in Spark's Parquet files. */
export interface Cell<T> {
  readonly type: SqlType;
  readonly isNullable?: boolean;
  /** Checks what the file holds. */
  read(stored: unknown, budget: Budget): T;
  write(value: T): unknown;
}

/** A cell for each member of `T`, in the order of Spark's columns. */
export type Shape<T> = { readonly [K in keyof T]: Cell<T[K]> };

export interface StructCell<T> extends Cell<T> {
  readonly type: StructType;
  write(value: T): Record<string, unknown>;
}

function unexpected(stored: unknown, expected: string): never {
  throw fault(`Expected ${expected}, not ${stored === undefined ? 'nothing' : quote(stored)}.`);
}

function primitive<T>(
  type: SqlType,
  expected: string,
  test: (stored: unknown) => boolean,
): Cell<T> {
  return {
    type,
    read: (stored) => (test(stored) ? (stored as T) : unexpected(stored, expected)),
    write: (value) => value,
  };
}

export const BOOLEAN = primitive<boolean>('boolean', 'a boolean', (it) => typeof it === 'boolean');
export const STRING = primitive<string>('string', 'text', (it) => typeof it === 'string');
export const DOUBLE = primitive<number>('double', 'a number', (it) => typeof it === 'number');
export const FLOAT: Cell<number> = { ...DOUBLE, type: 'float' };
export const INT = primitive<number>(
  'integer',
  'a whole number',
  (it) => typeof it === 'number' && it === (it | 0),
);
export const BYTE: Cell<number> = { ...INT, type: 'byte' };
export const BIGINT = primitive<bigint>('long', 'a long', (it) => typeof it === 'bigint');
export const LONG = converted<bigint, number>(BIGINT, Number, (value) => {
  if (Number.isInteger(value) && Math.abs(value) < 2 ** 63) return BigInt(value);
  throw fault(`The model has ${value} where Spark's format needs a long.`);
});

/** A cell that is stored as `cell` is, and held in another form. */
export function converted<Stored, T>(
  cell: Cell<Stored>,
  from: (stored: Stored, budget: Budget) => T,
  to: (value: T) => Stored,
): Cell<T> {
  return {
    ...cell,
    read: (stored, budget) => from(cell.read(stored, budget), budget),
    write: (value) => cell.write(to(value)),
  };
}

export function nullable<T>(cell: Cell<T>): Cell<T | null> {
  return {
    type: cell.type,
    isNullable: true,
    read: (stored, budget) => (stored === null ? null : cell.read(stored, budget)),
    write: (value) => (value === null ? null : cell.write(value)),
  };
}

export function listOf<T>(item: Cell<T>): Cell<T[]> {
  return {
    type: { type: 'array', elementType: item.type, containsNull: item.isNullable ?? false },
    read: (stored, budget) =>
      Array.isArray(stored)
        ? stored.map((entry) => item.read(entry, budget))
        : unexpected(stored, 'a list'),
    write: (items) => items.map((entry) => item.write(entry)),
  };
}

/** A list of numbers, held as a typed array. */
export function arrayOf<T extends Iterable<number>>(
  item: Cell<number>,
  Kind: new (values: number[]) => T,
): Cell<T> {
  return converted(
    listOf(item),
    (values) => new Kind(values),
    (values) => [...values],
  );
}

export const DOUBLES = arrayOf<Float64Array>(DOUBLE, Float64Array);
export const INTS = arrayOf<Int32Array>(INT, Int32Array);

export function mapOf<K, V>(key: Cell<K>, value: Cell<V>): Cell<Map<K, V>> {
  return {
    ...converted(
      listOf(structOf({ key, value })),
      (entries) => new Map(entries.map((entry) => [entry.key, entry.value])),
      (map) => Array.from(map, ([key, value]) => ({ key, value })),
    ),
    type: { type: 'map', keyType: key.type, valueType: value.type, valueContainsNull: false },
  };
}

/** `isByPosition` is for a tuple, whose names differ between Spark's versions. */
export function structOf<T>(shape: Shape<T>, isByPosition = false): StructCell<T> {
  const members = Object.entries<Cell<unknown>>(shape);
  const fields = members.map(([name, { type, isNullable = false }]) => ({
    name,
    type,
    nullable: isNullable,
    metadata: {},
  }));
  return {
    type: { type: 'struct', fields },
    read(stored, budget) {
      if (!(stored instanceof Map)) return unexpected(stored, 'a struct');
      const values = isByPosition ? [...stored.values()] : undefined;
      const entries = members.map(([name, cell], i) => {
        try {
          return [name, cell.read(values ? values[i] : stored.get(name), budget)];
        } catch (error) {
          throw relocate(error, [], name);
        }
      });
      return Object.fromEntries(entries);
    },
    write: (value) =>
      Object.fromEntries(members.map(([name, cell]) => [name, cell.write(value[name as keyof T])])),
  };
}
