import { fail } from './problem.ts';

/* A statement runs in the serving process, so its time, stack and memory are all bounded. */

export const LONGEST_STATEMENT = 100_000;
/** Of operations, where `a + b + c` is two deep. */
export const DEEPEST_CHAIN = 600;
/** With each use of an alias written out. */
export const MOST_OPERATIONS = 50_000;
/** The UTF-16 units of a text, or the items of an array, that a function builds. */
export const LONGEST_RESULT = 2 ** 20;
/** Those of all results for one row. */
export const MOST_BUILT = 2 ** 24;
/** Those of a constant that is kept between rows. */
export const LONGEST_KEPT = 4096;

export function requireLength(length: number): void {
  if (length > LONGEST_RESULT)
    fail(`A result would be longer than the limit of ${LONGEST_RESULT}.`);
}
