import { javaDouble, sparkText } from '../../frame/spark-text.ts';
import { requireLength } from '../limits.ts';
import {
  DATE,
  DOUBLE,
  FLOAT,
  type Present,
  type SqlType,
  TIMESTAMP,
  type Value,
} from '../types.ts';
import { checkedDate, checkedTimestamp } from './calendar.ts';
import { decimalText } from './decimal.ts';

/** The double with the fewest digits that rounds to this float. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9 && value !== 0; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value && Number(value.toPrecision(9));
}

export function joined(texts: readonly string[], separator: string): string {
  requireLength(
    texts.reduce((sum, text) => sum + text.length + separator.length, -separator.length),
  );
  return texts.join(separator);
}

/** A function that gives a value of `type` as Spark casts it to text. */
export function textWriter(type: SqlType): (value: Present) => string {
  if (type === DOUBLE) return (value) => javaDouble(value as number);
  if (type === FLOAT) return (value) => javaDouble(shortestFloat(value as number));
  if (type === DATE) return (value) => sparkText('date', checkedDate(value as number));
  if (type === TIMESTAMP)
    return (value) => sparkText('timestamp', checkedTimestamp(value as number));
  if (type.name === 'decimal') return (value) => decimalText(value as bigint, type.scale);
  if (!type.item) return String;
  const write = textWriter(type.item);
  const writeItem = (item: Value): string => (item === null ? 'null' : write(item));
  return (value) => `[${joined((value as readonly Value[]).map(writeItem), ', ')}]`;
}
