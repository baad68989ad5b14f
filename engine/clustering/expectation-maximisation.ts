import { sum, vectorAt } from '../linalg/vectors.ts';
import { native } from '../native/addon.ts';
import type { Stopping } from '../optim/minimize.ts';
import type { FitContext } from '../pipeline/stage.ts';
import { type Gaussians, gaussiansOf, logDensities } from './gaussians.ts';
import type { Clusters } from './lloyd.ts';
import { overflowError, type Points } from './points.ts';

export interface Mixture {
  readonly gaussians: Gaussians;
  readonly numIter: number;
  /** As the last iteration found it, before it moved the components. So are `logTotals`. */
  readonly logLikelihood: number;
  /** The log of each row's density. */
  readonly logTotals: Float64Array;
}

/**
 * The share of each feature's whole variance that is added to each component's. Without it, one
 * that shrinks onto a point has no direction left to measure in, and claims every row.
 */
const RIDGE = 1e-10;

/** Starts with a component for each cluster, and stops when the log-likelihood gains at most `tol`. */
export function fitMixture(
  points: Points,
  start: Clusters,
  { maxIter, tol }: Stopping,
  context: FitContext,
): Mixture {
  const { x, weights } = points;
  const { squaredDeviations, weightSum } = native().columnMoments(x, weights);
  const ridge = squaredDeviations.map((squares) => (RIDGE * squares) / weightSum);
  const shares = new Float64Array(start.totals.weights.length * x.rowCount);
  for (let row = 0; row < x.rowCount; row++) {
    shares[start.labels[row] * x.rowCount + row] = weights ? weights[row] : 1;
  }
  const maximise = (): Gaussians => componentsOf(points, shares, weightSum, ridge);

  const logTotals = new Float64Array(x.rowCount);
  let gaussians = maximise();
  for (let numIter = 1, before = -Infinity; ; numIter++) {
    logDensities(gaussians, x, shares);
    native().shareRows(shares, weights, logTotals);
    const logLikelihood = weights ? native().dot(logTotals, weights) : sum(logTotals);
    if (!Number.isFinite(logLikelihood)) throw overflowError();
    if (maxIter === 0) return { gaussians, numIter: 0, logLikelihood, logTotals };
    gaussians = maximise();
    if (numIter === maxIter || Math.abs(logLikelihood - before) <= tol) {
      return { gaussians, numIter, logLikelihood, logTotals };
    }
    before = logLikelihood;
    context.progress(numIter / maxIter, `iteration ${numIter}`);
  }
}

/** `shares` has a run of weights, one a row, for each component. One with none is all zeros. */
function componentsOf(
  { x }: Points,
  shares: Float64Array,
  total: number,
  ridge: Float64Array,
): Gaussians {
  const { rowCount, size } = x;
  const weights = new Float64Array(shares.length / rowCount);
  const means = new Float64Array(weights.length * size);
  const covariances = new Float64Array(means.length * size);
  for (const c of weights.keys()) {
    const own = vectorAt(shares, rowCount, c);
    const { mean, weightSum, squaredDeviations } = native().columnMoments(x, own);
    if (weightSum === 0) continue;
    weights[c] = weightSum / total;
    means.set(mean, c * size);
    const scatter = native().scatterMatrix(x, own, mean);
    const covariance = vectorAt(covariances, size * size, c);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        // Rounding in sparse rows must not give a constant feature a spread.
        const varies = squaredDeviations[i] > 0 && squaredDeviations[j] > 0;
        covariance[i * size + j] = varies ? scatter[i * size + j] / weightSum : 0;
      }
      covariance[i * size + i] = squaredDeviations[i] / weightSum + ridge[i];
    }
  }
  if (!native().allFinite(covariances)) throw overflowError();
  return gaussiansOf({ weights, means, covariances });
}
