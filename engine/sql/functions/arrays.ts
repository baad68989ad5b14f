import { cast } from '../cast.ts';
import { coerced, commonType, mismatch, unified, unifiedAlike } from '../coercion.ts';
import { constant, type Expression, strict } from '../expression.ts';
import { requireLength } from '../limits.ts';
import { fail } from '../problem.ts';
import {
  arrayOf,
  BOOLEAN,
  INT,
  type Present,
  type SqlType,
  STRING,
  type Value,
  VOID,
} from '../types.ts';
import { orderOf } from '../values/order.ts';
import { joined } from '../values/to-text.ts';
import { type Definition, type Definitions, define, fn, overloaded } from './definition.ts';

type List = readonly Value[];

function listOf(operand: Expression): { list: Expression<List>; item: SqlType } {
  return {
    list: operand as Expression<List>,
    item: operand.type.item ?? mismatch(operand, 'an array'),
  };
}

/** `locate` turns an index into a position from 0. Without `instead`, a missing item is null. */
function access(locate: (index: number, length: number) => number, instead?: string): Definition {
  return define(2, ([array, index]) => {
    const { list, item } = listOf(array);
    return strict(item, [list, coerced(index, INT)], (items, i) => {
      const value = items[locate(i, items.length)];
      if (value !== undefined || !instead) return value ?? null;
      return fail(`An array of ${items.length} has no index ${i}. ${instead} gives null instead.`);
    });
  });
}

const fromZero = (index: number): number => index;

/** From 1, or back from the end if negative. */
export function fromOne(index: number, length: number): number {
  if (index === 0) fail('This index counts from 1, or back from -1, and is 0.');
  return index > 0 ? index - 1 : length + index;
}

export const subscript = access(fromZero, 'get');

export const concatArrays = define([1, Infinity], (given) => {
  const lists = unified(given) as Expression<List>[];
  return strict<List[], List>(lists[0].type, lists, (...parts) => {
    requireLength(parts.reduce((sum, { length }) => sum + length, 0));
    return parts.flat();
  });
});

function extreme(direction: number): Definition {
  return define(1, ([array]) => {
    const { list, item } = listOf(array);
    const order = orderOf(item);
    const better = (best: Value, value: Value): Value =>
      value !== null && (best === null || direction * order(value, best) > 0) ? value : best;
    return strict(item, [list], (items) => items.reduce(better, null));
  });
}

const TEXTS = arrayOf(STRING);
const joinPresent = fn([TEXTS, STRING], STRING, (items, separator) =>
  joined(items.filter((item) => item !== null) as string[], separator),
);
const joinAll = fn([TEXTS, STRING, STRING], STRING, (items, separator, forNull) =>
  joined(items.map((item) => item ?? forNull) as string[], separator),
);

export const ARRAYS: Definitions = {
  array: define([0, Infinity], (given) => {
    const items = unified(given);
    return { type: arrayOf(commonType(items)), run: () => items.map(({ run }) => run()) };
  }),
  'size cardinality array_size': define(1, ([array]) =>
    strict(INT, [listOf(array).list], ({ length }) => length),
  ),
  get: access(fromZero),
  element_at: access(fromOne, 'try_element_at'),
  try_element_at: access(fromOne),
  array_contains: define(2, ([array, given]) => {
    if (given.type === VOID) mismatch(given, 'a value to look for');
    const [, sought] = unifiedAlike([constant(listOf(array).item, null), given]);
    const order = orderOf(sought.type);
    const list = cast(array, arrayOf(sought.type));
    return strict<[List, Present], boolean>(BOOLEAN, [list, sought], (items, value) => {
      if (items.some((item) => item !== null && order(item, value) === 0)) return true;
      return items.includes(null) ? null : false;
    });
  }),
  array_join: overloaded([2, 3], ({ length }) => (length === 2 ? joinPresent : joinAll)),
  array_max: extreme(1),
  array_min: extreme(-1),
};
