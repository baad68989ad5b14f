import { sumOf } from '../linalg/vectors.ts';

/** Stands in for an empty bin's share, whose logarithm would be infinite. */
const LEAST_SHARE = 1e-4;
/** By convention, a PSI above this is a shift that matters. */
const THRESHOLD = 0.2;
const FEWEST_ROWS = 100;

export function shares(counts: readonly number[]): number[] {
  const rows = Math.max(1, sumOf(counts));
  return counts.map((count) => count / rows);
}

/** The population stability index: Σ (a − e) · ln(a / e) over the bins' shares. */
export function psi(expected: readonly number[], actual: readonly number[]): number {
  const [e, a] = [expected, actual].map((counts) =>
    shares(counts).map((share) => Math.max(share, LEAST_SHARE)),
  );
  return sumOf(e.map((_, bin) => (a[bin] - e[bin]) * Math.log(a[bin] / e[bin])));
}

/** Two samples of one population, of n and m rows in k bins, have a mean PSI of (k − 1)(1/n + 1/m). */
export function hasDrifted(expected: readonly number[], actual: readonly number[]): boolean {
  const freedom = expected.filter((count) => count > 0).length - 1;
  const chance = freedom * (1 / sumOf(expected) + 1 / sumOf(actual));
  return sumOf(actual) >= FEWEST_ROWS && psi(expected, actual) > THRESHOLD + chance;
}
