import { z } from 'zod';
import type { Field } from '../frame/field.ts';
import type { Frame } from '../frame/frame.ts';
import { ColumnPlan } from '../pipeline/column-plan.ts';
import { fieldsByName } from '../pipeline/model.ts';
import { findByType } from '../pipeline/spec.ts';
import type { PairColumns } from '../recommendation/pair-columns.ts';
import { knownPairs, type Recommender } from '../recommendation/recommender.ts';
import { dataError, within } from '../validation/errors.ts';
import { parse } from '../validation/parse.ts';
import { EVALUATORS } from './catalogue.ts';
import type { Evaluator, EvaluatorParams, Metrics } from './evaluator.ts';

export const evaluatorSpecSchema = z.looseObject({ type: z.string() });
export type EvaluatorSpec = z.infer<typeof evaluatorSpecSchema>;

/** An evaluator, with its defaults filled in. */
export interface Evaluation {
  readonly evaluator: Evaluator;
  readonly params: EvaluatorParams;
}

export function parseEvaluation({ type, ...params }: EvaluatorSpec): Evaluation {
  const evaluator = findByType(EVALUATORS, type, 'evaluator');
  return { evaluator, params: within([], () => parse(evaluator.params, params), type) };
}

export function specOf({ evaluator, params }: Evaluation): EvaluatorSpec {
  return { type: evaluator.type, ...params };
}

/** Checks the evaluator's columns, and returns their names. */
export function planEvaluation(
  { evaluator, params }: Evaluation,
  fields: ReadonlyMap<string, Field>,
  pairs?: PairColumns,
): readonly string[] {
  const plan = new ColumnPlan(params, fields);
  within([], () => evaluator.plan(params, plan, pairs), evaluator.type);
  return pairs ? [...plan.reads, pairs.users.name, pairs.items.name] : plan.reads;
}

/**
 * A recommender is measured on the rows whose user and item it knows. `coldStartRows` counts any
 * others, which have no score.
 */
export function evaluate(
  evaluation: Evaluation,
  scored: Frame,
  recommender?: Recommender,
): Metrics {
  const { evaluator, params } = evaluation;
  planEvaluation(evaluation, fieldsByName(scored.allFields), recommender?.columns);
  const rows = recommender ? knownPairs(scored, recommender) : scored;
  if (rows.rowCount === 0) {
    const cause = recommender ? ': none has both a user and an item that training saw' : '';
    throw dataError(`No rows are left to evaluate on${cause}.`);
  }
  const metrics = within([], () => evaluator.metrics(params, rows, recommender), evaluator.type);
  const coldStartRows = scored.rowCount - rows.rowCount;
  return coldStartRows > 0 ? { ...metrics, coldStartRows } : metrics;
}
