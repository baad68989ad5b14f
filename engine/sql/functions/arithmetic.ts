import { cast } from '../cast.ts';
import { commonType, mismatch, numeric, unified } from '../coercion.ts';
import { type Expression, strict } from '../expression.ts';
import { fail, orNull } from '../problem.ts';
import {
  BIGINT,
  DATE,
  DOUBLE,
  decimal,
  FLOAT,
  INT,
  isExact,
  isFloating,
  isNumeric,
  isTime,
  isWhole,
  type Present,
  type SqlType,
  STRING,
  VOID,
  type Whole,
} from '../types.ts';
import { checkedDate } from '../values/calendar.ts';
import {
  divide,
  fitting,
  magnitude,
  powerOfTen,
  rescale,
  resultDecimal,
} from '../values/decimal.ts';
import { narrower, toBig, wholeOperation } from '../values/whole.ts';
import { type Definition, type Definitions, define, fn, overloaded } from './definition.ts';

/** One operation, in each family of numbers. */
interface Operation {
  doubles(a: number, b: number): number;
  /** Absent where whole operands become doubles. */
  wholes?(a: bigint, b: bigint): bigint;
  decimals(a: SqlType, b: SqlType): { type: SqlType<bigint>; work(a: bigint, b: bigint): bigint };
}

function divisor<T extends Whole>(value: T): T {
  if (value === 0 || value === 0n)
    fail('Division by zero. try_divide and try_mod give null instead.');
  return value;
}

/** An operation on decimals that are first brought to one scale. */
function aligned(
  work: (a: bigint, b: bigint) => bigint,
  wholeDigits: (a: number, b: number) => number,
): Pick<Operation, 'wholes' | 'decimals'> {
  return {
    wholes: work,
    decimals(a, b) {
      const scale = Math.max(a.scale, b.scale);
      const digits = wholeDigits(a.precision - a.scale, b.precision - b.scale);
      const type = resultDecimal(digits + scale, scale);
      return {
        type,
        work: (x, y) =>
          rescale(work(rescale(x, a.scale, scale), rescale(y, b.scale, scale)), scale, type.scale),
      };
    },
  };
}

const withCarry = (a: number, b: number): number => Math.max(a, b) + 1;

const ADD: Operation = { doubles: (a, b) => a + b, ...aligned((a, b) => a + b, withCarry) };
const SUBTRACT: Operation = { doubles: (a, b) => a - b, ...aligned((a, b) => a - b, withCarry) };

const MULTIPLY: Operation = {
  doubles: (a, b) => a * b,
  wholes: (a, b) => a * b,
  decimals(a, b) {
    const type = resultDecimal(a.precision + b.precision + 1, a.scale + b.scale);
    return { type, work: (x, y) => rescale(x * y, a.scale + b.scale, type.scale) };
  },
};

const DIVIDE: Operation = {
  doubles: (a, b) => a / divisor(b),
  decimals(a, b) {
    const scale = Math.max(6, a.scale + b.precision + 1);
    const type = resultDecimal(a.precision - a.scale + b.scale + scale, scale);
    const [up, down] = [powerOfTen(b.scale + type.scale), powerOfTen(a.scale)];
    return { type, work: (x, y) => divide(x * up, divisor(y) * down, 'half-up') };
  },
};

const REMAINDER: Operation = {
  doubles: (a, b) => a % divisor(b),
  ...aligned((a, b) => a % divisor(b), Math.min),
};

const POSITIVE_REMAINDER: Operation = {
  doubles: (a, b) => (a % divisor(b) < 0 ? ((a % b) + b) % b : a % b),
  ...aligned((a, b) => (a % divisor(b) < 0n ? ((a % b) + b) % b : a % b), Math.min),
};

/** Beside a decimal, a whole literal counts only the digits that it has. */
function asDecimal(operand: Expression): Expression<bigint> {
  const { type, isLiteral, run } = operand;
  const isTrimmed = isLiteral && isWhole(type) && type.bits !== 8;
  const precision = isTrimmed ? String(magnitude(toBig(run() as Whole))).length : type.precision;
  return cast(operand, decimal(precision, type.scale));
}

/** Both operands as numbers. Exact ones keep their types, which decide a decimal result's. */
function numbers(operands: readonly Expression[], isTry = false): readonly Expression[] {
  for (const operand of operands) {
    const { type } = operand;
    if (isTime(type)) {
      fail(
        'Times have only + and - of days or an INTERVAL. datediff and timestampdiff subtract two.',
      );
    }
    if (!isNumeric(type) && type !== STRING && type !== VOID) mismatch(operand, 'a number');
  }
  if (operands.every(({ type }) => isExact(type))) return operands;
  const common = commonType(operands);
  if (common === STRING) fail('It needs a number on one side at least.');
  return operands.map((operand) => numeric(cast(operand, common, isTry ? 'null' : 'fail')));
}

