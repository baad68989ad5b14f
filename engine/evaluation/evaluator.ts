import type { z } from 'zod';
import type { Frame } from '../frame/frame.ts';
import type { ColumnPlan } from '../pipeline/column-plan.ts';
import type { Params } from '../pipeline/stage.ts';
import type { PairColumns } from '../recommendation/pair-columns.ts';
import type { Recommender } from '../recommendation/recommender.ts';

/** Figures under Spark's metric names. */
export type Metrics = Record<string, number>;

export type EvaluatorParams = Params & { readonly metricName: string };

/** All that there is to know about one kind of evaluator. */
export interface Evaluator<P = EvaluatorParams> {
  /** Spark's class name. */
  readonly type: string;
  readonly help: string;
  readonly params: z.ZodType<P>;
  /** `pairs` and `recommender` are there where the pipeline can recommend. */
  plan(params: P, columns: ColumnPlan<P>, pairs?: PairColumns): void;
  /** Every metric of the family, of which `metricName` picks the one that comparisons use. */
  metrics(params: P, scored: Frame, recommender?: Recommender): Metrics;
  isLargerBetter(params: P): boolean;
}

export function defineEvaluator<P>(evaluator: Evaluator<P>): Evaluator<P> {
  return evaluator;
}
