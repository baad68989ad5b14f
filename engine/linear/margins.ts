import type { VectorColumn } from '../frame/column.ts';
import { native } from '../native/addon.ts';
import type { LinearModel } from './scaled-space.ts';

/** Each row's margins, side by side: the same bits as `VectorSlot.dot` plus the intercept. */
export function marginsOf(features: VectorColumn, model: LinearModel): Float64Array {
  const margins = new Float64Array(features.rowCount * model.intercepts.length);
  native().linearMargins(features, model.coefficients, model.intercepts, margins);
  return margins;
}

/** A linear model with a single output, as its stage stores it. */
export interface SingleOutput {
  readonly coefficients: Float64Array;
  readonly intercept: number;
}

/** Each row's one margin. */
export function singleMargins(
  features: VectorColumn,
  { coefficients, intercept }: SingleOutput,
): Float64Array {
  return marginsOf(features, { coefficients, intercepts: Float64Array.of(intercept) });
}
