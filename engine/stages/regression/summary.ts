import type { PlainData } from '../../pipeline/stage.ts';
import { evenlySpaced } from '../../pipeline/summary.ts';

/** Enough for a scatter plot, and few enough for a reply. */
export const SAMPLED_ROWS = 500;

/** The label and the prediction of evenly spaced training rows. */
export function predictionSample(labels: Float64Array, predictions: Float64Array): PlainData {
  const sampled = evenlySpaced(labels.length, SAMPLED_ROWS);
  return {
    label: sampled.map((row) => labels[row]),
    prediction: sampled.map((row) => predictions[row]),
  };
}

/** Each list has the coefficients' values, and then any intercept's. */
export function significance(
  estimates: readonly number[],
  diagInvAtWA: Float64Array,
  dispersion: number,
  pValue: (t: number) => number,
): PlainData {
  const coefficientStandardErrors = diagInvAtWA.map((factor) => Math.sqrt(factor * dispersion));
  const tValues = coefficientStandardErrors.map((error, j) => estimates[j] / error);
  return { coefficientStandardErrors, tValues, pValues: tValues.map(pValue) };
}
