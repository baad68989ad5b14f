import type { DecimalMark } from './cell.ts';
import type { Note } from './liberties.ts';

/** Gives a number in the spelling of JSON and SQL, or undefined for text that is not one. */
export type NumberParser = (text: string, note: Note) => string | undefined;

/* Spellings that need no second look: no leading zero, and no risk of rounding or overflow. */
export const PLAIN_LONG = String.raw`-?(?:\d|[1-9]\d{1,14})`;
const PLAIN_DOUBLE = String.raw`${PLAIN_LONG}(?:\.\d+)?(?:[eE][+-]?\d\d?)?`;

const IS_PLAIN_LONG = new RegExp(`^${PLAIN_LONG}$`);
const IS_PLAIN_DOUBLE = new RegExp(`^${PLAIN_DOUBLE}$`);

export interface NumberStyle {
  readonly mark: DecimalMark;
  /** Whether the column is known to hold numbers, so that 007 is 7 and 3.0 is a whole number. */
  readonly isRequested: boolean;
}

export function longParser(style: NumberStyle): NumberParser {
  const respell = respeller(style);
  return (text, note) => {
    if (IS_PLAIN_LONG.test(text)) return text;
    let digits = respell(text, note);
    if (style.isRequested) digits &&= withoutZeroFraction(digits);
    if (digits === undefined || !/^-?\d+$/.test(digits)) return undefined;
    return BigInt.asIntN(64, BigInt(digits)) === BigInt(digits) ? digits : undefined;
  };
}

function withoutZeroFraction(digits: string): string {
  const [, whole, fraction = '', exponent = '0'] =
    /^(-?\d+)(?:\.(\d+))?(?:e\+?(\d\d?))?$/i.exec(digits) ?? [];
  if (whole === undefined || /[1-9]/.test(fraction.slice(Number(exponent)))) return digits;
  return whole + fraction.padEnd(Number(exponent), '0').slice(0, Number(exponent));
}

export function doubleParser(style: NumberStyle): NumberParser {
  const respell = respeller(style);
  const plain = style.mark === '.' ? IS_PLAIN_DOUBLE : IS_PLAIN_LONG;
  return (text, note) => {
    if (plain.test(text)) return text;
    if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? '-Infinity' : 'Infinity';
    const digits = respell(text, note);
    if (digits === undefined) return undefined;
    const value = Number(digits);
    if (!Number.isFinite(value) || (value === 0 && /^[^e]*[1-9]/i.test(digits))) return undefined;
    if (/^-?\d{16,}$/.test(digits) && BigInt(digits) !== BigInt(value)) note('rounding');
    return digits;
  };
}

/** For callers that cannot warn. A number with a unit is not read, as another unit may be meant. */
export function unitlessParser(mark: DecimalMark): (text: string) => string | undefined {
  const parse = doubleParser({ mark, isRequested: true });
  return (text) => {
    let hasUnit = false;
    const digits = parse(text, (liberty) => {
      hasUnit ||= liberty === 'unit';
    });
    return hasUnit ? undefined : digits;
  };
}

const LONGEST_NUMBER = 400;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const ACCOUNTING = /^\((.+)\)$|^(.+)-$/;
const AFFIXES =
  /^([+-]?)(?:((?:[A-Z]{1,2})?\p{Sc}) ?([+-]?))?(.*?)(?:\s?(\p{Sc}|%|[\p{L}°℃][\p{L}°²³/]{0,7}))?$/u;
const IP_ADDRESS = /^(?:(?:1\d\d|2[0-4]\d|25[0-5]|\d\d?)(?:\.|$)){4}$/;

/** Sign aside, a number's whole part, its group separator, its fraction and its exponent. */
function magnitudePattern(mark: DecimalMark): RegExp {
  const separator = `[${mark === '.' ? ',' : '.'}'’ \u00a0\u2009\u202f]`;
  const grouped = String.raw`[1-9]\d{0,2}(${separator})\d{3}(?:\2\d{3})*`;
  const indian = mark === '.' ? String.raw`|[1-9]\d?(?:,\d\d)+,\d{3}` : '';
  return new RegExp(String.raw`^(\d*|${grouped}${indian})(?:[${mark}](\d*))?([eE][+-]?\d+)?$`);
}

const MAGNITUDES = { '.': magnitudePattern('.'), ',': magnitudePattern(',') };

/** Reads the ways people write numbers. The values of one column may have only one unit. */
function respeller({ mark, isRequested }: NumberStyle): NumberParser {
  let columnUnit: string | undefined;
  return (written, note) => {
    if (written.length > LONGEST_NUMBER) return undefined;
    const text = written
      .trim()
      .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
      .replaceAll('−', '-');
    const negated = ACCOUNTING.exec(text);
    const [, outerSign, prefix, innerSign = '', magnitude = '', suffix] =
      AFFIXES.exec(negated ? (negated[1] ?? negated[2]) : text) ?? [];
    const [, whole = '', separator, fraction, exponent = ''] =
      MAGNITUDES[mark].exec(magnitude) ?? [];
    const sign = outerSign + innerSign + (negated ? '-' : '');
    if ((whole === '' && !fraction) || sign.length > 1 || (prefix && suffix)) return undefined;
    if (!isRequested && (/^0\d/.test(whole) || IP_ADDRESS.test(magnitude))) return undefined;

    const unit = prefix ?? suffix;
    if (unit !== undefined) {
      columnUnit ??= unit;
      if (unit !== columnUnit) return undefined;
      note(/\p{Sc}/u.test(unit) ? 'currency' : 'unit');
    }
    if (negated) note('accounting');
    if (separator === ' ') note('spaces');
    const decimals = fraction === undefined ? '' : `.${fraction || '0'}`;
    return `${sign === '-' ? '-' : ''}${whole.replace(/\D/g, '') || '0'}${decimals}${exponent}`;
  };
}
