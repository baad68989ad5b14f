import { DOUBLE } from '../types.ts';
import { type Definition, type Definitions, fn, overloaded } from './definition.ts';

const unary = (work: (x: number) => number | null): Definition => fn([DOUBLE], DOUBLE, work);
const binary = (work: (x: number, y: number) => number | null): Definition =>
  fn([DOUBLE, DOUBLE], DOUBLE, work);

/** A logarithm is null where it is not defined, even in ANSI mode. */
const logarithm = (work: (x: number) => number, bound = 0): Definition =>
  unary((x) => (x <= bound ? null : work(x)));

const ln = logarithm(Math.log);
const logToBase = binary((base, x) => (base <= 0 || x <= 0 ? null : Math.log(x) / Math.log(base)));

export const MATHS: Definitions = {
  'sign signum': unary(Math.sign),
  sqrt: unary(Math.sqrt),
  cbrt: unary(Math.cbrt),
  'pow power': binary(Math.pow),
  exp: unary(Math.exp),
  expm1: unary(Math.expm1),
  ln,
  log: overloaded([1, 2], ({ length }) => (length === 1 ? ln : logToBase)),
  log10: logarithm(Math.log10),
  log2: logarithm((x) => Math.log(x) / Math.LN2),
  log1p: logarithm(Math.log1p, -1),
  sin: unary(Math.sin),
  cos: unary(Math.cos),
  tan: unary(Math.tan),
  asin: unary(Math.asin),
  acos: unary(Math.acos),
  atan: unary(Math.atan),
  // Adding zero drops a zero's sign, as Spark does.
  atan2: binary((y, x) => Math.atan2(y + 0, x + 0)),
  sinh: unary(Math.sinh),
  cosh: unary(Math.cosh),
  tanh: unary(Math.tanh),
  hypot: binary(Math.hypot),
  degrees: unary((x) => x * (180 / Math.PI)),
  radians: unary((x) => x * (Math.PI / 180)),
  pi: fn([], DOUBLE, () => Math.PI),
  e: fn([], DOUBLE, () => Math.E),
};
