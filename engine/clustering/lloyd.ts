import { sum, vectorAt } from '../linalg/vectors.ts';
import { native } from '../native/addon.ts';
import type { Stopping } from '../optim/minimize.ts';
import type { FitContext } from '../pipeline/stage.ts';
import type { Assignment, ClusterTotals } from './kernels.ts';
import { planesOf } from './planes.ts';
import { asCenters, asCost, overflowError, type Points } from './points.ts';

export interface Totals extends ClusterTotals {
  /** Of all clusters, in the distance that the user chose. */
  readonly cost: number;
}

export interface Clusters {
  readonly centers: Float64Array;
  /** As the last pass found them, before it moved the centres. So are `labels`. */
  readonly totals: Totals;
  readonly labels: Int32Array;
  /** The cost that each iteration found. */
  readonly history: number[];
}

/** Puts each row with its nearest centre. */
export function toNearest(
  { x, isCosine }: Points,
  centers: Float64Array,
  labels: Int32Array = new Int32Array(x.rowCount),
): Assignment {
  return { ...planesOf(centers, x.size, isCosine), labels };
}

export function totalsOf(points: Points, assignment: Assignment, centers: Float64Array): Totals {
  const totals = native().totalClusters(points.x, points.weights, assignment, centers);
  const squared = sum(totals.costs);
  if (!Number.isFinite(squared) || !native().allFinite(totals.sums)) throw overflowError();
  return { ...totals, cost: asCost(points, squared) };
}

/** Each cluster's mean. One with no weight keeps what `centers` has for it. */
export function meansOf({ sums, weights }: ClusterTotals, centers: Float64Array): Float64Array {
  const size = sums.length / weights.length;
  const means = centers.slice();
  for (const [c, weight] of weights.entries()) {
    if (weight === 0) continue;
    for (let at = c * size; at < (c + 1) * size; at++) means[at] = sums[at] / weight;
  }
  return means;
}

/** Moves each centre to the mean of the rows nearest it, until none moves more than `tol`. */
export function lloyd(
  points: Points,
  start: Float64Array,
  { maxIter, tol }: Stopping,
  context?: FitContext,
): Clusters {
  const labels = new Int32Array(points.x.rowCount);
  const history: number[] = [];
  let centers = start;
  for (;;) {
    const totals = totalsOf(points, toNearest(points, centers, labels), centers);
    if (maxIter === 0) return { centers, totals, labels, history };
    history.push(totals.cost);
    const moved = asCenters(points, meansOf(totals, centers));
    const squared = largestMove(centers, moved, points.x.size);
    centers = moved;
    const isSettled = asCost(points, squared) <= (points.isCosine ? tol : tol * tol);
    if (isSettled || history.length === maxIter) return { centers, totals, labels, history };
    context?.progress(history.length / maxIter, `iteration ${history.length}`);
  }
}

/** As a squared distance. */
function largestMove(from: Float64Array, to: Float64Array, size: number): number {
  const moves = new Float64Array(from.length);
  native().addScaled(moves, to, -1, from);
  let largest = 0;
  for (let c = 0; c * size < moves.length; c++) {
    const move = vectorAt(moves, size, c);
    largest = Math.max(largest, native().dot(move, move));
  }
  return largest;
}
