import { formatTimestamp, parseTimestamp } from '../../../../../engine/frame/time.ts';
import type { Note } from './liberties.ts';

/** Gives `2024-12-31`, or that with a time in UTC, or undefined for text that is not a date. */
export type DateParser = (text: string, note: Note) => string | undefined;

export type DateOrder = 'day-first' | 'month-first';

/* Spellings that need no rewriting. */
const PLAIN_DATE = String.raw`[12]\d{3}-\d\d-\d\d`;
const PLAIN_TIMESTAMP = String.raw`${PLAIN_DATE}(?:[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?Z?)?`;

const IS_PLAIN = new RegExp(`^${PLAIN_TIMESTAMP}$`);

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

/** The pieces that date patterns are made of. */
export const PIECES = {
  year: String.raw`(?<year>\d{4})`,
  month: String.raw`(?<month>\d\d?)`,
  monthName: String.raw`(?<month>[a-z]{3,9})\.?`,
  day: String.raw`(?<day>\d\d?)`,
  weekday: '(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}',
  half: String.raw`(?<half>[ap])\.?m\.?`,
  zone: String.raw`(?:z|(?:utc|gmt)?(?<offset>[+-]\d\d(?::?\d\d)?)|utc|gmt)`,
};

const { year, month, monthName, day, weekday, half, zone } = PIECES;

export const OPTIONAL_TIME = String.raw`(?:(?:t|,?\s+)(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d{1,9}))?)?(?:\s?${half})?(?:\s?${zone})?)?`;

function withTime(date: string): RegExp {
  return new RegExp(`^${date}${OPTIONAL_TIME}$`, 'i');
}

/** Spellings whose order is not in doubt. */
const EVIDENT = [
  String.raw`${year}(?<gap>[-/.]) ?${month}\k<gap> ?${day}\.?`,
  `${year} ?[年년] ?${month} ?[月월] ?${day} ?[日일]`,
  String.raw`(?:${weekday},? )?${day}(?:st|nd|rd|th|\.)?[-/ ]?${monthName}[-/, ]{0,2}${year}`,
  `(?:${weekday},? )?${monthName}[- ]${day}(?:st|nd|rd|th)?[-, ]{1,2}${year}`,
].map(withTime);

const ORDERED: Record<DateOrder, RegExp> = {
  'day-first': withTime(String.raw`${day}(?<gap>[-/.]) ?${month}\k<gap> ?${year}`),
  'month-first': withTime(String.raw`${month}(?<gap>[-/.]) ?${day}\k<gap> ?${year}`),
};

const SHORT_YEAR = withTime(
  String.raw`(?:\d\d?/\d\d?/|\d\d-\d\d-|\d\d\.\d\d\.|\d\d?[- ][a-z]{3}[- ])\d\d`,
);

/** Whether text looks like a date with a year of two digits, which takes a pattern to read. */
export function hasShortYear(text: string): boolean {
  return SHORT_YEAR.test(text);
}

/** Reads dates in this order or by this pattern, and those whose order is evident. */
export function dateParser(spelling: DateOrder | RegExp): DateParser {
  const patterns =
    typeof spelling === 'string' ? [...EVIDENT, ORDERED[spelling]] : [spelling, ...EVIDENT];
  const takesIso = typeof spelling === 'string' || !spelling.test('2000-01-02');
  return (text, note) => {
    if (takesIso && IS_PLAIN.test(text)) return isRealDay(text) ? text : undefined;
    const trimmed = text.trim();
    for (const pattern of patterns) {
      const pieces = pattern.exec(trimmed)?.groups;
      if (pieces) return assemble(pieces, note);
    }
    return undefined;
  };
}

function isRealDay(iso: string): boolean {
  const [y, m, d] = [Number(iso.slice(0, 4)), Number(iso.slice(5, 7)), Number(iso.slice(8, 10))];
  const isLeap = y % 4 === 0 && (y % 100 !== 0 || y % 400 === 0);
  const days = m === 2 ? 28 + Number(isLeap) : 30 + ((m + (m >> 3)) % 2);
  return y >= 1 && m >= 1 && m <= 12 && d >= 1 && d <= days;
}

function monthNumber(text: string): number {
  const name = text.toLowerCase();
  return Number(text) || MONTHS.findIndex((full) => full.startsWith(name)) + 1;
}

const pad = (value: number | string = 0): string => String(value).padStart(2, '0');

function assemble(pieces: Partial<Record<string, string>>, note: Note): string | undefined {
  const { year = '', month = '1', day = '1', minute, second, fraction, half, offset } = pieces;
  // Spark reads a year of two digits as one from 2000 to 2099.
  const date = `${year.padStart(4, '20')}-${pad(monthNumber(month))}-${pad(day)}`;
  if (!isRealDay(date)) return undefined;
  if (pieces.hour === undefined) return date;

  let hour = Number(pieces.hour);
  if (hour > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return undefined;
  if (half) hour = (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  if (/[1-9]/.test(fraction?.slice(6) ?? '')) note('nanoseconds');
  const decimals = fraction ? `.${fraction.slice(0, 6)}` : '';
  const local = `${date} ${pad(hour)}:${pad(minute)}:${pad(second)}`;
  if (!offset) return local + decimals;
  const micros = parseTimestamp(local + offset);
  const utc = micros === undefined ? '' : formatTimestamp(micros);
  return isRealDay(utc) ? utc.slice(0, -1) + decimals : undefined;
}
