import { quote } from '../../validation/errors.ts';
import { suggest } from '../../validation/nearest.ts';
import { coerced } from '../coercion.ts';
import { known } from '../expression.ts';
import { fail } from '../problem.ts';
import { DATE, decimal, INT, STRING, TIMESTAMP } from '../types.ts';
import {
  civil,
  dayOfYear,
  HOUR,
  MINUTE,
  quarterOf,
  SECOND,
  thursdayOf,
  timeOfDay,
  weekday,
} from '../values/calendar.ts';
import { byName, type Definition, type Definitions, define, fn } from './definition.ts';

const ofDate = (part: (days: number) => number): Definition => fn([DATE], INT, part);
const ofClock = (unit: number): Definition =>
  fn([TIMESTAMP], INT, (micros) => Math.floor(timeOfDay(micros) / unit) % 60);

const year = ofDate((days) => civil(days).year);
const quarter = ofDate(quarterOf);
const month = ofDate((days) => civil(days).month);
const week = ofDate((days) => Math.ceil(dayOfYear(thursdayOf(days)) / 7));
const day = ofDate((days) => civil(days).day);
const fromSunday = ofDate((days) => weekday(days + 1) + 1);
const inYear = ofDate(dayOfYear);
const hour = ofClock(HOUR);
const minute = ofClock(MINUTE);

/** What `extract` takes. */
const FIELDS = byName({
  'year y years yr yrs': year,
  yearofweek: ofDate((days) => civil(thursdayOf(days)).year),
  'quarter qtr': quarter,
  'month mon mons months': month,
  'week w weeks': week,
  'day d days': day,
  'dayofweek dow': fromSunday,
  'dayofweek_iso dow_iso': ofDate((days) => weekday(days) + 1),
  doy: inYear,
  'hour h hours hr hrs': hour,
  'minute m min mins minutes': minute,
  'second s sec seconds secs': fn([TIMESTAMP], decimal(8, 6), (micros) =>
    BigInt(Math.round(timeOfDay(micros) % MINUTE)),
  ),
});

export const TIME_PARTS: Definitions = {
  year,
  quarter,
  month,
  weekofyear: week,
  'day dayofmonth': day,
  dayofweek: fromSunday,
  weekday: ofDate(weekday),
  dayofyear: inYear,
  hour,
  minute,
  second: ofClock(SECOND),
  'extract date_part datepart': define(2, ([field, time]) => {
    const name = known(coerced(field, STRING), 'The field')?.toLowerCase() ?? '';
    const part =
      FIELDS.get(name) ??
      fail(`A time has no field ${quote(name)}.${suggest(name, FIELDS.keys())}`);
    return part.build([time]);
  }),
};
