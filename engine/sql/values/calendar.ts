import { MICROS_PER_DAY } from '../../frame/time.ts';
import { fail } from '../problem.ts';

/* The proleptic Gregorian calendar, in UTC. Months and days count from 1. */

export const SECOND = 1e6;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export const modulo = (value: number, divisor: number): number =>
  ((value % divisor) + divisor) % divisor;

/** Leap days fall last in a year that starts on 1 March, so its months have fixed offsets. */
function firstOfMarch(year: number): number {
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return 365 * year + leapDays - 719_468;
}

/** Days since 1970. A month or a day beyond its range carries over. */
export function daysOf(year: number, month: number, day: number): number {
  const offset = Math.floor((153 * modulo(month - 3, 12) + 2) / 5);
  return firstOfMarch(year + Math.floor((month - 3) / 12)) + offset + day - 1;
}

export function civil(days: number): CivilDate {
  let year = Math.floor((days + 719_468) / 365.2425) + 1;
  if (firstOfMarch(year) > days) year--;
  if (firstOfMarch(year) > days) year--;
  const inYear = days - firstOfMarch(year);
  const fromMarch = Math.floor((5 * inYear + 2) / 153);
  return {
    year: fromMarch < 10 ? year : year + 1,
    month: ((fromMarch + 2) % 12) + 1,
    day: inYear - Math.floor((153 * fromMarch + 2) / 5) + 1,
  };
}

export function monthLength(year: number, month: number): number {
  return daysOf(year, month + 1, 1) - daysOf(year, month, 1);
}

/** Undefined if there is no such day. */
export function realDate(year: number, month: number, day: number): number | undefined {
  const isReal = month >= 1 && month <= 12 && day >= 1 && day <= monthLength(year, month);
  return isReal ? daysOf(year, month, day) : undefined;
}

export const timeOfDay = (micros: number): number => modulo(micros, MICROS_PER_DAY);
export const dayOf = (micros: number): number =>
  Math.round((micros - timeOfDay(micros)) / MICROS_PER_DAY);

/** 0 for Monday. */
export const weekday = (days: number): number => modulo(days + 3, 7);
export const dayOfYear = (days: number): number => days - daysOf(civil(days).year, 1, 0);
export const quarterOf = (days: number): number => Math.ceil(civil(days).month / 3);
/** An ISO week belongs to the year of its Thursday. */
export const thursdayOf = (days: number): number => days - weekday(days) + 3;

/** The same day of a later month, or that month's last. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = civil(days);
  return daysOf(year, month + months, Math.min(day, monthLength(year, month + months)));
}

/** A span of time. Months have no fixed length, so they are kept apart. */
export interface Interval {
  readonly months: number;
  readonly micros: number;
}

const fixed = (micros: number): Interval => ({ months: 0, micros });

export const UNITS: ReadonlyMap<string, Interval> = new Map([
  ['year', { months: 12, micros: 0 }],
  ['quarter', { months: 3, micros: 0 }],
  ['month', { months: 1, micros: 0 }],
  ['week', fixed(7 * MICROS_PER_DAY)],
  ['day', fixed(MICROS_PER_DAY)],
  ['hour', fixed(HOUR)],
  ['minute', fixed(MINUTE)],
  ['second', fixed(SECOND)],
  ['millisecond', fixed(1000)],
  ['microsecond', fixed(1)],
]);

/** The timestamp that is `count` intervals later. */
export function shift(time: number, { months, micros }: Interval, count: number): number {
  const day = months === 0 ? dayOf(time) : addMonths(dayOf(time), months * count);
  return checkedTimestamp(day * MICROS_PER_DAY + timeOfDay(time) + micros * count);
}

const FIRST_DAY = daysOf(0, 1, 1);
const END_DAY = daysOf(10_000, 1, 1);

/** Replies and datasets write years in four digits. */
export function checkedDate(days: number): number {
  if (days >= FIRST_DAY && days < END_DAY) return days;
  return fail('A date or a timestamp falls outside the years 0 to 9999.');
}

export function checkedTimestamp(micros: number): number {
  checkedDate(dayOf(micros));
  return micros + 0;
}
