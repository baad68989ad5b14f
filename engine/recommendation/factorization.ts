import type { Ids } from './id-index.ts';
import type { Lists } from './lists.ts';

export const SIDES = ['users', 'items'] as const;
export type Side = (typeof SIDES)[number];

export function otherSide(side: Side): Side {
  return side === 'users' ? 'items' : 'users';
}

export interface Factors {
  readonly ids: Ids;
  /** `rank` numbers for each id. They are stored in single precision, as Spark's are. */
  readonly features: Float32Array;
}

/** A vector for each user and each item, whose dot product is the score of that pair. */
export interface Factorization {
  readonly rank: number;
  /** In ascending order of id, as are the items. */
  readonly userFactors: Factors;
  readonly itemFactors: Factors;
  /** The items that each user had a row for in training, ascending. Spark's models lack it. */
  readonly rated?: Lists;
}

/** The one definition of a score. The kernel for top lists adds in the same order. */
export function scoreOf(
  rank: number,
  left: Float32Array,
  leftPosition: number,
  right: Float32Array,
  rightPosition: number,
): number {
  const a = leftPosition * rank;
  const b = rightPosition * rank;
  let sum = 0;
  for (let k = 0; k < rank; k++) sum += left[a + k] * right[b + k];
  return sum;
}
