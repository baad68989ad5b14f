import { z } from 'zod';
import type { Frame } from '../../../frame/frame.ts';
import { type FitContext, type FitResult, shared } from '../../../pipeline/stage.ts';
import type { TestedColumns, UnivariateTest } from '../../../statistics/univariate-tests.ts';
import { keeping, type Selection } from './selector.ts';

export const selectionMode = z
  .enum(['numTopFeatures', 'percentile', 'fpr', 'fdr', 'fwe'])
  .default('numTopFeatures')
  .describe(
    'How p-values choose: the best few, the best share, or all that meet a false positive, false discovery or family-wise error rate.',
  );
export type SelectionMode = z.output<typeof selectionMode>;

export const DEFAULT_THRESHOLDS: Readonly<Record<SelectionMode, number>> = {
  numTopFeatures: 50,
  percentile: 0.1,
  fpr: 0.05,
  fdr: 0.05,
  fwe: 0.05,
};

/** How many features each mode keeps, given all their p-values in ascending order. */
const COUNTS: Record<SelectionMode, (ranked: number[], threshold: number) => number> = {
  numTopFeatures: (_, count) => count,
  percentile: ({ length }, share) => Math.trunc(length * share),
  fpr: (ranked, rate) => ranked.findLastIndex((p) => p < rate) + 1,
  // Benjamini and Hochberg's procedure.
  fdr: (ranked, rate) => ranked.findLastIndex((p, i) => p <= (rate / ranked.length) * (i + 1)) + 1,
  // Bonferroni's correction.
  fwe: (ranked, rate) => ranked.findLastIndex((p) => p < rate / ranked.length) + 1,
};

export interface Criterion {
  readonly test: UnivariateTest;
  readonly mode: SelectionMode;
  readonly threshold: number;
}

export function selectByTest(
  columns: TestedColumns,
  { test, mode, threshold }: Criterion,
  frame: Frame,
  context: FitContext,
): FitResult<Selection> {
  const key = [test.name, columns.featuresCol, columns.labelCol];
  const { statistics, pValues } = shared(context, key, () => test(columns, frame));
  // Spark's p-value is 1 − cdf, so all below 1e-16 tie at 0, and the earliest feature wins a tie.
  const rounded = pValues.map((p) => (Number.isNaN(p) ? Number.MAX_VALUE : 1 - (1 - p)));
  const order = [...rounded.keys()].sort((i, j) => rounded[i] - rounded[j]);
  const ranked = order.map((j) => rounded[j]);
  return keeping(order.slice(0, COUNTS[mode](ranked, threshold)), { statistics, pValues });
}
