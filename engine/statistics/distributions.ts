import { incompleteBeta, upperIncompleteGamma } from './special-functions.ts';

/* A tail is computed as itself and never as 1 − cdf, so that a small p-value keeps its digits. */

/** The chance that a standard normal is below `x`. */
export function normalCdf(x: number): number {
  const tail = upperIncompleteGamma(1 / 2, (x * x) / 2) / 2;
  return x < 0 ? tail : 1 - tail;
}

export function normalDensity(x: number): number {
  return Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
}

/** The inverse of `normalCdf`, by Newton's method on its logarithm, which is concave. */
export function normalQuantile(probability: number): number {
  if (probability > 1 / 2) return -normalQuantile(1 - probability);
  if (!(probability > 0)) return probability === 0 ? -Infinity : Number.NaN;
  const depth = -2 * Math.log(probability);
  let x = depth > 4 ? -Math.sqrt(depth - Math.log(2 * Math.PI * depth)) : 0;
  for (let round = 0; round < 6; round++) {
    const below = normalCdf(x);
    if (below > 0) x -= Math.log(below / probability) * (below / normalDensity(x));
  }
  return x;
}

/** The chance that chi-squared, with that many degrees of freedom, is above `statistic`. */
export function chiSquaredTail(statistic: number, degreesOfFreedom: number): number {
  if (Number.isNaN(statistic) || !(degreesOfFreedom > 0)) return Number.NaN;
  return upperIncompleteGamma(degreesOfFreedom / 2, Math.max(0, statistic) / 2);
}

/** The chance that F is above `statistic`, given the degrees of freedom of its two variances. */
export function fTail(statistic: number, numerator: number, denominator: number): number {
  if (Number.isNaN(statistic) || !(numerator > 0 && denominator > 0)) return Number.NaN;
  const odds = (numerator * Math.max(0, statistic)) / denominator;
  return incompleteBeta(odds, denominator / 2, numerator / 2);
}

/** The chance that Student's t, with that many degrees of freedom, is further from 0 than `t`. */
export function twoSidedPValue(t: number, degreesOfFreedom: number): number {
  return fTail(t * t, 1, degreesOfFreedom);
}
