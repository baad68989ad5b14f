import type { VectorSlot } from '../frame/slot.ts';

/**
 * The nearest centre is the one with the highest x · slopes + intercept. In that form a sparse row
 * costs only its entries, and gets the same bits as the dense one.
 */
export interface Planes {
  /** For each feature, a value for each centre. */
  readonly slopes: Float64Array;
  readonly intercepts: Float64Array;
}

export function planesOf(centers: Float64Array, size: number, isCosine: boolean): Planes {
  return isCosine ? cosinePlanes(centers, size) : euclideanPlanes(centers, size);
}

/**
 * (|x − o|² − |x − c|²) / 2 = x · (c − o) − (c − o) · (c + o) / 2, for any o. Of each feature's
 * range, o is the point nearest 0, so that a large offset, as a timestamp has, costs no digits.
 */
function euclideanPlanes(centers: Float64Array, size: number): Planes {
  const count = centers.length / size;
  const slopes = new Float64Array(centers.length);
  const intercepts = new Float64Array(count);
  for (let j = 0; j < size; j++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = j; at < centers.length; at += size) {
      if (centers[at] < low) low = centers[at];
      if (centers[at] > high) high = centers[at];
    }
    const origin = Math.min(Math.max(0, low), high);
    for (let c = 0; c < count; c++) {
      const value = centers[c * size + j];
      slopes[j * count + c] = value - origin;
      intercepts[c] -= ((value - origin) * (value + origin)) / 2;
    }
  }
  return { slopes, intercepts };
}

function cosinePlanes(centers: Float64Array, size: number): Planes {
  const count = centers.length / size;
  const slopes = new Float64Array(centers.length);
  for (let c = 0; c < count; c++) {
    let squares = 0;
    for (let j = 0; j < size; j++) squares += centers[c * size + j] ** 2;
    const length = Math.sqrt(squares) || 1;
    for (let j = 0; j < size; j++) slopes[j * count + c] = centers[c * size + j] / length;
  }
  return { slopes, intercepts: new Float64Array(count) };
}

/** Finds the first of the centres that are nearest a row. */
export function nearestBy({ slopes, intercepts }: Planes): (features: VectorSlot) => number {
  const clusters = intercepts.length;
  const products = new Float64Array(clusters);
  return ({ count, indices, values }) => {
    for (let c = 0; c < clusters; c++) products[c] = 0;
    for (let k = 0; k < count; k++) {
      const value = values[k];
      const line = indices[k] * clusters;
      for (let c = 0; c < clusters; c++) products[c] += value * slopes[line + c];
    }
    let nearest = 0;
    let best = -Infinity;
    for (let c = 0; c < clusters; c++) {
      const margin = products[c] + intercepts[c];
      if (!(margin > best)) continue;
      best = margin;
      nearest = c;
    }
    return nearest;
  };
}
