import type { Column } from '../frame/column.ts';
import { columnReader } from '../frame/column-reader.ts';
import type { Field } from '../frame/field.ts';
import type { Frame, NamedColumn } from '../frame/frame.ts';
import { parsedColumn } from '../frame/rows.ts';
import type { Slot } from '../frame/slot.ts';
import { type Model, makerOf } from '../pipeline/model.ts';
import { createScorer } from '../pipeline/scorer.ts';
import { transform, transformLeniently } from '../pipeline/transform.ts';
import { dataError, InputError } from '../validation/errors.ts';
import { matchInputs, type OnError, readInputs } from './batch-inputs.ts';
import { isColumn, labelMembers, type Output } from './outputs.ts';
import { planMembers } from './predictor.ts';

/** Gives for whole frames what a predictor gives for rows, through the stages' column kernels. */
export interface BatchScorer {
  readonly outputs: readonly Field[];
  /** The outputs alone. A row that is skipped is left out; the rest keep their origins. */
  score(frame: Frame): Frame;
}

export interface BatchOptions {
  /** As for a predictor. The table's own columns may be among them, and are passed over. */
  readonly columns?: readonly string[];
  readonly onError: OnError;
}

export function createBatchScorer(
  model: Model,
  fields: readonly Field[],
  { columns, onError }: BatchOptions,
): BatchScorer {
  const labelled = labelMembers(model);
  const isMade = (name: string): boolean =>
    makerOf(model, name) !== undefined || (labelled.has(name) && !isColumn(model, name));
  const chosen = columns?.filter((name) => isMade(name) || !fields.some((it) => it.name === name));
  const plans = planMembers(model, chosen);
  const sources = plans.map(({ source }) => source);
  const scorer = createScorer(model, sources);
  const feeds = matchInputs(
    scorer.inputs.map(({ field }) => field),
    fields,
  );
  const made = scorer.outputs.flatMap(({ field, slot }, i) =>
    plans[i].bind(field, slot).outputs.map((output) => ({ output, source: field, slot })),
  );
  const outputs = [...new Map(made.map((it) => [it.output.field.name, it])).values()];
  // An input that was whole in training takes 22.5 here, and a stage may pass that on.
  const isWidened = feeds.some(
    ({ input, source }) => input.type === 'long' && source.type !== 'long',
  );
  const stored = outputs.map(
    ({ output: { field } }): Field =>
      isWidened && field.type === 'long' ? { ...field, type: 'double' } : field,
  );

  return {
    outputs: stored,
    score(frame) {
      try {
        const run = onError === 'skip' ? transformLeniently : transform;
        const scored = run(model, readInputs(feeds, frame, onError), sources);
        const named = outputs.map(({ output, source, slot }, i): NamedColumn => {
          const whole = scored.column(source.name);
          const column = output.field === source ? whole : derived(output, whole, slot, scored);
          return { field: stored[i], column };
        });
        return scored.select([]).with(named);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const advice = 'With onError "skip", such rows are left out.';
        throw dataError(`${error.message} ${advice}`, ['dataset']);
      }
    },
  };
}

/** An output that is read off the column `source`, which passes row by row through `slot`. */
function derived({ field, read }: Output, source: Column, slot: Slot, { rowCount }: Frame): Column {
  const load = columnReader(source, slot);
  return parsedColumn(field, rowCount, (row) => {
    load(row);
    return read();
  });
}
