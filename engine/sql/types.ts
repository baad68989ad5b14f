import { type DataType, isArrayType, itemType } from '../frame/field.ts';
import type { VectorSlot } from '../frame/slot.ts';
import { fail } from './problem.ts';

/** A bigint only where a double would round it. */
export type Whole = number | bigint;

/** A decimal is its digits as a bigint, a date its days, and a timestamp its microseconds. */
export type Present = number | bigint | string | boolean | readonly Value[] | VectorSlot;
export type Value = Present | null;

type WholeName = 'tinyint' | 'smallint' | 'int' | 'bigint';
type PlainName = 'void' | 'boolean' | 'float' | 'double' | 'string' | 'date' | 'timestamp';

/** One of Spark's types, whose values are held as `T`. */
export interface SqlType<T = Present> {
  readonly name: WholeName | PlainName | 'decimal' | 'array' | 'vector';
  /** Of a decimal, or of the decimal that holds any value of a whole type. */
  readonly precision: number;
  readonly scale: number;
  /** Of a whole type. */
  readonly bits?: number;
  readonly item?: SqlType;
  /** Never set: it only carries `T`. */
  readonly held?: T;
}

function plain<T>(name: SqlType['name']): SqlType<T> {
  return { name, precision: 0, scale: 0 };
}

function whole<T>(name: WholeName, bits: number, precision: number): SqlType<T> {
  return { name, precision, scale: 0, bits };
}

/** The type of a bare NULL. */
export const VOID = plain<never>('void');
export const BOOLEAN = plain<boolean>('boolean');
export const TINYINT = whole<number>('tinyint', 8, 3);
export const SMALLINT = whole<number>('smallint', 16, 5);
export const INT = whole<number>('int', 32, 10);
export const BIGINT = whole<Whole>('bigint', 64, 20);
export const FLOAT = plain<number>('float');
export const DOUBLE = plain<number>('double');
export const STRING = plain<string>('string');
export const DATE = plain<number>('date');
export const TIMESTAMP = plain<number>('timestamp');
export const VECTOR = plain<VectorSlot>('vector');

export const MOST_DIGITS = 38;

export function decimal(precision: number, scale: number): SqlType<bigint> {
  if (precision > MOST_DIGITS) fail(`A decimal has ${MOST_DIGITS} digits at most.`);
  if (scale > precision) fail("A decimal's scale cannot exceed its precision.");
  return { name: 'decimal', precision, scale };
}

export function arrayOf(item: SqlType): SqlType<readonly Value[]> {
  if (item.item || item === VECTOR) fail(`An array cannot hold ${typeName(item)} here.`);
  return { name: 'array', precision: 0, scale: 0, item };
}

export const isWhole = (type: SqlType): boolean => type.bits !== undefined;
export const isFloating = (type: SqlType): boolean => type === DOUBLE || type === FLOAT;
export const isExact = (type: SqlType): boolean => isWhole(type) || type.name === 'decimal';
export const isNumeric = (type: SqlType): boolean => isExact(type) || isFloating(type);
export const isTime = (type: SqlType): boolean => type === DATE || type === TIMESTAMP;
export const isScalar = (type: SqlType): boolean => !type.item && type !== VECTOR;

export function typeName({ name, precision, scale, item }: SqlType): string {
  if (item) return `array<${typeName(item)}>`;
  return name === 'decimal' ? `decimal(${precision},${scale})` : name;
}

export function isSameType(a: SqlType, b: SqlType): boolean {
  return typeName(a) === typeName(b);
}

/** The types that CAST names without arguments. */
export const NAMED_TYPES: ReadonlyMap<string, SqlType> = new Map<string, SqlType>([
  ...[BOOLEAN, TINYINT, SMALLINT, INT, BIGINT, FLOAT, DOUBLE, STRING, DATE, TIMESTAMP].map(
    (type) => [type.name, type] as const,
  ),
  ['byte', TINYINT],
  ['short', SMALLINT],
  ['integer', INT],
  ['long', BIGINT],
  ['real', FLOAT],
  ...['decimal', 'dec', 'numeric'].map((name) => [name, decimal(10, 0)] as const),
]);

export function typeOfColumn(type: DataType): SqlType {
  if (isArrayType(type)) return arrayOf(typeOfColumn(itemType(type)));
  return NAMED_TYPES.get(type) ?? VECTOR;
}

/** The nearest type that a column can have. */
export function columnTypeOf(type: SqlType): DataType {
  if (type === VOID) fail('A bare NULL has no type. Write CAST(NULL AS DOUBLE), or the like.');
  if (type.item) return `array<${columnTypeOf(type.item)}>` as DataType;
  if (isNumeric(type)) return isWhole(type) ? 'long' : 'double';
  return type.name as DataType;
}
