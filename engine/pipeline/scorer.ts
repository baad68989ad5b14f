import type { Field } from '../frame/field.ts';
import type { Slot } from '../frame/slot.ts';
import { dataError, paramError, quote, relocate } from '../validation/errors.ts';
import { suggest } from '../validation/nearest.ts';
import { demandOf, isIdle } from './demand.ts';
import { fieldsByName, firstSteps, inputsFor, type Model, outputNames } from './model.ts';
import { RowBinder, type RowFunction, ValueError } from './row.ts';

export interface BoundColumn {
  readonly field: Field;
  readonly slot: Slot;
}

/** Scores one row at a time: fill the inputs' slots, call `run`, and read the outputs' slots. */
export interface Scorer {
  readonly inputs: readonly BoundColumn[];
  readonly outputs: readonly BoundColumn[];
  /** Returns null, or the id of the stage that skipped the row. */
  run(): string | null;
}

/** Binds only the stages that `columns` need, so a prediction never asks for the label. */
export function createScorer(model: Model, columns: readonly string[]): Scorer {
  const known = [...model.inputs.map(({ name }) => name), ...model.steps.flatMap(outputNames)];
  for (const name of columns.filter((column) => !known.includes(column))) {
    const detail = `The pipeline has no column ${quote(name)}.${suggest(name, known)}`;
    throw paramError(['columns'], detail);
  }
  const inputs = inputsFor(model, columns);
  const sent = fieldsByName(inputs);
  const { work } = demandOf(model.steps, columns, (name) => sent.has(name));
  const source = new RowBinder(fieldsByName(model.inputs));
  let row = source;
  const positions: number[] = [];
  const functions: RowFunction[] = [];
  for (const [i, { stage, params, fitted, plan }] of model.steps.entries()) {
    row = row.next(plan, work[i]);
    if (isIdle(work[i])) continue;
    positions.push(i);
    functions.push(stage.bind(params, fitted, row));
  }
  const steps = positions.map((i) => model.steps[i]);
  return {
    inputs: inputs.map((field) => ({ field, slot: source.slot(field.name) })),
    outputs: columns.map((name) => ({ field: row.field(name), slot: row.slot(name) })),
    run() {
      let i = 0;
      try {
        for (; i < functions.length; i++) if (!functions[i]()) return steps[i].id;
        return null;
      } catch (error) {
        throw relocate(traceToInputs(firstSteps(model, positions[i] + 1), error), [], steps[i].id);
      }
    },
  };
}

/** Points an error about a column at the inputs behind it, which are what the caller sent. */
function traceToInputs(model: Model, error: unknown): unknown {
  if (!(error instanceof ValueError)) return error;
  const names = inputsFor(model, [error.column]).map(({ name }) => name);
  const source =
    names.length === 0 || names.includes(error.column)
      ? ''
      : ` It comes from ${names.map(quote).join(', ')}.`;
  return dataError(error.message + source, names.length === 1 ? names : []);
}
