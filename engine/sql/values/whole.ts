import { fail } from '../problem.ts';
import { type SqlType, typeName, type Whole } from '../types.ts';

/*
 * Whole numbers. Serving lets a column that was whole in training take 22.5. Such a value passes
 * through the arithmetic of doubles, and is refused only where digits are needed.
 */

export function toBig(value: Whole): bigint {
  if (typeof value === 'bigint' || Number.isInteger(value)) return BigInt(value);
  return fail(`${value} is in a column of whole numbers. CAST that column AS DOUBLE to allow it.`);
}

/** A function that gives a number as a value of `type`, or fails if it is out of range. */
export function narrower(type: SqlType): (value: Whole) => Whole {
  const limit = 2n ** BigInt((type.bits ?? 64) - 1);
  const safeLimit = Math.min(Number(limit), Number.MAX_SAFE_INTEGER);
  return (value) => {
    // Adding zero turns -0 into 0.
    if (typeof value === 'number' && value < safeLimit && value >= -safeLimit) return value + 0;
    if (!(value < limit && value >= -limit)) fail(`${value} overflows ${typeName(type)}.`);
    return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(value);
  };
}

/** An operation in doubles where those are exact, and otherwise in bigints. */
export function wholeOperation(
  type: SqlType,
  small: (a: number, b: number) => number,
  large: (a: bigint, b: bigint) => bigint,
): (a: Whole, b: Whole) => Whole {
  const narrow = narrower(type);
  return (a, b) => {
    if (typeof a === 'number' && typeof b === 'number') {
      const result = small(a, b);
      if (Math.abs(result) <= Number.MAX_SAFE_INTEGER) return narrow(result);
    }
    return narrow(large(toBig(a), toBig(b)));
  };
}
