import type { ModelSummary } from '../data/types.ts';
import { words } from '../text/format.ts';

type Measured = Pick<ModelSummary, 'metrics'> & Partial<Pick<ModelSummary, 'evaluator'>>;

/** In the order that they are shown. Any others follow. */
const NAMES = new Map([
  ['accuracy', 'Accuracy'],
  ['f1', 'F1 score'],
  ['weightedPrecision', 'Weighted precision'],
  ['weightedRecall', 'Weighted recall'],
  ['rmse', 'RMSE'],
  ['mae', 'MAE'],
  ['r2', 'R²'],
  ['mse', 'MSE'],
  ['var', 'Explained variance'],
  ['ndcgAtK', 'NDCG at k'],
  ['precisionAtK', 'Precision at k'],
  ['recallAtK', 'Recall at k'],
  ['meanAveragePrecisionAtK', 'MAP at k'],
]);

export function metricLabel(name: string): string {
  return NAMES.get(name) ?? words(name);
}

/** The names of a version's metrics, led by the one that comparisons use. */
export function metricNames({ metrics, evaluator }: Measured): string[] {
  const measured = Object.keys(metrics.test ?? metrics.train ?? {});
  const ordered = new Set([String(evaluator?.metricName), ...NAMES.keys(), ...measured]);
  return [...ordered].filter((name) => measured.includes(name));
}

/** The figure on the test rows or, where there were none, on the training rows. */
export function headline({ metrics }: Measured, name: string): unknown {
  return (metrics.test ?? metrics.train)?.[name];
}
