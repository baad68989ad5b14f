import type { DataType } from '../../../../../../engine/frame/field.ts';
import { MICROS_PER_DAY, parseTimestamp } from '../../../../../../engine/frame/time.ts';

/** The number that a column holds for what a reading gave. Longs and timestamps are exact. */
export function storedValue(type: DataType, read: string): number | bigint {
  if (type === 'long') return BigInt(read);
  if (type === 'boolean') return Number(read === 'true');
  if (type === 'date') return Number(parseTimestamp(read)) / MICROS_PER_DAY;
  if (type !== 'timestamp') return Number(read);
  // Far from 1970 a double rounds microseconds, though never whole seconds by as much as one.
  const [whole, fraction = ''] = read.replace('Z', '').split('.');
  const seconds = Math.round(Number(parseTimestamp(whole)) / 1e6);
  return BigInt(seconds) * 1_000_000n + BigInt(fraction.padEnd(6, '0'));
}
