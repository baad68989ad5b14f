import { z } from 'zod';
import type { Column } from '../frame/column.ts';
import type { Frame } from '../frame/frame.ts';
import type { Factorization } from '../recommendation/factorization.ts';
import type { ColumnPlan, StepPlan } from './column-plan.ts';
import type { RowBinder, RowFunction } from './row.ts';

export type Params = Readonly<Record<string, unknown>>;

/** Numbers, strings, typed arrays, and lists and objects of those. No key is a user's text. */
export type PlainData = Readonly<Record<string, unknown>>;

/** Stages of every family but `feature` are predictors. */
export type Family =
  'feature' | 'classification' | 'regression' | 'clustering' | 'anomaly' | 'recommendation';

export interface FitContext {
  progress(fraction: number, message: string): void;
  /** Called between the phases of a training, when the last one's working memory can go. */
  tidy?(): void;
  /** Present under tuning, where all trials that fit this step on the same frame get the same one. */
  readonly memo?: Map<string, unknown>;
}

/**
 * What `make` returns, made once for all the trials that fit a step on the same frame. `key` lists
 * a name for the work and every param that it depends on. No fit may change the value.
 */
export function shared<T>(
  { memo }: Pick<FitContext, 'memo'>,
  key: readonly unknown[],
  make: () => T,
): T {
  if (!memo) return make();
  const name = JSON.stringify(key);
  if (!memo.has(name)) memo.set(name, make());
  return memo.get(name) as T;
}

/** For a fit that grows step by step, so that tuning need run only the longest. */
export interface Growth<P, Fitted> {
  /** The param that counts the steps, such as `maxIter`. */
  readonly param: string;
  /**
   * What `fit` gives for `params`, read off a fit whose params differ only by a larger count.
   * Returns undefined where that would not be the same bits.
   */
  shorten(params: P, longer: Fitted): Fitted | undefined;
}

/** The names of the columns that a recommender learns from. */
export interface RatingColumns {
  readonly users: string;
  readonly items: string;
  readonly rating?: string;
  /** Whether a score estimates the rating. If not, it only puts pairs in order. */
  readonly predictsRating: boolean;
}

/** For a stage that scores pairs of a user and an item, so that the best pairs can be listed. */
export interface Recommends<P, Fitted> {
  columns(params: P): RatingColumns;
  /** The vectors behind the scores that `bind` gives. */
  factors(fitted: Fitted): Factorization;
}

/** How far an online update moves a model. Each stage reads the ones that concern it. */
export const updateOptions = z.strictObject({
  stepSize: z
    .number()
    .min(1e-9)
    .max(1e6)
    .default(0.01)
    .describe('How hard each row pulls a linear model, which remembers about 1 / stepSize rows.'),
  decayFactor: z
    .number()
    .min(0)
    .max(1)
    .default(1)
    .describe("The share of its weight that each of KMeans' centres keeps. 1 forgets nothing."),
  timeUnit: z
    .enum(['batches', 'points'])
    .default('batches')
    .describe('Whether decayFactor applies once for the update, or once for each of its rows.'),
});
export type UpdateOptions = z.output<typeof updateOptions>;

export interface FitResult<Fitted> {
  readonly fitted: Fitted;
  /** What the fit learnt along the way, such as `objectiveHistory`. */
  readonly summary?: PlainData;
}

/** All that there is to know about one kind of stage. */
export interface Stage<P = Params, Fitted = PlainData> {
  /** Spark's class name. */
  readonly type: string;
  readonly family: Family;
  readonly help: string;
  /** A strict object, with Spark's names and defaults and a description for each param. */
  readonly params: z.ZodType<P>;
  /** Checks fitted data that comes from a file, so that `bind` can trust it. */
  readonly fitted: z.ZodType<Fitted>;

  /**
   * States the columns that the stage reads and adds. It runs before any row is read, and again
   * with `fitted`, when it must give the size of each vector and the count of each category column.
   */
  plan(params: P, columns: ColumnPlan<P>, fitted?: Fitted): void;

  /** Absent from a transformer, which learns nothing. */
  fit?(params: P, frame: Frame, context: FitContext): FitResult<Fitted>;

  readonly growth?: Growth<P, Fitted>;

  readonly recommends?: Recommends<P, Fitted>;

  /** For online learning: the fitted data, in the same shape, after a step towards a batch of rows. */
  update?(params: P, fitted: Fitted, batch: Frame, options: UpdateOptions): Fitted;

  /** The one definition of scoring: finds the stage's slots, and returns the work for each row. */
  bind(params: P, fitted: Fitted, row: RowBinder): RowFunction;

  /** Why the row function may skip a row, where the cause is not `handleInvalid`. */
  readonly skipReason?: string;

  /**
   * A faster way to what the row function gives, by output name. Returns undefined to leave a
   * frame to the row function, as it must when a row would be skipped or refused.
   */
  transform?(params: P, fitted: Fitted, frame: Frame): Map<string, Column> | undefined;

  /** Adds to the fit's `summary` from the training rows, which `scored` holds with the outputs. */
  summarize?(params: P, fitted: Fitted, scored: Frame, summary?: PlainData): PlainData;

  /** The fitted data under Spark's attribute names, where it is not stored that way. */
  describe?(
    params: P,
    fitted: Fitted,
    columns: Pick<RowBinder, 'field'>,
    plan: StepPlan,
  ): PlainData;
}

/** Declares a stage that learns from rows. */
export function defineEstimator<P, Fitted>(
  stage: Stage<P, Fitted> & Required<Pick<Stage<P, Fitted>, 'fit'>>,
): Stage<P, Fitted> {
  return stage;
}

/** Declares a stage that its params define completely. */
export function defineTransformer<P>(
  stage: Omit<Stage<P>, 'fit' | 'fitted' | 'growth' | 'update' | 'summarize'>,
): Stage<P> {
  return { ...stage, fitted: z.strictObject({}) };
}

/** For the schemas of fitted data. */
export const doubles = z.custom<Float64Array>((value) => value instanceof Float64Array);
export const finiteDoubles = doubles.refine(
  (values) => values.every(Number.isFinite),
  'Each value must be finite',
);
export const integers = z.custom<Int32Array>((value) => value instanceof Int32Array);
/** Unlike `z.number()`, it takes NaN and the infinities. */
export const anyDouble = z.custom<number>((value) => typeof value === 'number');
