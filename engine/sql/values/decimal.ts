import { fail } from '../problem.ts';
import { decimal, MOST_DIGITS, type SqlType, typeName } from '../types.ts';

/** The number `digits` / 10^`scale`. */
export interface Decimal {
  readonly digits: bigint;
  readonly scale: number;
}

/** `half-up` sends a half away from zero. */
export type Rounding = 'half-up' | 'half-even' | 'floor' | 'ceiling';

const POWERS = Array.from({ length: 3 * MOST_DIGITS }, (_, i) => 10n ** BigInt(i));
/** The powers of ten that a double holds exactly. */
export const EXACT_POWERS: readonly number[] = POWERS.slice(0, 23).map(Number);

export function powerOfTen(exponent: number): bigint {
  return POWERS[exponent] ?? 10n ** BigInt(exponent);
}

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

export function divide(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const remainder = dividend % divisor;
  if (remainder === 0n) return quotient;
  const isNegative = dividend < 0n !== divisor < 0n;
  const away = isNegative ? quotient - 1n : quotient + 1n;
  if (rounding === 'floor') return isNegative ? away : quotient;
  if (rounding === 'ceiling') return isNegative ? quotient : away;
  const excess = 2n * magnitude(remainder) - magnitude(divisor);
  if (excess !== 0n) return excess > 0n ? away : quotient;
  return rounding === 'half-even' && quotient % 2n === 0n ? quotient : away;
}

/** The digits of the same number at another scale. */
export function rescale(
  digits: bigint,
  from: number,
  to: number,
  rounding: Rounding = 'half-up',
): bigint {
  if (to === from) return digits;
  if (to > from) return digits * powerOfTen(to - from);
  return divide(digits, powerOfTen(from - to), rounding);
}

/** `digits`, which are at the scale of `type`, if it has room for them. */
export function fitting(digits: bigint, type: SqlType): bigint {
  if (magnitude(digits) < POWERS[type.precision]) return digits;
  return fail(`${decimalToDouble(digits, type.scale)} overflows ${typeName(type)}.`);
}

export function decimalToDouble(digits: bigint, scale: number): number {
  const small = Number(digits);
  const isExact = Number.isSafeInteger(small) && scale >= 0 && scale < EXACT_POWERS.length;
  return isExact ? small / EXACT_POWERS[scale] : Number(`${digits}e${-scale}`);
}

export function decimalText(digits: bigint, scale: number): string {
  if (scale === 0) return String(digits);
  const text = String(magnitude(digits)).padStart(scale + 1, '0');
  return `${digits < 0n ? '-' : ''}${text.slice(0, -scale)}.${text.slice(-scale)}`;
}

const NOTATION = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
/** Of the text and of the exponent, so that no spelling makes a huge bigint. */
const LONGEST = 1000;

export function parseDecimal(text: string): Decimal | undefined {
  const match = text.length <= LONGEST ? NOTATION.exec(text) : null;
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  if (whole + fraction === '' || Math.abs(Number(exponent)) > LONGEST) return undefined;
  return { digits: BigInt(sign + whole + fraction), scale: fraction.length - Number(exponent) };
}

/** The shortest decimal that reads back as a finite double, which is the one that Spark rounds. */
export function decimalOfDouble(value: number): Decimal {
  return parseDecimal(String(value)) as Decimal;
}

const FEWEST_KEPT = 6;

/** The type of a result. Where it needs too many digits, the fraction gives way, down to six. */
export function resultDecimal(precision: number, scale: number): SqlType<bigint> {
  if (precision <= MOST_DIGITS) return decimal(precision, scale);
  const room = MOST_DIGITS - (precision - scale);
  return decimal(MOST_DIGITS, Math.max(room, Math.min(scale, FEWEST_KEPT)));
}
