import { MICROS_PER_DAY } from '../../frame/time.ts';
import { HOUR, MINUTE, realDate, SECOND } from './calendar.ts';

/* The spellings of dates and timestamps that a cast reads. Each gives undefined for any other. */

const DATE = /^\+?(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const TIME = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))? ?(.*))?)?$/s;
const ZONE = /^(?:Z|(?:UTC|GMT|UT)?(?:([+-])(\d\d?)(?::?(\d\d))?)?)$/;

function daysIn([, year, month = '1', day = '1']: RegExpExecArray): number | undefined {
  return realDate(Number(year), Number(month), Number(day));
}

/** Whatever follows the day, after a space or a T, is passed over. */
export function readDate(text: string): number | undefined {
  const match = DATE.exec(text);
  return match ? daysIn(match) : undefined;
}

export function readTimestamp(text: string): number | undefined {
  const match = DATE.exec(text);
  const days = match ? daysIn(match) : undefined;
  const time = TIME.exec(match?.[4] ?? '0');
  if (days === undefined || !time) return undefined;
  const [, hour, minute = '0', second = '0', fraction = '', zone = ''] = time;
  const clock = clockTime(Number(hour), Number(minute), Number(second));
  const offset = readOffset(zone);
  if (clock === undefined || offset === undefined) return undefined;
  return days * MICROS_PER_DAY + clock + microsOfFraction(fraction) - offset;
}

export function clockTime(hour: number, minute: number, second: number): number | undefined {
  const isReal = hour < 24 && minute < 60 && second < 60;
  return isReal ? hour * HOUR + minute * MINUTE + second * SECOND : undefined;
}

/** From the digits after a second's point. */
export function microsOfFraction(digits: string): number {
  return Number(digits.slice(0, 6).padEnd(6, '0'));
}

/** How far a zone is ahead of UTC, in microseconds. */
export function readOffset(zone: string): number | undefined {
  const match = ZONE.exec(zone);
  if (!match) return undefined;
  const [, sign, hours = '0', minutes = '0'] = match;
  const offset = clockTime(Number(hours), Number(minutes), 0);
  if (offset === undefined || offset > 18 * HOUR) return undefined;
  return sign === '-' ? -offset : offset;
}
