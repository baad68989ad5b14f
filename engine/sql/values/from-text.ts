import { BOOLEAN, DATE, FLOAT, isFloating, isWhole, type Present, type SqlType } from '../types.ts';
import { checkedTimestamp } from './calendar.ts';
import { fitting, parseDecimal, rescale } from './decimal.ts';
import { readDate, readTimestamp } from './time-text.ts';
import { narrower } from './whole.ts';

const WHOLE = /^([+-]?)0*([1-9]\d{0,18}|0)$/;
const FLOATING = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[fd]?$/i;
const INFINITE = /^[+-]?inf(?:inity)?$/i;
const TRUTHS: ReadonlyMap<string, boolean> = new Map([
  ...['t', 'true', 'y', 'yes', '1'].map((word) => [word, true] as const),
  ...['f', 'false', 'n', 'no', '0'].map((word) => [word, false] as const),
]);

function readDouble(text: string): number | undefined {
  const digits = FLOATING.exec(text)?.[1];
  if (digits) return Number(digits);
  if (INFINITE.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return text.toLowerCase() === 'nan' ? Number.NaN : undefined;
}

/** A function that reads a scalar from text without blanks, and gives undefined if it is none. */
export function textReader(type: SqlType): (text: string) => Present | undefined {
  if (type === BOOLEAN) return (text) => TRUTHS.get(text.toLowerCase());
  if (type === DATE) return readDate;
  if (isFloating(type)) {
    return (text) => {
      const value = readDouble(text);
      return type === FLOAT && value !== undefined ? Math.fround(value) : value;
    };
  }
  if (isWhole(type)) {
    const narrow = narrower(type);
    return (text) => {
      const match = WHOLE.exec(text);
      if (!match) return undefined;
      return narrow(text.length < 16 ? Number(text) : BigInt(match[1] + match[2]));
    };
  }
  if (type.name === 'decimal') {
    return (text) => {
      const found = parseDecimal(text);
      return found && fitting(rescale(found.digits, found.scale, type.scale), type);
    };
  }
  return (text) => {
    const micros = readTimestamp(text);
    return micros && checkedTimestamp(micros);
  };
}
