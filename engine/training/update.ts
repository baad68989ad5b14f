import { type EvaluatorSpec, evaluate, parseEvaluation } from '../evaluation/evaluate.ts';
import type { Metrics } from '../evaluation/evaluator.ts';
import { columnBuilder } from '../frame/column-builder.ts';
import type { Field } from '../frame/field.ts';
import { Frame } from '../frame/frame.ts';
import { createSlot } from '../frame/slot.ts';
import { valueParser } from '../frame/value-parser.ts';
import { STAGES } from '../pipeline/catalogue.ts';
import { firstSteps, lastPredictor, type Model } from '../pipeline/model.ts';
import type { Stage, UpdateOptions } from '../pipeline/stage.ts';
import { transform } from '../pipeline/transform.ts';
import { type Absent, valuePicker } from '../serving/input-keys.ts';
import { inRow } from '../serving/predictor.ts';
import { dataError, InputError } from '../validation/errors.ts';

/* Online learning: the last predictor takes a step, and every other stage stays as it is. */

/** The last predictor, or a refusal if it cannot learn online. */
export function requireLearner<S extends { readonly stage: Stage }>(steps: readonly S[]): S {
  const learner = lastPredictor(steps);
  if (learner?.stage.update) return learner;
  const able = STAGES.filter(({ update }) => update).map(({ type }) => type);
  const subject = learner?.stage.type ?? 'A pipeline with no predictor';
  const problem = `${subject} cannot learn online: only ${new Intl.ListFormat('en-GB').format(able)} can.`;
  const advice = "Add the rows to the dataset, and call the model's retrain route.";
  throw new InputError('invalid-request', `${problem} ${advice}`);
}

/** Row objects, read as a prediction reads them. */
export function readBatch(
  fields: readonly Field[],
  rows: readonly unknown[],
  absent: Absent,
): Frame {
  const valuesOf = valuePicker(fields.map(({ name }) => name));
  const columns = fields.map((field) => {
    const slot = createSlot(field);
    return { parse: valueParser(field, slot), ...columnBuilder(field.type, slot, rows.length) };
  });
  for (const [i, row] of rows.entries()) {
    try {
      for (const [j, value] of valuesOf(row, absent).entries()) columns[j].parse(value);
    } catch (error) {
      throw inRow(i, error);
    }
    for (const { append } of columns) append();
  }
  return Frame.of(
    rows.length,
    fields.map((field, j) => ({ field, column: columns[j].finish() })),
  );
}

export interface Updated {
  readonly model: Model;
  /** The rows of the batch that no stage skipped. */
  readonly learnt: Frame;
}

export function updateModel(model: Model, batch: Frame, options: UpdateOptions): Updated {
  const learner = requireLearner(model.steps);
  try {
    const before = firstSteps(model, model.steps.indexOf(learner));
    const learnt = transform(before, batch, learner.plan.reads);
    if (learnt.rowCount === 0) throw dataError('The stages skip every row of the batch.');
    const fitted = learner.stage.update?.(learner.params, learner.fitted, learnt, options);
    // The summary told of a fit that this step has left behind.
    const stepped = { ...learner, fitted: fitted ?? learner.fitted, summary: undefined };
    const steps = model.steps.map((step) => (step === learner ? stepped : step));
    return { model: { ...model, steps }, learnt };
  } catch (error) {
    // Its path leads to a param of the pipeline, and the fault lies in the rows.
    throw error instanceof InputError ? dataError(error.message) : error;
  }
}

/** Undefined where the batch cannot be measured, as when it lacks a column that only the evaluator reads. */
export function measureBatch(model: Model, batch: Frame, spec: EvaluatorSpec): Metrics | undefined {
  try {
    return evaluate(parseEvaluation(spec), transform(model, batch));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
