import { type Evaluation, planEvaluation } from '../evaluation/evaluate.ts';
import { declarationOf } from '../formats/spark/catalogue.ts';
import { type Field, isArrayType } from '../frame/field.ts';
import { STAGES } from '../pipeline/catalogue.ts';
import { lastPredictor, makerOf, type Planned } from '../pipeline/model.ts';
import { findByType, inStep, type StageSpec, stageIds } from '../pipeline/spec.ts';
import { pairColumnsOf } from '../recommendation/pair-columns.ts';
import { blameGrid } from '../tuning/grid.ts';
import { isViable } from '../tuning/trials.ts';
import { paramError, quote, within } from '../validation/errors.ts';
import type { CheckedRecipe } from './recipe.ts';

/* Refuses what pipefit can train and Spark cannot. */

type PlannedStep = Planned['steps'][number];

const LOCALLY = 'or train with the local backend';

/** What can be told with no columns to check against. The stages' types must be known ones. */
export function requireStagesOnSpark(specs: readonly StageSpec[]): void {
  const ids = stageIds(specs);
  for (const [i, spec] of specs.entries()) {
    within(['pipeline'], () => inStep({ id: ids[i] }, i, () => requireStage(spec)));
  }
}

export function requireOnSpark({ pipeline, tuning, evaluation }: CheckedRecipe): void {
  const trials = tuning?.trials.filter(isViable) ?? [{ setting: [], pipeline }];
  for (const { setting, pipeline: tried } of trials) {
    try {
      for (const [i, step] of tried.steps.entries()) {
        within(['pipeline'], () => inStep(step, i, () => requireStep(step, tried)));
      }
    } catch (error) {
      throw blameGrid(setting, error);
    }
  }
  if (evaluation) within(['evaluator'], () => requireEvaluation(evaluation, pipeline));
}

/** Spark's names are ASCII and begin with a letter, and its sums have no leading sign. */
const BEYOND_FORMULAS = /[^\s\w.~+\-*:^()]|(^|[^\w.])\.?_|[~(]\s*-/;

function requireStage({ type, ...params }: StageSpec): void {
  if (!declarationOf(findByType(STAGES, type, 'stage'))) {
    throw paramError(['type'], `Spark has no ${type}. Leave it out, ${LOCALLY}.`);
  }
  if (type === 'RFormula' && BEYOND_FORMULAS.test(String(params.formula ?? ''))) {
    const lacks = 'backticks, a leading "-", or names that are not ASCII or start with "_"';
    throw paramError(['formula'], `Spark's formulas have no ${lacks}. Rewrite it, ${LOCALLY}.`);
  }
  const needed = NEVER_EMPTY[type];
  if (needed && params[needed] === '') {
    throw paramError([needed], `Spark's ${type} needs a ${needed}. Name one, ${LOCALLY}.`);
  }
}

const NEVER_EMPTY: Readonly<Record<string, string>> = {
  ALS: 'ratingCol',
  GaussianMixture: 'predictionCol',
};

function requireStep(step: PlannedStep, pipeline: Planned): void {
  const { stage, params, plan } = step;
  requireStage({ type: stage.type, ...params });
  for (const field of plan.readFields) {
    const path = paramNaming(step, field.name);
    if (lacksType(step, field)) {
      const problem = `Spark's ${stage.type} cannot read ${quote(field.name)}, which is of type ${field.type}`;
      throw paramError(path, `${problem}. Convert it with an SQLTransformer, ${LOCALLY}.`);
    }
    if (stage.type !== 'SQLTransformer') requirePlainName(field.name, path);
  }
  if (stage.type !== 'IndexToString' || (params.labels as string[] | undefined)?.length) return;
  if (makerOf(pipeline, String(params.inputCol))?.stage.family === 'classification') {
    const problem = "Spark's IndexToString needs labels for a prediction";
    throw paramError(['labels'], `${problem}. Replies have predictedLabel without this stage.`);
  }
}

const READ_BOOLEANS = ['FeatureHasher', 'RFormula', 'SQLTransformer', 'VectorAssembler'];

function lacksType({ stage, params }: PlannedStep, { name, type }: Field): boolean {
  if (type === 'boolean') return !READ_BOOLEANS.includes(stage.type);
  if (stage.type === 'ALS') return type === 'string';
  const isCast = declarationOf(stage)?.casts?.[type] !== undefined;
  return isCast && name !== params.labelCol && name !== params.weightCol;
}

function paramNaming({ params }: PlannedStep, column: string): string[] {
  const names = ([key, value]: [string, unknown]): boolean =>
    /Cols?$/.test(key) && [value].flat().includes(column);
  return Object.entries(params).find(names)?.slice(0, 1).map(String) ?? [];
}

function requirePlainName(name: string, path: readonly string[]): void {
  if (!/[.`]/.test(name)) return;
  const problem = `Spark's stages cannot read ${quote(name)}, as its name has a dot or a backtick`;
  throw paramError(path, `${problem}. Rename it with an SQLTransformer, ${LOCALLY}.`);
}

function requireEvaluation(evaluation: Evaluation, pipeline: Planned): void {
  const { type } = evaluation.evaluator;
  const pairs = pairColumnsOf(pipeline);
  const read = planEvaluation(evaluation, pipeline.fields, pairs);
  const types = read.flatMap((name) => pipeline.fields.get(name)?.type ?? []);
  if (type === 'RankingEvaluator' && pairs && !types.some(isArrayType)) {
    const problem = `Spark's RankingEvaluator cannot measure the lists of ${lastPredictor(pipeline.steps)?.id}`;
    throw paramError(['type'], `${problem}. Give a RegressionEvaluator, ${LOCALLY}.`);
  }
  const lacking = types.find(
    (it) => it === 'boolean' || (isArrayType(it) && it !== 'array<double>'),
  );
  if (lacking === undefined) return;
  const problem = `Spark's ${type} cannot read a column of type ${lacking}`;
  throw paramError([], `${problem}. Convert it with an SQLTransformer, ${LOCALLY}.`);
}
