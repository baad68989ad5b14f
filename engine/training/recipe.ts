import { z } from 'zod';
import { defaultEvaluator } from '../evaluation/default-evaluator.ts';
import {
  type Evaluation,
  type EvaluatorSpec,
  evaluatorSpecSchema,
  parseEvaluation,
  planEvaluation,
} from '../evaluation/evaluate.ts';
import type { Field } from '../frame/field.ts';
import { type Planned, planSteps } from '../pipeline/model.ts';
import { checkSpecs, parseSteps, pipelineSpecSchema } from '../pipeline/spec.ts';
import { pairColumnsOf } from '../recommendation/pair-columns.ts';
import { settingsOf } from '../tuning/grid.ts';
import { checkTrials, isViable } from '../tuning/trials.ts';
import { parseTuner, planTuning, type Tuning, tuningSpecSchema } from '../tuning/tuning.ts';
import { paramError, within } from '../validation/errors.ts';

/** The part of a training request that says what to learn. */
export const recipeSchema = z.strictObject({
  pipeline: pipelineSpecSchema,
  evaluator: evaluatorSpecSchema
    .optional()
    .describe('By default, the one that suits the last predictor and its columns.'),
  tuning: tuningSpecSchema.optional().describe('A search for the params with the best metric.'),
});
export type Recipe = z.infer<typeof recipeSchema>;

export interface CheckedRecipe {
  /** Under tuning, that of the first setting. */
  readonly pipeline: Planned;
  readonly evaluation?: Evaluation;
  readonly tuning?: Tuning;
  /** The source columns that the stages, the evaluator or the tuner read. */
  readonly inputs: readonly Field[];
}

/**
 * Finds all that can be known to be wrong from the columns' names and types alone. A classifier's
 * default evaluator depends on the number of classes too, which `countClasses` may know.
 */
export function checkRecipe(
  recipe: Recipe,
  source: readonly Field[],
  countClasses: (pipeline: Planned) => number | undefined = () => 2,
): CheckedRecipe {
  const { stages } = recipe.pipeline;
  const planned = recipe.tuning && planTuning(recipe.tuning, stages, source);
  const first = planned
    ? pipelinesOf(planned)[0]
    : within(['pipeline'], () => planSteps(parseSteps(stages), source));
  const evaluation = evaluationOf(recipe.evaluator ?? defaultEvaluator(first, countClasses(first)));
  if (planned && !evaluation) {
    const detail = 'Tuning needs an evaluator, and none suits this pipeline by default. Give one.';
    throw paramError(['evaluator'], detail);
  }

  const read = new Set(planned?.reads);
  const check = (pipeline: Planned): void => {
    const { inputs, fields } = pipeline;
    const pairs = pairColumnsOf(pipeline);
    const measured =
      evaluation && within(['evaluator'], () => planEvaluation(evaluation, fields, pairs));
    for (const name of [...inputs.map((field) => field.name), ...(measured ?? [])]) read.add(name);
  };
  if (!planned) check(first);
  const tuning = planned && { ...planned, trials: checkTrials(planned.trials, check) };
  const pipeline = tuning ? pipelinesOf(tuning)[0] : first;
  return { pipeline, evaluation, tuning, inputs: source.filter(({ name }) => read.has(name)) };
}

/** Finds what is wrong whatever the columns turn out to be. */
export function checkWithoutColumns({ pipeline: { stages }, evaluator, tuning }: Recipe): void {
  within(['pipeline'], () => (tuning ? checkSpecs(stages) : parseSteps(stages)));
  evaluationOf(evaluator);
  if (!tuning) return;
  parseTuner(tuning);
  settingsOf(tuning.grid ?? {}, stages);
}

export function evaluationOf(spec: EvaluatorSpec | undefined): Evaluation | undefined {
  return spec && within(['evaluator'], () => parseEvaluation(spec));
}

function pipelinesOf({ trials }: Tuning): Planned[] {
  return trials.filter(isViable).map(({ pipeline }) => pipeline);
}
