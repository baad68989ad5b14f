import type { PlainData } from '../../pipeline/stage.ts';

const BINS = 100;

/** How many rows are flagged, and the histogram of scores from its first row to its last. */
export function scoreSummary(scores: Float64Array, threshold: number): PlainData {
  const all = new Array<number>(BINS).fill(0);
  let numAnomalies = 0;
  for (let row = 0; row < scores.length; row++) {
    all[Math.min(BINS - 1, Math.floor(scores[row] * BINS))]++;
    if (scores[row] > threshold) numAnomalies++;
  }
  const first = Math.max(0, all.findIndex(Boolean));
  const counts = all.slice(first, all.findLastIndex(Boolean) + 1);
  const edges = Array.from({ length: counts.length + 1 }, (_, i) => (first + i) / BINS);
  return { numAnomalies, scoreHistogram: { edges, counts } };
}
