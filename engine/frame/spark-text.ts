import type { DataType } from './field.ts';
import type { Scalar } from './slot.ts';
import { formatDate, formatTimestamp } from './time.ts';

/** The text that Spark's cast to string gives a value: `1` for a long and `1.0` for a double. */
export function sparkText(type: DataType, value: NonNullable<Scalar>): string {
  if (typeof value !== 'number') return String(value);
  switch (type) {
    case 'double':
      return javaDouble(value);
    case 'boolean':
      return value === 0 ? 'false' : 'true';
    case 'date':
      return formatDate(value);
    case 'timestamp':
      return formatTimestamp(value).replace('T', ' ').replace('Z', '');
    default:
      return String(value);
  }
}

/** Java's spelling of a double: plain from 0.001 up to 10^7, and `1.0E7` outside that range. */
export function javaDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const withPoint = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`);
  if (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) return withPoint(String(value));
  const [digits, exponent] = value.toExponential().split('e');
  return `${withPoint(digits)}E${Number(exponent)}`;
}

/** The other texts that may be sent for the number or the boolean which Spark wrote as `text`. */
export function otherSpellings(text: string): string[] {
  if (/^(true|false)$/i.test(text)) {
    const word = text.toLowerCase();
    return [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)];
  }
  const value = Number(text);
  const spellings = [String(value), javaDouble(value)];
  if (Number.isSafeInteger(value)) spellings.push(`${value}.0`);
  // A code such as 007 is text, and no spelling of 7.
  return Number.isFinite(value) && spellings.includes(text) ? spellings : [];
}

/** Orders strings by their UTF-8 bytes, as Spark does. `<` compares UTF-16 units instead. */
export function compareUtf8(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) {
      return (a.codePointAt(i) as number) - (b.codePointAt(i) as number);
    }
  }
  return a.length - b.length;
}
