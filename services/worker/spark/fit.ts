import { join } from 'node:path';
import { defaultEvaluator } from '../../../engine/evaluation/default-evaluator.ts';
import { type Evaluation, specOf } from '../../../engine/evaluation/evaluate.ts';
import type { Metrics } from '../../../engine/evaluation/evaluator.ts';
import { FILE_LIMITS } from '../../../engine/formats/files.ts';
import { readFolder } from '../../../engine/formats/unpack.ts';
import type { Model, Planned } from '../../../engine/pipeline/model.ts';
import { paramSchemas } from '../../../engine/pipeline/reference.ts';
import type { Step } from '../../../engine/pipeline/spec.ts';
import { classLabel, stepsToLabel } from '../../../engine/training/class-count.ts';
import { checkRecipe, evaluationOf, type Recipe } from '../../../engine/training/recipe.ts';
import type { Trained } from '../../../engine/training/train.ts';
import type { Part } from './commands.ts';
import type { Driver } from './driver.ts';
import { fittedModel } from './fitted-model.ts';
import type { Loaded } from './load.ts';
import { searchOnSpark } from './search.ts';
import { measureOf, stageSpec } from './specs.ts';

/* The fractions of the job at which its phases begin. */
const FITTING = 0.15;
const REFITTING = 0.7;
const MEASURING = 0.85;

/** What the engine's `train` does, on the rows that Spark has loaded. */
export async function trainOnSpark(
  driver: Driver,
  request: Recipe,
  loaded: Loaded,
): Promise<Trained> {
  const started = performance.now();
  const searched = await search(driver, request, loaded);
  const pipeline = searched?.winner.pipeline ?? loaded.recipe.pipeline;
  await fitSteps(driver, pipeline.steps, [searched ? REFITTING : FITTING, MEASURING]);
  const model = await fetchModel(driver, pipeline, loaded);
  const fitted = performance.now();

  const evaluation =
    searched?.evaluation ?? evaluationOf(request.evaluator ?? defaultEvaluator(model));
  const metrics = evaluation && {
    train: await measure(driver, 'train', evaluation, model),
    test: loaded.test && (await measure(driver, 'test', evaluation, model)),
  };
  return {
    model,
    evaluator: evaluation && specOf(evaluation),
    metrics: metrics ?? {},
    tuning: searched?.report,
    timings: { fitMs: fitted - started, evaluateMs: performance.now() - fitted },
  };
}

type Searched = Awaited<ReturnType<typeof searchOnSpark>> & { readonly evaluation: Evaluation };

async function search(
  driver: Driver,
  request: Recipe,
  { fields, recipe }: Loaded,
): Promise<Searched | undefined> {
  if (!recipe.tuning) return undefined;
  const classCount = request.evaluator ? undefined : await countClasses(driver, recipe.pipeline);
  const { tuning, evaluation } = checkRecipe(request, fields, () => classCount);
  if (!tuning || !evaluation) return undefined;
  return { ...(await searchOnSpark(driver, tuning, evaluation, [FITTING, REFITTING])), evaluation };
}

async function countClasses(driver: Driver, pipeline: Planned): Promise<number | undefined> {
  const label = classLabel(pipeline);
  if (label === undefined) return undefined;
  await fitSteps(driver, stepsToLabel(pipeline, label), [FITTING, FITTING]);
  return driver.ask('countClasses', { label }, { fraction: FITTING, doing: 'counting classes' });
}

async function fitSteps(
  driver: Driver,
  steps: readonly Step[],
  [start, end]: readonly [number, number],
): Promise<void> {
  for (const [position, step] of steps.entries()) {
    const activity = {
      fraction: start + ((end - start) * position) / steps.length,
      doing: `fitting ${step.id}`,
      pointer: `/pipeline/stages/${position}`,
    };
    await driver.ask('fit', { position, stage: stageSpec(step) }, activity);
  }
}

async function fetchModel(driver: Driver, { steps }: Planned, { fields }: Loaded): Promise<Model> {
  const folder = 'model';
  await driver.ask('save', { folder }, { fraction: MEASURING, doing: 'saving the model' });
  return fittedModel(steps, await readFolder(join(driver.folder, folder), FILE_LIMITS), fields);
}

async function measure(
  driver: Driver,
  part: Part,
  evaluation: Evaluation,
  model: Model,
): Promise<Metrics> {
  const names = paramSchemas(evaluation.evaluator).properties.metricName.enum as string[];
  const given = { part, measure: measureOf(evaluation, model), names };
  const doing = `evaluating the ${part === 'train' ? 'training' : 'test'} rows`;
  const spelt = await driver.ask('measure', given, { fraction: MEASURING, doing });
  return Object.fromEntries(Object.entries(spelt).map(([name, text]) => [name, Number(text)]));
}
