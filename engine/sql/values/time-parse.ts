import { MICROS_PER_DAY } from '../../frame/time.ts';
import { quote } from '../../validation/errors.ts';
import { fail } from '../problem.ts';
import { checkedTimestamp, civil, daysOf, realDate } from './calendar.ts';
import { MONTHS, namesAt, type Piece, piecesOf } from './time-pattern.ts';
import { clockTime, microsOfFraction, readOffset } from './time-text.ts';

type Part =
  | 'year'
  | 'month'
  | 'day'
  | 'dayOfYear'
  | 'hour'
  | 'hourOfHalf'
  | 'half'
  | 'minute'
  | 'second'
  | 'micros'
  | 'offset';
type Parts = Partial<Record<Part, number>>;

/** One piece of a pattern. Its shape is sticky, so no piece gives back text to the one before it. */
interface Reader {
  readonly shape: RegExp;
  readonly part?: Part;
  /** Undefined for a value out of range. */
  readonly read?: (text: string) => number | undefined;
}

/** A function that reads a timestamp by `pattern`. */
export function timeParser(pattern: string): (text: string) => number {
  const readers = piecesOf(pattern).map(readerOf);
  return (text) => {
    const parts = partsOf(text, readers);
    const micros = parts && timestampOf(parts);
    if (micros !== undefined) return checkedTimestamp(micros);
    const advice = 'try_to_timestamp and try_to_date give null instead.';
    return fail(`${quote(text)} does not fit the pattern ${quote(pattern)}. ${advice}`);
  };
}

function partsOf(text: string, readers: readonly Reader[]): Parts | undefined {
  const parts: Parts = {};
  let at = 0;
  for (const { shape, part, read = Number } of readers) {
    shape.lastIndex = at;
    if (!shape.test(text)) return undefined;
    if (part) {
      const value = read(text.slice(at, shape.lastIndex));
      if (value === undefined || (parts[part] ?? value) !== value) return undefined;
      parts[part] = value;
    }
    at = shape.lastIndex;
  }
  return at === text.length ? parts : undefined;
}

function timestampOf(parts: Parts): number | undefined {
  const { hourOfHalf = 0, half = 0, minute = 0, second = 0, micros = 0, offset = 0 } = parts;
  const hour = parts.hour ?? hourOfHalf + 12 * half;
  if (parts.half !== undefined && half !== Math.floor(hour / 12)) return undefined;
  const days = dateOf(parts);
  const clock = clockTime(hour, minute, second);
  if (days === undefined || clock === undefined) return undefined;
  return days * MICROS_PER_DAY + clock + micros - offset;
}

function dateOf({ year = 1970, month, day, dayOfYear }: Parts): number | undefined {
  if (dayOfYear === undefined) return realDate(year, month ?? 1, day ?? 1);
  const days = daysOf(year, 1, dayOfYear);
  const found = civil(days);
  const agrees = (month ?? found.month) === found.month && (day ?? found.day) === found.day;
  return found.year === year && agrees ? days : undefined;
}

const shapeOf = (source: string): RegExp => new RegExp(source, 'iy');

function named(part: Part, names: readonly string[], first: number): Reader {
  const lower = names.map((name) => name.toLowerCase());
  const read = (text: string): number => lower.indexOf(text.toLowerCase()) + first;
  return { part, shape: shapeOf(names.join('|')), read };
}

/** Reads a clock's hour, which goes from `first` for `count` hours, as one that starts at 0. */
function hours(first: number, count: number): Reader['read'] {
  return (text) => (+text >= first && +text < first + count ? +text % count : undefined);
}

const OFFSETS = ['[+-]\\d\\d(?:\\d\\d)?', '[+-]\\d{4}', '[+-]\\d\\d:\\d\\d'];

function readerOf(piece: Piece): Reader {
  if (typeof piece === 'string') return { shape: shapeOf(piece.replace(/\W/g, '\\$&')) };
  const { letter, width } = piece;
  const digits = (most: number): RegExp => shapeOf(`\\d{${width},${Math.max(width, most)}}`);
  switch (letter) {
    case 'y':
      if (width === 2) return { part: 'year', shape: digits(2), read: (text) => 2000 + +text };
      return { part: 'year', shape: digits(4) };
    case 'M':
    case 'L':
      if (width > 2) return named('month', namesAt(MONTHS, width), 1);
      return { part: 'month', shape: digits(2) };
    case 'd':
      return { part: 'day', shape: digits(2) };
    case 'D':
      return { part: 'dayOfYear', shape: digits(3) };
    case 'H':
    case 'k':
      return { part: 'hour', shape: digits(2), read: hours(letter === 'k' ? 1 : 0, 24) };
    case 'K':
    case 'h':
      return { part: 'hourOfHalf', shape: digits(2), read: hours(letter === 'h' ? 1 : 0, 12) };
    case 'm':
      return { part: 'minute', shape: digits(2) };
    case 's':
      return { part: 'second', shape: digits(2) };
    case 'S':
      return { part: 'micros', shape: shapeOf(`\\d{1,${width}}`), read: microsOfFraction };
    case 'a':
      return named('half', ['AM', 'PM'], 0);
    case 'X':
      return { part: 'offset', shape: shapeOf(`Z|${OFFSETS[width - 1]}`), read: readOffset };
    case 'x':
    case 'Z':
      return {
        part: 'offset',
        shape: shapeOf(OFFSETS[letter === 'Z' ? 1 : width - 1]),
        read: readOffset,
      };
    default:
      return fail(`The letter ${letter} can write a time, and cannot read one.`);
  }
}
