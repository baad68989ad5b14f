import { z } from 'zod';
import type { Frame } from '../frame/frame.ts';
import type { ColumnPlan } from '../pipeline/column-plan.ts';
import { parallelism } from '../pipeline/params.ts';
import type { Params } from '../pipeline/stage.ts';

export interface Folds {
  readonly count: number;
  /** For each row, the fold that holds it out for validation, or -1 if every fold trains on it. */
  readonly ofRow: Int32Array;
}

/** All that there is to know about one way of holding rows out. */
export interface Tuner<P = Params> {
  /** Spark's class name. */
  readonly type: string;
  readonly help: string;
  readonly params: z.ZodType<P>;
  plan?(params: P, columns: ColumnPlan<P>): void;
  /** Refuses rows that would leave a fold with nothing to train or to validate on. */
  folds(params: P, frame: Frame): Folds;
}

export function defineTuner<P>(tuner: Tuner<P>): Tuner<P> {
  return tuner;
}

export const tunerParams = {
  parallelism,
  collectSubModels: z
    .boolean()
    .refine((collects) => !collects, 'Only the best model is kept. Train another setting by itself')
    .default(false)
    .describe('Must be false: only the best setting becomes a model.'),
};
