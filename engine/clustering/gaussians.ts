import { z } from 'zod';
import type { VectorColumn } from '../frame/column.ts';
import type { VectorSlot } from '../frame/slot.ts';
import { vectorAt } from '../linalg/vectors.ts';
import { native } from '../native/addon.ts';
import { finiteDoubles } from '../pipeline/stage.ts';

const shapeSchema = z.strictObject({
  weights: finiteDoubles,
  means: finiteDoubles,
  /** A square matrix for each component. */
  covariances: finiteDoubles,
  /** Likewise: (x − mean) times it has unit variance. Stored so that scoring needs no addon. */
  whiteners: finiteDoubles,
  /** The log of the product of each covariance's eigenvalues, less those that are 0. */
  logDeterminants: finiteDoubles,
});

/** Weighted normal distributions. */
export type Gaussians = Readonly<z.infer<typeof shapeSchema>>;

export const gaussiansSchema = shapeSchema
  .refine(
    ({ weights }) => weights.every((weight) => weight >= 0) && weights.some(Boolean),
    'No weight may be negative, and one must be positive',
  )
  .refine((gaussians) => {
    const { weights, means, covariances, whiteners, logDeterminants } = gaussians;
    const size = featureCount(gaussians);
    const areSquare = [covariances, whiteners].every(
      ({ length }) => length === means.length * size,
    );
    return (
      Number.isInteger(size) && size > 0 && areSquare && logDeterminants.length === weights.length
    );
  }, 'Each weight needs a mean, two square matrices of its size and a determinant');

export function featureCount({ weights, means }: Pick<Gaussians, 'weights' | 'means'>): number {
  return means.length / weights.length;
}

/** Where a covariance is singular, the directions in which it has no variance are ignored. */
export function gaussiansOf(parts: Omit<Gaussians, 'whiteners' | 'logDeterminants'>): Gaussians {
  const size = featureCount(parts);
  const whiteners = new Float64Array(parts.covariances.length);
  const logDeterminants = new Float64Array(parts.weights.length);
  for (const c of parts.weights.keys()) {
    const covariance = vectorAt(parts.covariances, size * size, c);
    const whitener = vectorAt(whiteners, size * size, c);
    const { values, vectors } = native().symmetricEigen(covariance, size, size);
    const negligible = Number.EPSILON * size * Math.max(0, values[0]);
    for (let i = 0; i < size && values[i] > negligible; i++) {
      logDeterminants[c] += Math.log(values[i]);
      const deviation = Math.sqrt(values[i]);
      for (let j = 0; j < size; j++) whitener[j * size + i] = vectors[i * size + j] / deviation;
    }
  }
  return { ...parts, whiteners, logDeterminants };
}

/** The log of each component's weighted density at its mean. */
function logScales(gaussians: Gaussians): Float64Array {
  const constant = featureCount(gaussians) * Math.log(2 * Math.PI);
  return gaussians.weights.map(
    (weight, c) => Math.log(weight) - (constant + gaussians.logDeterminants[c]) / 2,
  );
}

/** Writes the log of each component's weighted density: a run of all rows for each component. */
export function logDensities(gaussians: Gaussians, x: VectorColumn, terms: Float64Array): void {
  native().logDensities(x, gaussians.means, gaussians.whiteners, logScales(gaussians), terms);
}

/** The same for single rows. */
export function logDensitiesBy(
  gaussians: Gaussians,
): (features: VectorSlot, terms: Float64Array) => void {
  const { means, whiteners } = gaussians;
  const size = featureCount(gaussians);
  const scales = logScales(gaussians);
  const [point, white] = [new Float64Array(size), new Float64Array(size)];
  return (features, terms) => {
    features.copyTo(point);
    for (let c = 0; c < scales.length; c++) {
      white.fill(0);
      for (let j = 0, at = c * size * size; j < size; j++) {
        const centred = point[j] - means[c * size + j];
        for (let i = 0; i < size; i++) white[i] += centred * whiteners[at++];
      }
      let squares = 0;
      for (let i = 0; i < size; i++) squares += white[i] * white[i];
      terms[c] = scales[c] - squares / 2;
    }
  };
}
