import { MICROS_PER_DAY } from '../frame/time.ts';
import { quote } from '../validation/errors.ts';
import { type Expression, folded, strict } from './expression.ts';
import { fail, orNull } from './problem.ts';
import {
  BOOLEAN,
  DATE,
  DOUBLE,
  FLOAT,
  isFloating,
  isNumeric,
  isSameType,
  isScalar,
  isWhole,
  type Present,
  type SqlType,
  STRING,
  TIMESTAMP,
  TINYINT,
  typeName,
  type Value,
  VECTOR,
  VOID,
  type Whole,
} from './types.ts';
import { checkedTimestamp, dayOf, SECOND } from './values/calendar.ts';
import {
  decimalOfDouble,
  decimalToDouble,
  fitting,
  powerOfTen,
  rescale,
} from './values/decimal.ts';
import { textReader } from './values/from-text.ts';
import { withoutBlanks } from './values/text.ts';
import { textWriter } from './values/to-text.ts';
import { narrower, toBig } from './values/whole.ts';

type Conversion = (value: Present) => Value;

/** With `onFailure: 'null'`, it is `try_cast`. */
export function cast<T>(
  operand: Expression,
  type: SqlType<T>,
  onFailure: 'fail' | 'null' = 'fail',
): Expression<T> {
  const to = type as SqlType;
  if (isSameType(operand.type, to)) return operand as Expression<T>;
  const convert = conversion(operand.type, to, onFailure === 'null' ? orNull : (work) => work);
  if (!convert) fail(`There is no cast from ${typeName(operand.type)} to ${typeName(to)}.`);
  const result = strict(to, [operand], convert) as Expression<T>;
  return operand.isConstant ? folded(result) : result;
}

function conversion(
  from: SqlType,
  to: SqlType,
  guard: (work: Conversion) => Conversion,
): Conversion | undefined {
  if (from === VOID || isSameType(from, to)) return (value) => value;
  if (from.item && to.item) {
    const convert = conversion(from.item, to.item, guard);
    if (!convert) return undefined;
    return (list) => (list as readonly Value[]).map((it) => (it === null ? null : convert(it)));
  }
  if (to === STRING) return from === VECTOR ? undefined : guard(textWriter(from));
  const convert = isScalar(from) && isScalar(to) ? scalarConversion(from, to) : undefined;
  return convert && guard(convert);
}

function scalarConversion(from: SqlType, to: SqlType): Conversion | undefined {
  if (from === STRING) return fromText(to);
  if (from === DATE) {
    return to === TIMESTAMP ? (days) => (days as number) * MICROS_PER_DAY : undefined;
  }
  if (from === TIMESTAMP) return fromTimestamp(to);
  if (from === BOOLEAN) {
    const convert = isNumeric(to) ? numberConversion(TINYINT, to) : undefined;
    return convert && ((value) => convert(Number(value)));
  }
  if (to === BOOLEAN) return (value) => Number(value) !== 0;
  if (to === TIMESTAMP) {
    if (from.name === 'decimal') {
      return (value) =>
        checkedTimestamp(Number(((value as bigint) * 1_000_000n) / powerOfTen(from.scale)));
    }
    return (seconds) => checkedTimestamp(Math.trunc(Number(seconds) * SECOND));
  }
  return isNumeric(to) ? numberConversion(from, to) : undefined;
}

function fromText(to: SqlType): Conversion {
  const read = textReader(to);
  return (text) =>
    read(withoutBlanks(text as string)) ??
    fail(`${quote(text)} cannot be read as ${typeName(to)}. try_cast gives null instead.`);
}

/** As a number, a timestamp is its seconds. */
function fromTimestamp(to: SqlType): Conversion | undefined {
  if (to === DATE) return (micros) => dayOf(micros as number);
  if (!isNumeric(to)) return undefined;
  const convert = numberConversion(DOUBLE, to);
  if (isWhole(to)) return (micros) => convert(Math.floor((micros as number) / SECOND));
  return (micros) => convert((micros as number) / SECOND);
}

function numberConversion(from: SqlType, to: SqlType): Conversion {
  const isDecimal = from.name === 'decimal';
  if (isFloating(to)) {
    const widen = isDecimal
      ? (value: Present) => decimalToDouble(value as bigint, from.scale)
      : Number;
    return to === FLOAT ? (value) => Math.fround(widen(value)) : widen;
  }
  if (isWhole(to)) {
    const narrow = narrower(to);
    if (isDecimal) return (value) => narrow((value as bigint) / powerOfTen(from.scale));
    // Java compares with the largest long as a double, which is 2^63.
    return (value) =>
      narrow(
        value === 2 ** 63
          ? 2n ** 63n - 1n
          : typeof value === 'number'
            ? Math.trunc(value)
            : (value as bigint),
      );
  }
  if (!isFloating(from)) {
    return (value) => fitting(rescale(toBig(value as Whole), from.scale, to.scale), to);
  }
  return (value) => {
    if (!Number.isFinite(value)) return null;
    const { digits, scale } = decimalOfDouble(value as number);
    return fitting(rescale(digits, scale, to.scale), to);
  };
}
