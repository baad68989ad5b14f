import { quote } from '../../validation/errors.ts';
import { suggest } from '../../validation/nearest.ts';
import { fail } from '../problem.ts';
import {
  BIGINT,
  DOUBLE,
  decimal,
  FLOAT,
  INT,
  type Present,
  SMALLINT,
  type SqlType,
  TINYINT,
} from '../types.ts';
import { UNITS } from '../values/calendar.ts';
import { magnitude, parseDecimal, rescale } from '../values/decimal.ts';
import { narrower } from '../values/whole.ts';
import type { Cursor } from './cursor.ts';
import type { Node } from './tree.ts';

interface Typed {
  readonly type: SqlType;
  readonly value: Present;
}

const WHOLE_SUFFIXES: Readonly<Record<string, SqlType>> = { y: TINYINT, s: SMALLINT, l: BIGINT };

/** `1` is an int, `0.1` a decimal and `1e-1` a double, unless a suffix says otherwise. */
export function numberLiteral(text: string): Typed {
  const suffix = /(?:bd|[lsydf])?$/.exec(text.toLowerCase())?.[0] ?? '';
  const body = text.slice(0, text.length - suffix.length);
  if (suffix === 'f' || suffix === 'd' || (suffix === '' && /e/i.test(body))) {
    const value = suffix === 'f' ? Math.fround(Number(body)) : Number(body);
    if (!Number.isFinite(value)) fail(`${quote(text)} is too large a number.`);
    return { type: suffix === 'f' ? FLOAT : DOUBLE, value };
  }
  const { digits, scale } = parseDecimal(body) ?? fail(`${quote(text)} has too many digits.`);
  const isWhole = /^-?\d+$/.test(body);
  if (suffix !== '' && suffix !== 'bd') {
    if (!isWhole) fail(`${quote(text)} has the suffix of a whole number.`);
    return { type: WHOLE_SUFFIXES[suffix], value: narrower(WHOLE_SUFFIXES[suffix])(digits) };
  }
  if (suffix === '' && isWhole && BigInt.asIntN(64, digits) === digits) {
    const type = BigInt.asIntN(32, digits) === digits ? INT : BIGINT;
    return { type, value: narrower(type)(digits) };
  }
  const places = Math.max(scale, 0);
  const value = rescale(digits, scale, places);
  return { type: decimal(Math.max(String(magnitude(value)).length, places), places), value };
}

/** Whether the tokens from `ahead` on start an amount of time. */
export function isAmount(cursor: Cursor, ahead = 0): boolean {
  const { kind, key } = cursor.peek(ahead);
  if (kind === 'string' || kind === 'number') return true;
  const isSigned = (key === '-' || key === '+') && cursor.peek(ahead + 1).kind === 'number';
  return isSigned && UNITS.has(singular(cursor.peek(ahead + 2).key));
}

const singular = (word: string): string => word.toLowerCase().replace(/s$/, '');
const INTERVAL_UNITS = [...UNITS.keys()].filter((unit) => unit !== 'quarter');

/** What follows INTERVAL: `1 DAY 2 HOURS`, `'1' DAY` or `'1 day 2 hours'`. */
export function parseInterval(cursor: Cursor, at: number): Node {
  const words: string[] = [];
  do {
    const sign = cursor.peek().kind === 'symbol' ? cursor.next().text : '';
    const { kind, text } = cursor.next();
    if (kind === 'string' && /[a-z]/i.test(text)) words.push(...text.trim().split(/\s+/));
    else words.push(sign + text.trim(), cursor.name());
  } while (isAmount(cursor));
  if (cursor.peek().key === 'to')
    throw cursor.error('Write each unit out: INTERVAL 1 DAY 2 HOURS.');
  return cursor.placed(at, () => intervalOf(words, at));
}

function intervalOf(words: readonly string[], at: number): Node {
  let [months, micros] = [0, 0];
  const units: string[] = [];
  for (let i = 0; i < words.length; i += 2) {
    const name = singular(words[i + 1] ?? '');
    const unit = INTERVAL_UNITS.includes(name) ? UNITS.get(name) : undefined;
    if (!unit) fail(`An interval has no unit ${quote(name)}.${suggest(name, INTERVAL_UNITS)}`);
    const shape = name === 'second' ? /^[+-]?\d{1,12}(\.\d+)?$/ : /^[+-]?\d{1,15}$/;
    if (!shape.test(words[i])) fail(`${quote(words[i])} is not a count of ${name}s.`);
    months += unit.months * Number(words[i]);
    micros += Math.round(unit.micros * Number(words[i]));
    units.push(name);
  }
  if (new Set(units.map((name) => UNITS.get(name)?.months === 0)).size > 1) {
    fail('An interval cannot mix years or months with smaller units. Add two intervals.');
  }
  const hasClock = units.some((name) => !['year', 'month', 'week', 'day'].includes(name));
  return { kind: 'interval', interval: { months, micros }, hasClock, at };
}
