import { compareUtf8 } from '../../frame/spark-text.ts';
import { fail } from '../problem.ts';
import { type Present, type SqlType, STRING, type Value, VECTOR } from '../types.ts';

/** Negative, zero or positive. */
export type Order = (a: Present, b: Present) => number;

/** NaN equals itself and is above all else, and the two zeros are equal. */
function compareNumbers(a: Present, b: Present): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

export function orderOf(type: SqlType): Order {
  if (type === VECTOR) fail('Vectors cannot be compared.');
  if (type.item) return arrayOrder(orderOf(type.item)) as Order;
  return type === STRING ? (compareUtf8 as Order) : compareNumbers;
}

/** Item by item, with null first. */
function arrayOrder(order: Order): (a: readonly Value[], b: readonly Value[]) => number {
  return (a, b) => {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const [x, y] = [a[i], b[i]];
      const sign = x === null || y === null ? Number(y === null) - Number(x === null) : order(x, y);
      if (sign !== 0) return sign;
    }
    return a.length - b.length;
  };
}