function arithmetic(operation: Operation, isTry = false): Definition {
  const guarded = <T>(work: (a: T, b: T) => T): ((a: T, b: T) => T | null) =>
    isTry ? orNull(work) : work;
  return define(2, (given) => {
    const [left, right] = numbers(given, isTry);
    const common = commonType([left, right]);
    if (common.name === 'decimal') {
      const [a, b] = [asDecimal(left), asDecimal(right)];
      const { type, work } = operation.decimals(a.type, b.type);
      return strict(
        type,
        [a, b],
        guarded<bigint>((x, y) => fitting(work(x, y), type)),
      );
    }
    const { doubles, wholes } = operation;
    if (wholes && isWhole(common)) {
      const operands = [left, right] as [Expression<Whole>, Expression<Whole>];
      return strict(common, operands, guarded(wholeOperation(common, doubles, wholes)));
    }
    const type = wholes && common === FLOAT ? FLOAT : DOUBLE;
    const work = type === FLOAT ? (a: number, b: number) => Math.fround(doubles(a, b)) : doubles;
    return strict(type, [cast(left, type), cast(right, type)], guarded(work));
  });
}

/** `div`: the quotient without its fraction. */
const wholeQuotient = define(2, (given) => {
  const operands = numbers(given);
  if (!isExact(commonType(operands))) fail('It needs whole numbers or decimals.');
  const [a, b] = operands as Expression<Whole>[];
  const [up, down] = [powerOfTen(b.type.scale), powerOfTen(a.type.scale)];
  const narrow = narrower(BIGINT);
  return strict(BIGINT, [a, b], (x, y) => narrow((toBig(x) * up) / (toBig(divisor(y)) * down)));
});

function bitwise(count: number, work: (a: bigint, b: bigint) => bigint): Definition {
  return define(count, (given) => {
    const operands = unified(given) as Expression<Whole>[];
    const { type } = operands[0];
    if (!isWhole(type)) mismatch(operands[0], 'whole numbers');
    const narrow = narrower(type);
    return strict<Whole[], Whole>(type, operands, (a, b = 0) => narrow(work(toBig(a), toBig(b))));
  });
}

/** A function whose result has its operand's type. */
function signed(small: (value: number) => number, large: (value: bigint) => bigint): Definition {
  return define(1, ([given]) => {
    const operand = numeric(given) as Expression<Whole>;
    const { type } = operand;
    const narrow = isWhole(type) ? narrower(type) : (value: Whole): Present => value;
    if (isFloating(type)) return strict(type, [operand as Expression<number>], small);
    return strict<[Whole], Present>(type, [operand], (value) =>
      narrow(typeof value === 'number' ? small(value) : large(value)),
    );
  });
}

/** Unlike Spark it takes a bigint, which is the type of every whole column here. */
function byDays(sign: number): Definition {
  const move = fn([DATE, INT], DATE, (date, days) => checkedDate(date + sign * days));
  return overloaded(2, ([, days]) =>
    isNumeric(days.type) && !isWhole(days.type) ? mismatch(days, 'a whole number of days') : move,
  );
}

export const laterDay = byDays(1);
export const earlierDay = byDays(-1);
const laterDaySwapped = define(2, ([days, date]) => laterDay.build([date, days]));

const negative = signed(
  (value) => -value,
  (value) => -value,
);
const positive = define(1, ([operand]) => numeric(operand));

export const ARITHMETIC_OPERATORS = new Map<string, Definition>([
  [
    '+',
    overloaded(2, ([a, b]) => {
      if (a.type === DATE && isWhole(b.type)) return laterDay;
      return b.type === DATE && isWhole(a.type) ? laterDaySwapped : arithmetic(ADD);
    }),
  ],
  [
    '-',
    overloaded(2, ([a, b]) =>
      a.type === DATE && isWhole(b.type) ? earlierDay : arithmetic(SUBTRACT),
    ),
  ],
  ['*', arithmetic(MULTIPLY)],
  ['/', arithmetic(DIVIDE)],
  ['%', arithmetic(REMAINDER)],
  ['div', wholeQuotient],
  ['&', bitwise(2, (a, b) => a & b)],
  ['|', bitwise(2, (a, b) => a | b)],
  ['^', bitwise(2, (a, b) => a ^ b)],
  ['unary ~', bitwise(1, (a) => ~a)],
  ['unary -', negative],
  ['unary +', positive],
]);

export const ARITHMETIC: Definitions = {
  abs: signed(Math.abs, magnitude),
  negative,
  positive,
  mod: arithmetic(REMAINDER),
  pmod: arithmetic(POSITIVE_REMAINDER),
  try_add: arithmetic(ADD, true),
  try_subtract: arithmetic(SUBTRACT, true),
  try_multiply: arithmetic(MULTIPLY, true),
  try_divide: arithmetic(DIVIDE, true),
  try_mod: arithmetic(REMAINDER, true),
};
