import type { JsonObject } from '../frame/json.ts';
import { valueParser } from '../frame/value-parser.ts';
import type { Model } from '../pipeline/model.ts';
import { type BoundColumn, createScorer } from '../pipeline/scorer.ts';
import { dataError, relocate } from '../validation/errors.ts';
import { type Absent, valuePicker } from './input-keys.ts';
import {
  columnMember,
  isColumn,
  labelMembers,
  type MemberPlan,
  type Output,
  objectOf,
} from './outputs.ts';
import { defaultColumns } from './reply.ts';

/**
 * Scores rows from outside, and answers in JSON values. It holds one row at a time, so a caller
 * reads a row's reply before it lets other work run.
 */
export interface Predictor {
  readonly inputs: readonly BoundColumn[];
  /** The reply as the columns of a table. */
  readonly outputs: readonly Output[];
  /** Called once a row is in the inputs' slots, before a stage can refuse it. */
  onRow?: () => void;

  /** A row object's values, in the order of `inputs`. */
  valuesOf(row: unknown, absent: Absent): readonly unknown[];
  /** Returns null, or the id of the stage that skipped the row. */
  score(values: readonly unknown[]): string | null;
  /** Says why that stage skips rows. */
  skipError(stageId: string): Error;
  /** The reply to the row that was scored last. */
  reply(): JsonObject;
  /** `reply`, as JSON text. */
  replyText(): string;

  /** A row that a stage skips is an error. */
  predictOne(row: unknown, absent?: Absent): JsonObject;
  /** A row that a stage skips gets null. */
  predictMany(rows: readonly unknown[], absent?: Absent): (JsonObject | null)[];
}

/** `columns` picks any of the pipeline's columns, or of the usual reply's, in place of that reply. */
export function createPredictor(model: Model, columns?: readonly string[]): Predictor {
  const plans = planMembers(model, columns);
  const scorer = createScorer(
    model,
    plans.map(({ source }) => source),
  );
  const members = scorer.outputs.map(({ field, slot }, i) => plans[i].bind(field, slot));
  const { read: reply, write: replyText } = objectOf(members);
  const parsers = scorer.inputs.map(({ field, slot }) => valueParser(field, slot));
  const valuesOf = valuePicker(scorer.inputs.map(({ field }) => field.name));

  function score(values: readonly unknown[]): string | null {
    for (let i = 0; i < parsers.length; i++) parsers[i](values[i]);
    predictor.onRow?.();
    return scorer.run();
  }

  const predictor: Predictor = {
    inputs: scorer.inputs,
    outputs: members.flatMap(({ outputs }) => outputs),
    valuesOf,
    score,
    skipError: (stageId) => skipError(model, stageId),
    reply,
    replyText,
    predictOne(row, absent = 'error') {
      const skippedBy = score(valuesOf(row, absent));
      if (skippedBy === null) return reply();
      throw predictor.skipError(skippedBy);
    },
    predictMany: (rows, absent = 'error') =>
      Array.from(rows, (row, i) => {
        try {
          return score(valuesOf(row, absent)) === null ? reply() : null;
        } catch (error) {
          throw inRow(i, error);
        }
      }),
  };
  return predictor;
}

export function planMembers(model: Model, columns: readonly string[] | undefined): MemberPlan[] {
  const labelled = labelMembers(model);
  if (columns) {
    return [...new Set(columns)].map(
      (name) => (!isColumn(model, name) && labelled.get(name)) || columnMember(name),
    );
  }
  const usual = defaultColumns(model);
  const extra = ['predictedLabel', 'probabilities'].filter((name) => !usual.includes(name));
  return [...usual.map(columnMember), ...extra.flatMap((name) => labelled.get(name) ?? [])];
}

function skipError({ steps }: Model, stageId: string): Error {
  const reason =
    steps.find(({ id }) => id === stageId)?.stage.skipReason ??
    'it fails a WHERE, or handleInvalid is "skip" and a value is null or unseen';
  return dataError(`${stageId} skipped the row: ${reason}.`);
}

/** `error`, placed at a request's row. `index` counts from 0. */
export function inRow(index: number, error: unknown): unknown {
  return relocate(error, [index], `Row ${index + 1}`);
}
