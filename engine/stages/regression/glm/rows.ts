import type { VectorColumn } from '../../../frame/column.ts';
import type { Frame } from '../../../frame/frame.ts';
import { type SingleOutput, singleMargins } from '../../../linear/margins.ts';
import { native } from '../../../native/addon.ts';
import { checkedNumbers, finiteLabels } from '../../../pipeline/training-columns.ts';
import { distributionOf, type GlmParams } from './params.ts';

/** Labels that the family allows, and from which the link can start. */
export function glmLabels(params: GlmParams, frame: Frame): Float64Array {
  const { family, link } = distributionOf(params);
  const check = (test: (label: number) => boolean, rule: string): Float64Array =>
    checkedNumbers(frame, params.labelCol, test, rule);
  finiteLabels(frame, params.labelCol);
  check(family.allows, `A label of the ${params.family} family must be ${family.labels}.`);
  return check(
    (label) => Number.isFinite(link.of(family.start(label, 1))),
    'The link has no value there for the fit to start from. Choose another link or family.',
  );
}

export function offsetsOf({ offsetCol }: GlmParams, frame: Frame): Float64Array | null {
  if (!offsetCol) return null;
  return checkedNumbers(frame, offsetCol, Number.isFinite, 'An offset must be a finite number.');
}

export function linearPredictors(
  model: SingleOutput,
  features: VectorColumn,
  offsets: Float64Array | null,
): Float64Array {
  const predictors = singleMargins(features, model);
  if (offsets) native().addScaled(predictors, predictors, 1, offsets);
  return predictors;
}
