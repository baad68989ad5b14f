import { z } from 'zod';
import type { Field } from '../frame/field.ts';
import { ColumnPlan } from '../pipeline/column-plan.ts';
import { fieldsByName } from '../pipeline/model.ts';
import { findByType, type StageSpec } from '../pipeline/spec.ts';
import type { Params } from '../pipeline/stage.ts';
import { within } from '../validation/errors.ts';
import { parse } from '../validation/parse.ts';
import { TUNERS } from './catalogue.ts';
import { gridSchema } from './grid.ts';
import { planTrials, type Trial } from './trials.ts';
import type { Tuner } from './tuner.ts';

/** A tuner as a request writes it. Without a grid, it scores the pipeline as it stands. */
export const tuningSpecSchema = z.looseObject({ type: z.string(), grid: gridSchema.optional() });
export type TuningSpec = z.infer<typeof tuningSpecSchema>;

/** A tuner with its defaults filled in, and a trial for each setting of its grid. */
export interface Tuning {
  readonly tuner: Tuner;
  readonly params: Params;
  /** The source columns that the tuner itself reads. */
  readonly reads: readonly string[];
  readonly trials: readonly Trial[];
}

export function parseTuner({
  type,
  grid: _,
  ...given
}: TuningSpec): Pick<Tuning, 'tuner' | 'params'> {
  const tuner = within(['tuning'], () => findByType(TUNERS, type, 'tuner'));
  return { tuner, params: within(['tuning'], () => parse(tuner.params, given), type) };
}

export function planTuning(
  spec: TuningSpec,
  stages: readonly StageSpec[],
  source: readonly Field[],
): Tuning {
  const { type, grid = {} } = spec;
  const { tuner, params } = parseTuner(spec);
  const columns = new ColumnPlan(params, fieldsByName(source));
  within(['tuning'], () => tuner.plan?.(params, columns), type);
  return { tuner, params, reads: columns.reads, trials: planTrials(grid, stages, source) };
}
