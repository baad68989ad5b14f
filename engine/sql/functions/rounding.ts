import { cast } from '../cast.ts';
import { coerced, numeric } from '../coercion.ts';
import { constant, type Expression, known, strict } from '../expression.ts';
import { fail } from '../problem.ts';
import {
  BIGINT,
  DOUBLE,
  decimal,
  FLOAT,
  INT,
  isFloating,
  isWhole,
  MOST_DIGITS,
  type SqlType,
  type Whole,
} from '../types.ts';
import {
  decimalOfDouble,
  decimalToDouble,
  EXACT_POWERS,
  fitting,
  type Rounding,
  rescale,
} from '../values/decimal.ts';
import { narrower, toBig } from '../values/whole.ts';
import { type Definition, type Definitions, define, fn } from './definition.ts';

/** Beyond the digits of any double. */
const MOST_PLACES = 400;

/** Rounds the digits that a double is written with, so 2.675 goes up although it is stored lower. */
function roundDouble(value: number, places: number, rounding: Rounding): number {
  if (!Number.isFinite(value)) return value;
  const scaled = value * EXACT_POWERS[places];
  const nearest = Math.round(scaled);
  // Clear of a half, the product's own rounding cannot change the answer.
  if (Math.abs(scaled) < 1e9 && Math.abs(scaled - nearest) < 0.499) {
    return nearest / EXACT_POWERS[places] + 0;
  }
  const { digits, scale } = decimalOfDouble(value);
  return decimalToDouble(rescale(digits, scale, places, rounding), places);
}

function roundDecimal(operand: Expression<bigint>, places: number, rounding: Rounding): Expression {
  const { precision, scale } = operand.type;
  const kept = Math.min(places, scale);
  const digits = Math.max(precision - scale + 1 + Math.max(kept, 0), 1 - kept);
  const type = decimal(Math.min(digits, MOST_DIGITS), Math.max(kept, 0));
  return strict(type, [operand], (value) =>
    fitting(rescale(rescale(value, scale, kept, rounding), kept, type.scale), type),
  );
}

function round(rounding: Rounding): Definition {
  return define([1, 2], ([given, second = constant(INT, 0)]) => {
    const operand = numeric(given);
    const { type } = operand;
    const places = known(coerced(second, INT), 'The number of places');
    if (places === null) return constant(type, null);
    if (Math.abs(places) > MOST_PLACES) fail(`It rounds to ${MOST_PLACES} places at most.`);
    if (isFloating(type)) {
      return strict(type, [operand as Expression<number>], (value) => {
        const rounded = roundDouble(value, places, rounding);
        return type === FLOAT ? Math.fround(rounded) : rounded;
      });
    }
    if (!isWhole(type)) return roundDecimal(operand as Expression<bigint>, places, rounding);
    const narrow = narrower(type);
    return strict(type, [operand as Expression<Whole>], (value) => {
      if (typeof value === 'number' && !Number.isInteger(value))
        return roundDouble(value, places, rounding);
      return places >= 0
        ? value
        : narrow(rescale(rescale(toBig(value), 0, places, rounding), places, 0));
    });
  });
}

/** As Java's cast to long, it stops at the ends of the range and gives 0 for NaN. */
function saturated(value: number): Whole {
  if (Number.isSafeInteger(value) || Number.isNaN(value)) return value || 0;
  if (value >= 2 ** 63) return 2n ** 63n - 1n;
  return BigInt(Math.max(value, -(2 ** 63)));
}

function toWhole(rounding: Rounding, work: (value: number) => number): Definition {
  return define(1, ([given]) => {
    const operand = numeric(given);
    const { name, precision, scale } = operand.type;
    if (name !== 'decimal') {
      const number = isWhole(operand.type) ? operand : cast(operand, DOUBLE);
      return strict(BIGINT, [number as Expression<Whole>], (value) =>
        typeof value === 'bigint' ? value : saturated(work(value)),
      );
    }
    const type: SqlType = scale === 0 ? operand.type : decimal(precision - scale + 1, 0);
    return strict(type, [operand as Expression<bigint>], (value) =>
      rescale(value, scale, 0, rounding),
    );
  });
}

export const ROUNDING: Definitions = {
  round: round('half-up'),
  bround: round('half-even'),
  floor: toWhole('floor', Math.floor),
  'ceil ceiling': toWhole('ceiling', Math.ceil),
  rint: fn([DOUBLE], DOUBLE, (x) =>
    Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x),
  ),
};
