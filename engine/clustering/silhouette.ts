import { sum } from '../linalg/vectors.ts';
import { native } from '../native/addon.ts';
import { meansOf, totalsOf } from './lloyd.ts';
import { planesOf } from './planes.ts';
import type { Points } from './points.ts';

/**
 * The weighted mean silhouette of rows in `count` clusters, each of which has weight. A row's mean
 * squared distance from a cluster's rows is that from their mean plus their variance, so no pair of
 * rows is visited.
 */
export function silhouette(points: Points, labels: Int32Array, count: number): number {
  const { x, weights } = points;
  const origins = new Float64Array(count * x.size);
  const means = meansOf(totalsOf(points, { labels }, origins), origins);
  const { costs, weights: totals } = totalsOf(points, { labels }, means);
  const variances = costs.map((cost, c) => cost / totals[c]);

  const [inside, outside] = [new Float64Array(x.rowCount), new Float64Array(x.rowCount)];
  const neighbours = new Int32Array(x.rowCount);
  const { slopes, intercepts } = planesOf(means, x.size, false);
  const toNeighbour = {
    slopes,
    intercepts: intercepts.map((intercept, c) => intercept - variances[c] / 2),
    barred: labels,
    labels: neighbours,
  };
  native().measureRows(x, { labels }, means, inside);
  native().measureRows(x, toNeighbour, means, outside);

  let weighted = 0;
  for (let row = 0; row < x.rowCount; row++) {
    const weight = weights ? weights[row] : 1;
    const total = totals[labels[row]];
    // A row that is alone in its cluster counts as 0.
    if (total === weight) continue;
    const own = ((inside[row] + variances[labels[row]]) * total) / (total - weight);
    const other = outside[row] + variances[neighbours[row]];
    if (own !== other) weighted += (weight * (other - own)) / Math.max(own, other);
  }
  return weighted / sum(totals);
}
