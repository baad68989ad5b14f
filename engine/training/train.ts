import { defaultEvaluator } from '../evaluation/default-evaluator.ts';
import { type Evaluation, type EvaluatorSpec, evaluate, specOf } from '../evaluation/evaluate.ts';
import type { Metrics } from '../evaluation/evaluator.ts';
import type { Frame } from '../frame/frame.ts';
import { type Fit, fitPipeline, portion, SILENT, withSummaries } from '../pipeline/fit.ts';
import type { Model } from '../pipeline/model.ts';
import type { FitContext } from '../pipeline/stage.ts';
import { transform } from '../pipeline/transform.ts';
import { recommenderOf } from '../recommendation/recommender.ts';
import { blameGrid } from '../tuning/grid.ts';
import { rank, type TuningReport } from '../tuning/ranking.ts';
import { fitCount, type Score, type Search, scoreAll, startSearch } from '../tuning/search.ts';
import { relocate, within } from '../validation/errors.ts';
import { countClasses } from './class-count.ts';
import { checkRecipe, evaluationOf, type Recipe } from './recipe.ts';

export interface TrainingRows {
  readonly train: Frame;
  readonly test?: Frame;
}

export interface Trained {
  readonly model: Model;
  /** The evaluator that gave the metrics, with all its params. */
  readonly evaluator?: EvaluatorSpec;
  readonly metrics: { readonly train?: Metrics; readonly test?: Metrics };
  readonly tuning?: TuningReport;
  readonly timings: { readonly fitMs: number; readonly evaluateMs: number };
}

interface Learnt {
  readonly fit: Fit;
  readonly evaluation?: Evaluation;
  readonly tuning?: TuningReport;
}

const FIT_SHARE = 0.85;

/**
 * Fits the recipe's pipeline, and measures it on the training rows and on any test rows. `scores`
 * are those of the whole search, where the caller has had it done batch by batch.
 */
export function train(
  recipe: Recipe,
  rows: TrainingRows,
  context = SILENT,
  scores?: readonly Score[],
): Trained {
  const started = performance.now();
  const fitting = portion(context, 0, FIT_SHARE);
  const search = searchFor(recipe, rows.train);
  const { fit, evaluation, tuning } = search
    ? fitBest(search, fitting, scores)
    : fitOnce(recipe, rows.train, fitting);
  const fitted = performance.now();

  context.progress(FIT_SHARE, 'evaluating');
  context.tidy?.();
  const model = within(['pipeline'], () => withSummaries(fit));
  context.tidy?.();
  const recommender = recommenderOf(model);
  const measure = (score: () => Frame, which?: string): Metrics | undefined => {
    const scored = within(['pipeline'], score, which);
    return (
      evaluation && within(['evaluator'], () => evaluate(evaluation, scored, recommender), which)
    );
  };
  const { test } = rows;
  const metrics = {
    train: measure(fit.scored),
    test: test && measure(() => transform(model, test), 'On the test rows'),
  };
  return {
    model,
    evaluator: evaluation && specOf(evaluation),
    metrics,
    tuning,
    timings: { fitMs: fitted - started, evaluateMs: performance.now() - fitted },
  };
}

/** The recipe's search over `frame`, or undefined if it has no tuning. */
export function searchFor(recipe: Recipe, frame: Frame): Search | undefined {
  if (!recipe.tuning) return undefined;
  const { tuning, evaluation } = checkRecipe(recipe, frame.fields, (pipeline) =>
    within(['pipeline'], () => countClasses(pipeline, frame)),
  );
  return tuning && evaluation && startSearch(tuning, evaluation, frame);
}

function fitOnce(recipe: Recipe, frame: Frame, context: FitContext): Learnt {
  const { pipeline } = checkRecipe(recipe, frame.fields);
  const fit = within(['pipeline'], () => fitPipeline(pipeline.steps, frame, context));
  return { fit, evaluation: evaluationOf(recipe.evaluator ?? defaultEvaluator(fit.model)) };
}

function fitBest(search: Search, context: FitContext, scores?: readonly Score[]): Learnt {
  const fits = scores ? 0 : fitCount(search);
  const searchShare = fits / (fits + 1);
  const { report, winner } = rank(
    search,
    scores ?? scoreAll(search, portion(context, 0, searchShare)),
  );
  try {
    const fit = fitPipeline(winner.pipeline.steps, search.frame, portion(context, searchShare, 1));
    return { fit, evaluation: search.evaluation, tuning: report };
  } catch (error) {
    throw blameGrid(winner.setting, relocate(error, ['pipeline'], 'Refitting the best trial'));
  }
}
