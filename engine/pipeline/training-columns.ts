import { rowOfEntry, type VectorColumn } from '../frame/column.ts';
import { type Field, featureName, givenName } from '../frame/field.ts';
import type { Frame } from '../frame/frame.ts';
import type { VectorSlot } from '../frame/slot.ts';
import { native } from '../native/addon.ts';
import { dataError, quote } from '../validation/errors.ts';
import { type ColumnPlan, NUMERIC, NUMERIC_OR_BOOLEAN } from './column-plan.ts';
import { atRow, nullError, ValueError } from './row.ts';

/* Labels, weights and features as fits and evaluators read them: checked, with the row named. */

interface WeightParams {
  readonly weightCol?: string;
}

export interface LabelParams extends WeightParams {
  readonly labelCol: string;
}

export function planLabels(params: LabelParams, columns: ColumnPlan<LabelParams>): void {
  columns.learnFrom('labelCol', NUMERIC_OR_BOOLEAN);
  planWeights(params, columns);
}

export function planWeights(params: WeightParams, columns: ColumnPlan<WeightParams>): void {
  if (params.weightCol) columns.learnFrom('weightCol', NUMERIC);
}

/** A number column in which each value passes `test`. `rule` is a sentence that says what passes. */
export function checkedNumbers(
  frame: Frame,
  name: string,
  test: (value: number) => boolean,
  rule: string,
): Float64Array {
  const { values, nulls } = frame.numbers(name);
  for (let row = 0; row < values.length; row++) {
    if (test(values[row])) continue;
    const field = frame.field(name);
    const word =
      field.standsFor === undefined ? undefined : field.categories?.labels?.[values[row]];
    const number = word === undefined ? values[row] : `${quote(word)}, class ${values[row]}`;
    const found = nulls?.[row] ? 'null' : number;
    throw atRow(frame, row, new ValueError(givenName(field), `is ${found}. ${rule}`));
  }
  return values;
}

export function finiteLabels(frame: Frame, name: string): Float64Array {
  return checkedNumbers(frame, name, Number.isFinite, 'A label must be a finite number.');
}

/** The row weights, or null when each row counts once. */
export function rowWeights(frame: Frame, name: string | undefined): Float64Array | null {
  if (!name) return null;
  const isWeight = (value: number): boolean => value >= 0 && value < Infinity;
  const weights = checkedNumbers(
    frame,
    name,
    isWeight,
    'A weight must be finite and not negative.',
  );
  if (weights.some((weight) => weight > 0)) return weights;
  throw dataError(`Every weight in column ${quote(name)} is 0.`, ['weightCol']);
}

/** A vector column with no null row. */
export function presentVectors(frame: Frame, name: string): VectorColumn {
  const column = frame.vectors(name);
  if (column.nulls) throw atRow(frame, column.nulls.indexOf(1), nullError(name));
  return column;
}

export const IMPUTE = 'Impute it, or leave the row out.';

/** A vector column with no null row, NaN or infinity. */
export function finiteVectors(frame: Frame, name: string): VectorColumn {
  const column = presentVectors(frame, name);
  if (native().allFinite(column.values)) return column;
  const k = column.values.findIndex((value) => !Number.isFinite(value));
  throw entryError(frame, name, k, IMPUTE);
}

/** Refuses the `k`th stored value of a vector column. `rule` is a sentence that says what to do. */
export function entryError(frame: Frame, name: string, k: number, rule: string): unknown {
  const column = frame.vectors(name);
  const position = column.kind === 'dense' ? k % column.size : column.indices[k];
  const error = featureError(frame.field(name), position, column.values[k], rule);
  return atRow(frame, rowOfEntry(column, k), error);
}

export function featureError(
  field: Field,
  position: number,
  value: number,
  rule: string,
): ValueError {
  const feature = quote(featureName(field, position));
  return new ValueError(field.name, `has ${value} for feature ${feature}. ${rule}`);
}

/** What `finiteVectors` checks, on a row that is being scored. */
export function requireFinite(features: VectorSlot, field: Field): void {
  if (features.isNull) throw nullError(field.name);
  const { count, indices, values } = features;
  for (let k = 0; k < count; k++) {
    if (!Number.isFinite(values[k])) throw featureError(field, indices[k], values[k], IMPUTE);
  }
}
