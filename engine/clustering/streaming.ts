import { sum, vectorAt } from '../linalg/vectors.ts';
import { native } from '../native/addon.ts';
import type { UpdateOptions } from '../pipeline/stage.ts';
import { toNearest, totalsOf } from './lloyd.ts';
import { asCenters, overflowError, type Points } from './points.ts';

export interface WeightedCenters {
  readonly clusterCenters: Float64Array;
  readonly clusterWeights?: Float64Array;
}

/** A cluster with less than this share of the heaviest one's weight has died. */
const DYING_SHARE = 1e-8;

/** How far apart the two halves of a divided centre start, relative to its values. */
const NUDGE = 1e-10;

/**
 * Streaming k-means: each centre becomes the mean of itself, at its decayed weight, and of the rows
 * nearest it. Centres with no weights share as much as the batch has.
 */
export function streamingStep(
  { clusterCenters, clusterWeights }: WeightedCenters,
  points: Points,
  { decayFactor, timeUnit }: UpdateOptions,
): Required<WeightedCenters> {
  const { size } = points.x;
  const old = asCenters(points, clusterCenters);
  const { sums, weights: arrived } = totalsOf(points, toNearest(points, old), old);
  const total = sum(arrived);
  const kept = timeUnit === 'points' ? decayFactor ** total : decayFactor;
  const weights = arrived.map(
    (weight, c) => kept * (clusterWeights?.[c] ?? total / arrived.length) + weight,
  );
  if (!native().allFinite(weights)) throw overflowError();
  const centers = old.slice();
  for (const [c, weight] of arrived.entries()) {
    if (weight === 0) continue;
    const pull = weight / weights[c];
    for (let at = c * size; at < (c + 1) * size; at++) {
      centers[at] = (1 - pull) * old[at] + sums[at] / weights[c];
    }
  }
  reviveLightest(centers, weights, size);
  return { clusterCenters: asCenters(points, centers), clusterWeights: weights };
}

/** If the lightest cluster has died, it takes half of the heaviest. */
function reviveLightest(centers: Float64Array, weights: Float64Array, size: number): void {
  const lightest = weights.reduce((least, weight, c) => (weight < weights[least] ? c : least), 0);
  const heaviest = weights.reduce((most, weight, c) => (weight > weights[most] ? c : most), 0);
  if (weights[lightest] >= DYING_SHARE * weights[heaviest]) return;
  const half = (weights[lightest] + weights[heaviest]) / 2;
  weights[lightest] = half;
  weights[heaviest] = half;
  const [from, to] = [heaviest, lightest].map((c) => vectorAt(centers, size, c));
  for (const [j, value] of from.entries()) {
    // An even nudge would part no rows that mirror each other across the diagonal.
    const nudge = NUDGE * (1 + j / size) * Math.max(1, Math.abs(value));
    from[j] = value + nudge;
    to[j] = value - nudge;
  }
}
