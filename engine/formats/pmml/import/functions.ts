import { normalCdf, normalDensity, normalQuantile } from '../../../statistics/distributions.ts';
import { Pattern } from '../../../text/pattern.ts';
import { dataError } from '../../../validation/errors.ts';
import { median, total } from './maths.ts';
import { commonType, type ValueType } from './values.ts';

/** A built-in function of values that are present. `if`, `and` and the like are in apply.ts. */
export interface BuiltIn {
  readonly arity: readonly [least: number, most: number];
  /** The type that the arguments are cast to. By default, the one that they have in common. */
  readonly takes?: ValueType;
  /** By default, the type that the arguments are cast to. */
  readonly gives?: ValueType;
  readonly isNumeric?: boolean;
  /** Whether missing arguments are left out. Otherwise one makes the result missing. */
  readonly skipsMissing?: boolean;
  /** Made once for each call in the document. */
  make(): (values: readonly never[]) => number | string;
}

const LONGEST_TEXT = 2 ** 16;

function numeric(
  count: number,
  compute: (...values: number[]) => number,
  gives?: ValueType,
): BuiltIn {
  const make = () => (values: readonly number[]) => compute(values[0], values[1], values[2]);
  return { arity: [count, count], isNumeric: true, gives, make };
}

/** Of whole numbers too, its result is a double. */
const real = (count: number, compute: (...values: number[]) => number): BuiltIn =>
  numeric(count, compute, 'double');

function aggregate(compute: (values: readonly number[]) => number, gives?: ValueType): BuiltIn {
  return { arity: [1, Infinity], isNumeric: true, skipsMissing: true, gives, make: () => compute };
}

function relation(holds: (a: number | string, b: number | string) => boolean): BuiltIn {
  const make = () => (values: readonly number[]) => Number(holds(values[0], values[1]));
  return { arity: [2, 2], gives: 'boolean', make };
}

function membership(wanted: boolean): BuiltIn {
  const make = () => (values: readonly unknown[]) =>
    Number(values.includes(values[0], 1) === wanted);
  return { arity: [2, Infinity], gives: 'boolean', make };
}

function textual(
  count: number,
  compute: (values: readonly string[]) => number | string,
  gives?: ValueType,
): BuiltIn {
  return { arity: [count, count], takes: 'string', gives, make: () => compute };
}

function withPattern(
  count: number,
  compute: (pattern: Pattern, values: readonly string[]) => number | string,
  gives?: ValueType,
): BuiltIn {
  function make(): (values: readonly string[]) => number | string {
    let pattern: Pattern | undefined;
    return (values) => {
      if (pattern?.source !== values[1]) pattern = new Pattern(values[1]);
      return compute(pattern, values);
    };
  }
  return { arity: [count, count], takes: 'string', gives, make };
}

function concat(values: readonly string[]): string {
  if (total(values.map(({ length }) => length)) <= LONGEST_TEXT) return values.join('');
  throw dataError(`The PMML model's concat gives more than ${LONGEST_TEXT} characters.`);
}

/** A half goes to the even neighbour. */
function rint(x: number): number {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

const AS_IN_MATH = [
  'log10',
  'sqrt',
  'exp',
  'expm1',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
] as const;

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(
  Object.entries({
    '+': numeric(2, (a, b) => a + b),
    '-': numeric(2, (a, b) => a - b),
    '*': numeric(2, (a, b) => a * b),
    '/': real(2, (a, b) => a / b),
    modulo: numeric(2, (a, b) => a - Math.floor(a / b) * b),
    pow: real(2, (a, b) => a ** b),
    threshold: numeric(2, (a, b) => Number(a > b)),
    abs: numeric(1, Math.abs),
    floor: numeric(1, Math.floor, 'integer'),
    ceil: numeric(1, Math.ceil, 'integer'),
    round: numeric(1, Math.round, 'integer'),
    rint: numeric(1, rint),
    ...Object.fromEntries(AS_IN_MATH.map((name) => [name, real(1, Math[name])])),
    ln: real(1, Math.log),
    ln1p: real(1, Math.log1p),
    hypot: real(2, (a, b) => Math.hypot(a, b)),
    atan2: real(2, Math.atan2),
    erf: real(1, (x) => 2 * normalCdf(x * Math.SQRT2) - 1),
    stdNormalCDF: real(1, normalCdf),
    stdNormalPDF: real(1, normalDensity),
    stdNormalIDF: real(1, normalQuantile),
    normalCDF: real(3, (x, mean, deviation) => normalCdf((x - mean) / deviation)),
    normalPDF: real(3, (x, mean, deviation) => normalDensity((x - mean) / deviation) / deviation),
    normalIDF: real(3, (p, mean, deviation) => mean + deviation * normalQuantile(p)),

    min: aggregate((values) => values.reduce((a, b) => Math.min(a, b))),
    max: aggregate((values) => values.reduce((a, b) => Math.max(a, b))),
    sum: aggregate(total),
    product: aggregate((values) => values.reduce((a, b) => a * b)),
    avg: aggregate((values) => total(values) / values.length, 'double'),
    median: aggregate(median, 'double'),

    equal: relation((a, b) => a === b),
    notEqual: relation((a, b) => a !== b),
    lessThan: relation((a, b) => a < b),
    lessOrEqual: relation((a, b) => a <= b),
    greaterThan: relation((a, b) => a > b),
    greaterOrEqual: relation((a, b) => a >= b),
    isIn: membership(true),
    isNotIn: membership(false),
    not: numeric(1, (a) => Number(a === 0), 'boolean'),

    uppercase: textual(1, ([text]) => text.toUpperCase()),
    lowercase: textual(1, ([text]) => text.toLowerCase()),
    trimBlanks: textual(1, ([text]) => text.trim()),
    stringLength: textual(1, ([text]) => text.length, 'integer'),
    substring: textual(3, ([text, start, length]) =>
      text.substring(+start - 1, +start - 1 + +length),
    ),
    concat: { ...textual(1, concat), arity: [1, Infinity] },
    matches: withPattern(2, (pattern, [text]) => Number(pattern.test(text)), 'boolean'),
    replace: withPattern(3, (pattern, [text, , by]) => pattern.replaceAll(text, by, LONGEST_TEXT)),
  } satisfies Record<string, BuiltIn>),
);

/** The types that a call's arguments and its result have. */
export function signatureOf(
  { takes, gives, isNumeric }: BuiltIn,
  types: readonly ValueType[],
): { takes: ValueType; gives: ValueType } {
  let common = takes ?? commonType(types);
  // Text that meets a number is read as one.
  const hasNumber = types.some((type) => type !== 'string');
  if (!takes && common === 'string' && (isNumeric || hasNumber)) common = 'double';
  if (isNumeric && common === 'boolean') common = 'integer';
  return {
    takes: common,
    gives: common === 'float' && gives === 'double' ? common : (gives ?? common),
  };
}
