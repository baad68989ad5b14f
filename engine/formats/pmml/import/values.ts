import { javaDouble } from '../../../frame/spark-text.ts';
import { dataError, quote } from '../../../validation/errors.ts';
import { malformed } from './problems.ts';

export const VALUE_TYPES = ['string', 'integer', 'float', 'double', 'boolean'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

/** Null is missing, and no value is NaN. A boolean is 0 or 1. */
export type Value = number | string | null;

/** A field or an expression: its type, and its value for the present row. */
export interface Source {
  readonly type: ValueType;
  readonly get: () => Value;
}

export type NumberGetter = () => number | null;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function parseNumber(written: string): number | undefined {
  const text = written.trim();
  if (DECIMAL.test(text)) return Number(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return /^nan$/i.test(text) ? Number.NaN : undefined;
}

/** Undefined if the text is no value of that type. */
export function parseValue(text: string, type: ValueType): Value | undefined {
  if (type === 'string') return text;
  const number = /^(true|false)$/i.test(text) ? Number(/^t/i.test(text)) : parseNumber(text);
  if (number === undefined) return undefined;
  if (Number.isNaN(number)) return null;
  if (type === 'boolean' && number !== 0 && number !== 1) return undefined;
  return type === 'float' ? Math.fround(number) : number;
}

/** A value that the document states. One that it leaves out is missing. */
export function literal(text: string | undefined, type: ValueType): Value {
  const value = text === undefined ? null : parseValue(text, type);
  if (value === undefined) throw malformed(`has ${quote(text)} where a ${type} belongs`);
  return value;
}

/** The type of a constant that states none. */
export function inferType(text: string): ValueType {
  if (/^\s*[+-]?\d+\s*$/.test(text)) return 'integer';
  return parseNumber(text) === undefined ? 'string' : 'double';
}

/** The narrowest type that holds values of all these. */
export function commonType(types: readonly ValueType[]): ValueType {
  const widestFirst = ['string', 'double', 'float', 'integer'] as const;
  return widestFirst.find((type) => types.includes(type)) ?? 'boolean';
}

function textOf(value: number, type: ValueType): string {
  if (type === 'boolean') return String(value !== 0);
  return type === 'integer' ? String(value) : javaDouble(value);
}

function converter(
  from: ValueType,
  to: ValueType,
): ((value: number | string) => Value) | undefined {
  if (from === to) return undefined;
  if (to === 'string') return (value) => textOf(value as number, from);
  if (from === 'string') {
    return (text) => {
      const value = parseValue(text as string, to);
      if (value !== undefined) return value;
      throw dataError(`The PMML model has ${quote(text)} where it needs a ${to}.`);
    };
  }
  if (to === 'float') return (value) => Math.fround(value as number);
  if (to === 'integer') return (value) => Math.trunc(value as number);
  return to === 'boolean' ? (value) => Number(value !== 0) : undefined;
}

export function cast({ type: from, get }: Source, type: ValueType): Source {
  const convert = converter(from, type);
  if (!convert) return { type, get };
  return {
    type,
    get() {
      const value = get();
      return value === null ? null : convert(value);
    },
  };
}

export function asNumber(source: Source): NumberGetter {
  return cast(source, 'double').get as NumberGetter;
}

export function orMissing(number: number): number | null {
  return Number.isNaN(number) ? null : number;
}
