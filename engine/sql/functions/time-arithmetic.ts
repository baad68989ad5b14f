import { MICROS_PER_DAY } from '../../frame/time.ts';
import { quote } from '../../validation/errors.ts';
import { suggest } from '../../validation/nearest.ts';
import { cast } from '../cast.ts';
import { coerced, mismatch } from '../coercion.ts';
import { type Expression, known, strict } from '../expression.ts';
import { fail } from '../problem.ts';
import { BIGINT, BOOLEAN, DATE, DOUBLE, INT, isTime, STRING, TIMESTAMP } from '../types.ts';
import {
  addMonths,
  checkedDate,
  civil,
  dayOf,
  daysOf,
  HOUR,
  type Interval,
  MINUTE,
  modulo,
  monthLength,
  quarterOf,
  realDate,
  SECOND,
  shift,
  timeOfDay,
  UNITS,
  weekday,
} from '../values/calendar.ts';
import { earlierDay, laterDay } from './arithmetic.ts';
import { byName, type Definitions, define, fn, optional } from './definition.ts';

/** A time plus `count` intervals. A date stays one, unless the interval names hours or less. */
export function shifted(
  time: Expression,
  { interval, hasClock }: { readonly interval: Interval; readonly hasClock: boolean },
  count: number,
): Expression {
  if (!isTime(time.type)) mismatch(time, 'a date or a timestamp beside the INTERVAL');
  const moved = strict(TIMESTAMP, [cast(time, TIMESTAMP)], (micros) =>
    shift(micros, interval, count),
  );
  return hasClock ? moved : cast(moved, time.type);
}

const FIRST_DAYS = byName<(days: number) => number>({
  'year yyyy yy': (days) => daysOf(civil(days).year, 1, 1),
  quarter: (days) => daysOf(civil(days).year, 3 * quarterOf(days) - 2, 1),
  'month mon mm': (days) => days - civil(days).day + 1,
  week: (days) => days - weekday(days),
});

const STEPS = byName({
  'day dd': MICROS_PER_DAY,
  hour: HOUR,
  minute: MINUTE,
  second: SECOND,
  millisecond: 1000,
  microsecond: 1,
});

function truncated(level: string, micros: number): number | null {
  const step = STEPS.get(level.toLowerCase());
  if (step) return micros - modulo(micros, step);
  const firstDay = FIRST_DAYS.get(level.toLowerCase());
  return firstDay ? firstDay(dayOf(micros)) * MICROS_PER_DAY : null;
}

/** Whole between equal days of the month, or between last days. Otherwise a month is 31 days. */
function monthsBetween(end: number, start: number, rounds: boolean): number {
  const [a, b] = [civil(dayOf(end)), civil(dayOf(start))];
  const months = 12 * (a.year - b.year) + a.month - b.month;
  const areLast = [a, b].every(({ year, month, day }) => day === monthLength(year, month));
  if (a.day === b.day || areLast) return months;
  const clock = Math.floor(timeOfDay(end) / SECOND) - Math.floor(timeOfDay(start) / SECOND);
  const exact = months + ((a.day - b.day) * 86_400 + clock) / (31 * 86_400);
  return rounds ? Math.round(exact * 1e8) / 1e8 : exact;
}

function unitsBetween(unit: Interval, start: number, end: number): number {
  if (unit.months === 0) return Math.trunc((end - start) / unit.micros) + 0;
  // A day that has not run its whole length does not count.
  const shortfall = Math.sign(timeOfDay(end) - timeOfDay(start));
  const isShort = dayOf(end) !== dayOf(start) && shortfall === Math.sign(start - end);
  const [from, to] = [civil(dayOf(start)), civil(dayOf(end) + (isShort ? shortfall : 0))];
  const months = 12 * (to.year - from.year) + to.month - from.month + (to.day - from.day) / 32;
  return Math.trunc(months / unit.months) + 0;
}

function unitOf(argument: Expression): Interval {
  const name = known(coerced(argument, STRING), 'The unit')?.toLowerCase() ?? '';
  return UNITS.get(name) ?? fail(`There is no unit ${quote(name)}.${suggest(name, UNITS.keys())}`);
}

export const TIME_ARITHMETIC: Definitions = {
  'date_add dateadd': laterDay,
  date_sub: earlierDay,
  'datediff date_diff': fn([DATE, DATE], INT, (end, start) => end - start),
  add_months: fn([DATE, INT], DATE, (date, months) => checkedDate(addMonths(date, months))),
  months_between: fn([TIMESTAMP, TIMESTAMP, optional(BOOLEAN, true)], DOUBLE, monthsBetween),
  last_day: fn([DATE], DATE, (date) => daysOf(civil(date).year, civil(date).month + 1, 0)),
  make_date: fn([INT, INT, INT], DATE, (year, month, day) =>
    checkedDate(realDate(year, month, day) ?? fail(`There is no date ${year}-${month}-${day}.`)),
  ),
  trunc: fn(
    [DATE, STRING],
    DATE,
    (date, level) => FIRST_DAYS.get(level.toLowerCase())?.(date) ?? null,
  ),
  date_trunc: fn([STRING, TIMESTAMP], TIMESTAMP, truncated),
  timestampadd: define(3, ([name, ...rest]) => {
    const unit = unitOf(name);
    return fn([BIGINT, TIMESTAMP], TIMESTAMP, (count, time) =>
      shift(time, unit, Math.trunc(Number(count))),
    ).build(rest);
  }),
  timestampdiff: define(3, ([name, ...rest]) => {
    const unit = unitOf(name);
    return fn([TIMESTAMP, TIMESTAMP], BIGINT, (start, end) => unitsBetween(unit, start, end)).build(
      rest,
    );
  }),
};
