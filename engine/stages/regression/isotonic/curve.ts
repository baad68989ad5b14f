import { ascendingOrder } from '../../../frame/row-order.ts';

/** Straight between its points, and level beyond the outer two. */
export type Curve = {
  readonly boundaries: Float64Array;
  readonly predictions: Float64Array;
};

/** Neighbouring rows that share a prediction, from the least of their x to the greatest. */
interface Pool {
  from: number;
  to: number;
  weight: number;
  total: number;
}

/** The monotone curve with the least weighted squared error, by pooling adjacent violators. */
export function monotoneCurve(
  x: Float64Array,
  y: Float64Array,
  weights: Float64Array | null,
  rises: boolean,
): Curve {
  const sign = rises ? 1 : -1;
  const order = ascendingOrder(x);
  const pools: Pool[] = [];
  for (let i = 0; i < order.length; ) {
    const at = x[order[i]];
    const pool = { from: at, to: at, weight: 0, total: 0 };
    for (; i < order.length && x[order[i]] === at; i++) {
      const weight = weights ? weights[order[i]] : 1;
      pool.weight += weight;
      pool.total += weight * sign * y[order[i]];
    }
    if (pool.weight === 0) continue;
    while (pools.length > 0 && meanOf(pools[pools.length - 1]) >= meanOf(pool)) {
      const earlier = pools[pools.length - 1];
      pool.from = earlier.from;
      pool.weight += earlier.weight;
      pool.total += earlier.total;
      pools.pop();
    }
    pools.push(pool);
  }
  const ends = ({ from, to }: Pool): number[] => (from < to ? [from, to] : [from]);
  return {
    boundaries: Float64Array.from(pools.flatMap(ends)),
    predictions: Float64Array.from(pools.flatMap((pool) => ends(pool).fill(sign * meanOf(pool)))),
  };
}

function meanOf({ total, weight }: Pool): number {
  return total / weight;
}

export function interpolate({ boundaries, predictions }: Curve, x: number): number {
  let low = 0;
  let high = boundaries.length - 1;
  if (Number.isNaN(x)) return x;
  if (x <= boundaries[low]) return predictions[low];
  if (x >= boundaries[high]) return predictions[high];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (boundaries[middle] <= x) low = middle;
    else high = middle;
  }
  const share = (x - boundaries[low]) / (boundaries[high] - boundaries[low]);
  return predictions[low] + share * (predictions[high] - predictions[low]);
}
