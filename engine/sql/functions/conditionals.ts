import { coerced, unified, unifiedAlike } from '../coercion.ts';
import { constant, type Expression } from '../expression.ts';
import { BOOLEAN, DOUBLE, FLOAT, INT, type Value } from '../types.ts';
import { orderOf } from '../values/order.ts';
import { type Definition, type Definitions, define } from './definition.ts';
import { equal, equalOrBothNull, firstThatHolds } from './logic.ts';

const ZERO = constant(INT, 0);

function test(operand: Expression, holds: (value: Value) => boolean): Expression {
  return { type: BOOLEAN, run: () => holds(operand.run()) };
}

const isPresent = (value: Value): boolean => value !== null;

function firstPresent(given: readonly Expression[]): Expression {
  const operands = unified(given);
  const run = (): Value => {
    let value: Value = null;
    for (let i = 0; value === null && i < operands.length; i++) value = operands[i].run();
    return value;
  };
  return { type: operands[0].type, run };
}

function nullIf(operand: Expression, other: Expression): Expression {
  // The comparison reads the value at hand, or nested calls would double the work at each level.
  let value: Value = null;
  const isSame = equal.build([{ type: operand.type, run: () => value }, other]).run;
  const run = (): Value => {
    value = operand.run();
    return isSame() ? null : value;
  };
  return { type: operand.type, run };
}

/** The greatest for a `direction` of 1, and the least for -1. It passes over nulls. */
function extreme(direction: number): Definition {
  return define([2, Infinity], (given) => {
    const operands = unifiedAlike(given);
    const order = orderOf(operands[0].type);
    const run = (): Value => {
      let best: Value = null;
      for (const operand of operands) {
        const value = operand.run();
        if (value !== null && (best === null || direction * order(value, best) > 0)) best = value;
      }
      return best;
    };
    return { type: operands[0].type, run };
  });
}

export const CONDITIONALS: Definitions = {
  if: define(3, firstThatHolds.build),
  coalesce: define([1, Infinity], firstPresent),
  'nvl ifnull': define(2, firstPresent),
  nvl2: define(3, ([first, ...rest]) => firstThatHolds.build([test(first, isPresent), ...rest])),
  nullif: define(2, ([operand, other]) => nullIf(operand, other)),
  zeroifnull: define(1, ([operand]) => firstPresent([operand, ZERO])),
  nullifzero: define(1, ([operand]) => nullIf(operand, ZERO)),
  isnull: define(1, ([operand]) => test(operand, (value) => value === null)),
  isnotnull: define(1, ([operand]) => test(operand, isPresent)),
  equal_null: equalOrBothNull,
  isnan: define(1, ([operand]) => test(coerced(operand, DOUBLE), Number.isNaN)),
  nanvl: define(2, (given) => {
    const type = given.every((operand) => operand.type === FLOAT) ? FLOAT : DOUBLE;
    const [first, second] = given.map((operand) => coerced(operand, type).run);
    const run = (): Value => {
      const value = first();
      return Number.isNaN(value) ? second() : value;
    };
    return { type, run };
  }),
  greatest: extreme(1),
  least: extreme(-1),
};
