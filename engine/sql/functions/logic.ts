import { cast } from '../cast.ts';
import { coerced, mismatch, unified } from '../coercion.ts';
import { type Expression, strict } from '../expression.ts';
import { BOOLEAN, DOUBLE, isExact, type Present, type SqlType, VOID } from '../types.ts';
import { orderOf } from '../values/order.ts';
import { type Definition, define, fn } from './definition.ts';

/* Comparison, and the logic of true, false and null. */

/** A double tells apart all decimals of up to this many digits. */
const DOUBLE_DIGITS = 15;

/** In their common type. Exact numbers are compared as doubles where that is the same, and cheaper. */
function comparable(operands: readonly Expression[]): Expression[] {
  const isShort = ({ name, precision }: SqlType): boolean =>
    name === 'decimal' && precision <= DOUBLE_DIGITS;
  const others = operands.filter(({ type }) => !isShort(type));
  const suitsDoubles =
    others.length < operands.length &&
    others.length <= 1 &&
    others.every(({ type }) => isExact(type) && type.scale === 0);
  return suitsDoubles ? operands.map((operand) => cast(operand, DOUBLE)) : unified(operands);
}

function comparison(holds: (sign: number) => boolean): Definition {
  return define(2, (given) => {
    const [left, right] = comparable(given);
    const order = orderOf(left.type);
    return strict<[Present, Present], boolean>(BOOLEAN, [left, right], (a, b) =>
      holds(order(a, b)),
    );
  });
}

export const equal = comparison((sign) => sign === 0);
const unequal = comparison((sign) => sign !== 0);

export const equalOrBothNull = define(2, (given) => {
  const [left, right] = comparable(given);
  const order = orderOf(left.type);
  const run = (): boolean => {
    const a = left.run();
    const b = right.run();
    return a === null || b === null ? a === b : order(a, b) === 0;
  };
  return { type: BOOLEAN, run };
});

const among = define([2, Infinity], (given) => {
  const [subject, ...choices] = comparable(given);
  const order = orderOf(subject.type);
  return strict<[Present], boolean>(BOOLEAN, [subject], (value) => {
    let otherwise: false | null = false;
    for (const choice of choices) {
      const candidate = choice.run();
      if (candidate === null) otherwise = null;
      else if (order(value, candidate) === 0) return true;
    }
    return otherwise;
  });
});

/** `decisive` on either side is the answer, and the right side is not run after it. */
function connective(decisive: boolean): Definition {
  return define(2, (given) => {
    const [left, right] = given.map((operand) => coerced(operand, BOOLEAN).run);
    const run = (): boolean | null => {
      const a = left();
      if (a === decisive) return a;
      const b = right();
      return b === decisive || a !== null ? b : null;
    };
    return { type: BOOLEAN, run };
  });
}

/** What WHEN takes, which is never text. */
function condition(operand: Expression): Expression<boolean> {
  if (operand.type !== BOOLEAN && operand.type !== VOID) mismatch(operand, 'a condition');
  return operand as Expression<boolean>;
}

/** Conditions and results in turn, and last the result for no condition. */
export const firstThatHolds = define([3, Infinity], (operands) => {
  const isTest = (i: number): boolean => i % 2 === 0 && i < operands.length - 1;
  const tests = operands.filter((_, i) => isTest(i)).map((test) => condition(test).run);
  const results = unified(operands.filter((_, i) => !isTest(i)));
  const run = (): Present | null => {
    let i = 0;
    while (i < tests.length && tests[i]() !== true) i++;
    return results[i].run();
  };
  return { type: results[0].type, run };
});

export const LOGIC_OPERATORS = new Map<string, Definition>([
  ['=', equal],
  ['==', equal],
  ['!=', unequal],
  ['<>', unequal],
  ['<', comparison((sign) => sign < 0)],
  ['<=', comparison((sign) => sign <= 0)],
  ['>', comparison((sign) => sign > 0)],
  ['>=', comparison((sign) => sign >= 0)],
  ['<=>', equalOrBothNull],
  ['in', among],
  ['and', connective(false)],
  ['or', connective(true)],
  ['not', fn([BOOLEAN], BOOLEAN, (value) => !value)],
  ['case', firstThatHolds],
]);
