import { type Evaluation, evaluate } from '../evaluation/evaluate.ts';
import type { Frame } from '../frame/frame.ts';
import { fitStep, SILENT } from '../pipeline/fit.ts';
import { fieldsByName, type ModelStep, planStep } from '../pipeline/model.ts';
import { inStep, type Step } from '../pipeline/spec.ts';
import type { FitContext } from '../pipeline/stage.ts';
import { transformStep } from '../pipeline/transform.ts';
import { recommenderOf } from '../recommendation/recommender.ts';
import { dataError, relocate, within } from '../validation/errors.ts';
import { groupBy } from './group-by.ts';

/** A fold's rows, as the steps so far leave them. */
export interface FoldRows {
  readonly training: Frame;
  readonly validation: Frame;
}

export interface Entrant {
  readonly steps: readonly Step[];
  succeed(metric: number): void;
  fail(error: unknown): void;
}

const HELD_OUT = 'On the rows held out';

/**
 * Fits and scores each entrant, walking them as a tree of their steps: those that agree up to a
 * step share one fit of it, and only one branch's rows are in memory at a time.
 */
export function scoreFold(
  entrants: readonly Entrant[],
  rows: FoldRows,
  evaluation: Evaluation,
  before: readonly ModelStep[] = [],
): void {
  const depth = before.length;
  const context: FitContext = { ...SILENT, memo: new Map() };
  for (const family of groupBy(entrants, ({ steps }) => familyKey(steps[depth]))) {
    let longest: ModelStep | undefined;
    const longestFirst = family.toSorted(
      (a, b) => lengthOf(b.steps[depth]) - lengthOf(a.steps[depth]),
    );
    for (const twins of groupBy(longestFirst, ({ steps }) => lengthOf(steps[depth]))) {
      const { steps } = twins[0];
      const step = steps[depth];
      const inThisStep = <T>(work: () => T, which?: string): T =>
        within(['pipeline'], () => inStep(step, depth, work), which);
      try {
        const fitted = inThisStep(
          () => shortened(step, longest, rows.training) ?? fitStep(step, rows.training, context),
        );
        longest ??= fitted;
        const validation = inThisStep(() => transformStep(fitted, rows.validation), HELD_OUT);
        if (depth === steps.length - 1) {
          const metric = metricOf(evaluation, validation, [...before, fitted]);
          for (const entrant of twins) entrant.succeed(metric);
        } else {
          const training = inThisStep(() => transformStep(fitted, rows.training));
          scoreFold(twins, { training, validation }, evaluation, [...before, fitted]);
        }
      } catch (error) {
        for (const entrant of twins) entrant.fail(error);
      }
    }
  }
}

/** The same for steps that differ at most in how long they grow. */
export function familyKey({ stage, params }: Step): string {
  return JSON.stringify(stage.growth ? { ...params, [stage.growth.param]: null } : params);
}

function lengthOf({ stage, params }: Step): number {
  return stage.growth ? Number(params[stage.growth.param]) : 0;
}

function shortened(
  step: Step,
  longest: ModelStep | undefined,
  frame: Frame,
): ModelStep | undefined {
  const fitted = longest && step.stage.growth?.shorten(step.params, longest.fitted);
  return fitted && { ...step, fitted, plan: planStep(step, fieldsByName(frame.fields), fitted) };
}

function metricOf(evaluation: Evaluation, scored: Frame, steps: readonly ModelStep[]): number {
  const { metricName } = evaluation.params;
  const recommender = recommenderOf({ steps, fields: fieldsByName(scored.allFields) });
  const measure = (): number => evaluate(evaluation, scored, recommender)[metricName];
  const metric = within(['evaluator'], measure, HELD_OUT);
  if (Number.isFinite(metric)) return metric;
  const error = dataError(`${metricName} is ${metric}, which cannot be ranked.`, ['metricName']);
  throw relocate(error, ['evaluator'], HELD_OUT);
}
