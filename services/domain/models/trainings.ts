import { z } from 'zod';
import { evaluatorSpecSchema, specOf } from '../../../engine/evaluation/evaluate.ts';
import type { Field } from '../../../engine/frame/field.ts';
import { misfit } from '../../../engine/pipeline/column-plan.ts';
import { fieldsAfter } from '../../../engine/pipeline/model.ts';
import { type CheckedRecipe, checkRecipe } from '../../../engine/training/train.ts';
import { paramsOf } from '../../../engine/tuning/grid.ts';
import { isViable } from '../../../engine/tuning/trials.ts';
import type { Platform, Stores } from '../context.ts';
import type { DatasetVersion } from '../datasets/dataset.ts';
import { findDataset } from '../datasets/repository.ts';
import type { Job } from '../jobs/job.ts';
import { type Origin, submitJob } from '../jobs/submit.ts';
import { fixedReference, namedBy } from '../names.ts';
import { findPipeline } from '../pipelines/saved.ts';
import { Problem } from '../problems.ts';
import { profiledClassCount } from './class-count.ts';
import { modelInputSchema } from './model.ts';
import { requireMemory } from './training-memory.ts';
import type { TrainingBody, TrainingInput } from './training-request.ts';

interface CheckedTraining {
  readonly dataset: DatasetVersion;
  readonly recipe: CheckedRecipe;
  readonly input: TrainingInput;
  /** The dataset versions that it reads. */
  readonly datasetIds: readonly string[];
}

/** Checks the request against its datasets' columns, without reading a row. */
export async function checkTraining(
  { db, settings }: Pick<Stores, 'db' | 'settings'>,
  body: TrainingBody,
): Promise<CheckedTraining> {
  const { pipeline } = body;
  const { stages } =
    typeof pipeline === 'string'
      ? await namedBy('/pipeline', findPipeline(db, pipeline))
      : pipeline;
  const request = { ...body, pipeline: { stages } };
  const dataset = await namedBy('/dataset', findDataset(db, request.dataset));
  const recipe = checkRecipe(request, dataset.fields, (planned) =>
    profiledClassCount(planned, dataset.columns),
  );
  // With no limit set, only the worker knows how large its machine is.
  if (settings.trainingMemory.isSet) requireMemory(dataset, recipe.inputs, settings.trainingMemory);
  const input = { request, dataset: fixedReference(dataset) };
  if (!request.testDataset) return { dataset, recipe, input, datasetIds: [dataset.id] };
  const test = await namedBy('/testDataset', findDataset(db, request.testDataset));
  requireColumns(test, recipe.inputs, '/testDataset');
  const tested = { ...input, testDataset: fixedReference(test) };
  return { dataset, recipe, input: tested, datasetIds: [dataset.id, test.id] };
}

/** Refuses a dataset that lacks one of `inputs`, or holds it in a type that cannot stand in. */
export function requireColumns(
  dataset: DatasetVersion,
  inputs: readonly Field[],
  pointer: string,
): void {
  for (const input of inputs) {
    const problem = misfit(dataset.fields, input);
    if (problem)
      throw Problem.at('invalid-request', pointer, `${fixedReference(dataset)} ${problem}`);
  }
}

export async function submitTraining(
  platform: Platform,
  body: TrainingBody,
  origin: Origin,
): Promise<Job> {
  const { input, datasetIds } = await checkTraining(platform, body);
  return submitJob(
    platform,
    { kind: 'training', subject: body.model, input, request: body, datasetIds },
    origin,
  );
}

export const dryRunSchema = z
  .object({
    stages: z.array(
      z.object({
        id: z.string(),
        type: z.string(),
        columns: z.array(modelInputSchema).describe('All the columns after this stage.'),
      }),
    ),
    evaluator: evaluatorSpecSchema
      .nullable()
      .describe('The given or default one, with all its params.'),
    trials: z
      .array(z.object({ params: z.record(z.string(), z.unknown()), error: z.string().optional() }))
      .optional()
      .describe(
        'Each setting of the grid, and why it cannot be tried. `stages` are of the first that can.',
      ),
  })
  .meta({ id: 'DryRun' });

export async function dryRun(
  stores: Stores,
  body: TrainingBody,
): Promise<z.infer<typeof dryRunSchema>> {
  const { dataset, recipe } = await checkTraining(stores, body);
  let fields: readonly Field[] = dataset.fields;
  const stages = recipe.pipeline.steps.map(({ id, stage, plan }) => {
    fields = fieldsAfter(plan, fields);
    return {
      id,
      type: stage.type,
      columns: fields.map(({ name, type, size }) => ({ name, type, size })),
    };
  });
  const trials = recipe.tuning?.trials.map((trial) => ({
    params: paramsOf(trial.setting),
    error: isViable(trial) ? undefined : trial.failure.message,
  }));
  return { stages, evaluator: recipe.evaluation ? specOf(recipe.evaluation) : null, trials };
}
