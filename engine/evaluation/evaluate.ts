import { z } from 'zod';
import type { Field } from '../frame/field.ts';
import type { Frame } from '../frame/frame.ts';
import { ColumnPlan } from '../pipeline/column-plan.ts';
import { fieldsByName } from '../pipeline/model.ts';
import { findByType } from '../pipeline/spec.ts';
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
): readonly string[] {
  const plan = new ColumnPlan(params, fields);
  within([], () => evaluator.plan(params, plan), evaluator.type);
  return plan.reads;
}

export function evaluate(evaluation: Evaluation, scored: Frame): Metrics {
  const { evaluator, params } = evaluation;
  planEvaluation(evaluation, fieldsByName(scored.allFields));
  if (scored.rowCount === 0) throw dataError('No rows are left to evaluate on.');
  return within([], () => evaluator.metrics(params, scored), evaluator.type);
}
