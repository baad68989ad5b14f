import { normalCdf } from '../../../statistics/distributions.ts';

export function total(values: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  const middle = sorted.length >> 1;
  return sorted.length % 2 === 1 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
}

/** The first value, in ascending order, by which half of the weight is reached. */
export function weightedMedian(values: readonly number[], weights: readonly number[]): number {
  const order = [...values.keys()].sort((i, j) => values[i] - values[j]);
  const half = total(weights) / 2;
  let reached = 0;
  for (const i of order) {
    reached += weights[i];
    if (reached >= half) return values[i];
  }
  return Number.NaN;
}

export const logistic = (x: number): number => 1 / (1 + Math.exp(-x));

/** From a linear predictor to a probability. */
export const INVERSE_LINKS: Readonly<Record<string, (x: number) => number>> = {
  logit: logistic,
  probit: normalCdf,
  cloglog: (x) => -Math.expm1(-Math.exp(x)),
  loglog: (x) => Math.exp(-Math.exp(-x)),
  cauchit: (x) => 0.5 + Math.atan(x) / Math.PI,
};

export function divideBySum(values: Float64Array): void {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  for (let k = 0; k < values.length; k++) values[k] /= sum;
}

/** The line through points whose `xs` ascend. Beyond them, the nearest piece goes on. */
export function piecewise(xs: readonly number[], ys: readonly number[], x: number): number {
  let [low, high] = [0, xs.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  return ys[low] + ((x - xs[low]) / (xs[high] - xs[low])) * (ys[high] - ys[low]);
}
