import { columnBuilder } from '../frame/column-builder.ts';
import { columnReader } from '../frame/column-reader.ts';
import type { Frame } from '../frame/frame.ts';
import { InputError } from '../validation/errors.ts';
import type { PlannedOutput } from './column-plan.ts';
import { demandOf, isIdle, possibleWork, readBy, type Work } from './demand.ts';
import { fieldsByName, type Model, type ModelStep, outputNames } from './model.ts';
import { atRow, RowBinder, type RowFunction } from './row.ts';
import { inStep } from './spec.ts';

/**
 * `frame` with the model's outputs added and its skipped rows left out. Makes only what `columns`
 * need or, without them, every output whose inputs the frame has. Checks each condition whose
 * inputs the frame has.
 */
export function transform(model: Model, frame: Frame, columns?: Iterable<string>): Frame {
  const work = columns && workFor(model, frame, columns);
  return model.steps.reduce(
    (rows, step, i) => inStep(step, i, () => transformStep(step, rows, work?.[i])),
    frame,
  );
}

/** As `transform`, but a row that a stage refuses is left out too. */
export function transformLeniently(model: Model, frame: Frame, columns: Iterable<string>): Frame {
  const work = workFor(model, frame, columns);
  return model.steps.reduce(
    (rows, step, i) => transformStep(step, rows, work[i], skippingRefused),
    frame,
  );
}

function workFor(model: Model, frame: Frame, columns: Iterable<string>): readonly Work[] {
  return demandOf(model.steps, columns, (name) => frame.has(name)).work;
}

type Guard = (score: RowFunction) => RowFunction;

const skippingRefused: Guard = (score) => () => {
  try {
    return score();
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
};

export function transformStep(
  step: ModelStep,
  frame: Frame,
  work: Work = possibleWork(step.plan, (name) => frame.has(name)),
  guard: Guard = (score) => score,
): Frame {
  const rows = isIdle(work)
    ? frame
    : (byColumn(step, frame, work.outputs) ?? byRow(step, frame, work, guard));
  // A column that was to be redefined, and was not, must not pass for its new definition.
  const made = new Set(work.outputs.map(({ field }) => field.name));
  const current = rows.without(outputNames(step).filter((name) => !made.has(name)));
  return step.plan.shown ? current.showing(step.plan.shown) : current;
}

function byColumn(
  step: ModelStep,
  frame: Frame,
  outputs: readonly PlannedOutput[],
): Frame | undefined {
  const columns = step.stage.transform?.(step.params, step.fitted, frame);
  if (!columns) return undefined;
  return frame.with(
    outputs.map(({ field }) => {
      const column = columns.get(field.name);
      if (!column) throw new Error(`${step.stage.type} did not make ${field.name}`);
      return { field, column };
    }),
  );
}

function byRow(step: ModelStep, frame: Frame, work: Work, guard: Guard): Frame {
  const added = work.outputs.map(({ field }) => field);
  const source = new RowBinder(fieldsByName([...step.plan.readFields, ...frame.allFields]));
  const row = source.next(step.plan, work);
  const score = guard(step.stage.bind(step.params, step.fitted, row));
  const readers = Array.from(readBy(step.plan, work), (name) =>
    columnReader(frame.column(name), source.slot(name)),
  );
  const builders = added.map(({ name, type }) =>
    columnBuilder(type, row.slot(name), frame.rowCount),
  );

  const kept = new Int32Array(frame.rowCount);
  let count = 0;
  let current = 0;
  try {
    for (; current < frame.rowCount; current++) {
      for (let i = 0; i < readers.length; i++) readers[i](current);
      if (!score()) continue;
      for (let i = 0; i < builders.length; i++) builders[i].append();
      kept[count++] = current;
    }
  } catch (error) {
    throw atRow(frame, current, error);
  }
  const rows = count < frame.rowCount ? frame.take(kept.subarray(0, count)) : frame;
  return rows.with(added.map((field, i) => ({ field, column: builders[i].finish() })));
}
