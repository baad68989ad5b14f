import { binaryClassificationEvaluator } from './binary-classification-evaluator.ts';
import { clusteringEvaluator } from './clustering-evaluator.ts';
import type { Evaluator } from './evaluator.ts';
import { multiclassClassificationEvaluator } from './multiclass-classification-evaluator.ts';
import { rankingEvaluator } from './ranking-evaluator.ts';
import { regressionEvaluator } from './regression-evaluator.ts';

/** Every kind of evaluator, in alphabetical order. */
export const EVALUATORS: readonly Evaluator[] = [
  binaryClassificationEvaluator,
  clusteringEvaluator,
  multiclassClassificationEvaluator,
  rankingEvaluator,
  regressionEvaluator,
];
