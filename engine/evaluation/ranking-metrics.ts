import type { Metrics } from './evaluator.ts';

export const RANKING_METRICS = [
  'meanAveragePrecision',
  'meanAveragePrecisionAtK',
  'precisionAtK',
  'ndcgAtK',
  'recallAtK',
] as const;

/** How one ranked list did. */
export interface Judged {
  /** The places, from 0 and ascending, that hold something relevant. */
  readonly hits: readonly number[];
  /** How many distinct things are relevant, in the list or not. */
  readonly relevantCount: number;
}

/** The means over the lists. One for which nothing is relevant counts as 0, as in Spark. */
export function rankingMetrics(lists: Iterable<Judged>, k: number): Metrics {
  const sums = RANKING_METRICS.map(() => 0);
  let count = 0;
  for (const list of lists) {
    count++;
    if (list.relevantCount === 0) continue;
    const own = metricsOf(list, k);
    for (const [i, name] of RANKING_METRICS.entries()) sums[i] += own[name];
  }
  return Object.fromEntries(RANKING_METRICS.map((name, i) => [name, sums[i] / count]));
}

function metricsOf(
  { hits, relevantCount }: Judged,
  k: number,
): Record<(typeof RANKING_METRICS)[number], number> {
  const early = hits.filter((place) => place < k);
  const attainable = Math.min(relevantCount, k);
  const precisions = (places: readonly number[]): number =>
    places.reduce((sum, place, i) => sum + (i + 1) / (place + 1), 0);
  let idealGain = 0;
  for (let place = 0; place < attainable; place++) idealGain += gainAt(place);
  return {
    meanAveragePrecision: precisions(hits) / relevantCount,
    meanAveragePrecisionAtK: precisions(early) / attainable,
    precisionAtK: early.length / k,
    ndcgAtK: early.reduce((sum, place) => sum + gainAt(place), 0) / idealGain,
    recallAtK: early.length / relevantCount,
  };
}

function gainAt(place: number): number {
  return 1 / Math.log2(place + 2);
}
