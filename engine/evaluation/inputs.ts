import type { Field } from '../frame/field.ts';
import { demandOf } from '../pipeline/demand.ts';
import { fieldsByName, type Model, outputNames } from '../pipeline/model.ts';
import { pairColumnsOf } from '../recommendation/pair-columns.ts';
import { type Evaluation, planEvaluation } from './evaluate.ts';

/**
 * The columns that a table needs for the model to be measured on it: the inputs of every stage, as
 * any may skip rows, and what else the evaluator reads, which may be any of the table's `fields`.
 */
export function inputsToEvaluate(
  model: Model,
  evaluation: Evaluation,
  fields: readonly Field[],
): Field[] {
  const known = new Map([...fieldsByName(fields), ...model.fields]);
  const measured = planEvaluation(evaluation, known, pairColumnsOf(model));
  const needed = new Set(demandOf(model.steps, measured).sources);
  for (const [i, step] of model.steps.entries()) {
    const { sources } = demandOf(model.steps.slice(0, i + 1), outputNames(step), () => true);
    for (const name of sources) needed.add(name);
  }
  const supplied = fieldsByName([...fields, ...model.inputs]);
  return [...supplied.values()].filter(({ name }) => needed.has(name));
}
