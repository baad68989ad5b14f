import { z } from 'zod';
import { evaluatorSpecSchema, specOf } from '../../../engine/evaluation/evaluate.ts';
import type { Field } from '../../../engine/frame/field.ts';
import { misfit } from '../../../engine/pipeline/column-plan.ts';
import { fieldsAfter } from '../../../engine/pipeline/model.ts';
import {
  type CheckedRecipe,
  checkRecipe,
  checkWithoutColumns,
} from '../../../engine/training/recipe.ts';
import { paramsOf } from '../../../engine/tuning/grid.ts';
import { isViable } from '../../../engine/tuning/trials.ts';
import type { Settings } from '../../platform/settings.ts';
import type { Platform, Stores } from '../context.ts';
import type { DatasetVersion } from '../datasets/dataset.ts';
import { findDataset } from '../datasets/repository.ts';
import type { Job } from '../jobs/job.ts';
import { type Origin, submitJob } from '../jobs/submit.ts';
import { fixedReference, namedBy } from '../names.ts';
import { findPipeline } from '../pipelines/saved.ts';
import { Problem } from '../problems.ts';
import { profiledClassCount } from './class-count.ts';
import { type ClusterSource, clusterAddress } from './cluster-source.ts';
import { modelInputSchema } from './model.ts';
import { requireMemory } from './training-memory.ts';
import type { AnyTrainingInput, TrainingBody, TrainingRequest } from './training-request.ts';

interface CheckedTraining {
  /** Absent where the rows are a source, whose columns only Spark can tell. */
  readonly planned?: { readonly dataset: DatasetVersion; readonly recipe: CheckedRecipe };
  readonly input: AnyTrainingInput;
  /** The dataset versions that it reads. */
  readonly datasetIds: readonly string[];
}

/** Checks the request against its datasets' columns, without reading a row. */
export async function checkTraining(
  { db, settings }: Pick<Stores, 'db' | 'settings'>,
  body: TrainingBody,
): Promise<CheckedTraining> {
  if (body.backend === 'spark') requireSparkMaster(settings);
  const { pipeline, source, testDataset } = body;
  const { stages } =
    typeof pipeline === 'string'
      ? await namedBy('/pipeline', findPipeline(db, pipeline))
      : pipeline;
  const request = { ...body, pipeline: { stages } };
  const checked = source
    ? await checkOnSource(settings, request, source)
    : await checkOnDataset({ db, settings }, request, request.dataset as string);
  if (!testDataset) return checked;
  const test = await namedBy('/testDataset', findDataset(db, testDataset));
  requireColumns(test, checked.planned?.recipe.inputs ?? [], '/testDataset');
  const input = { ...checked.input, testDataset: fixedReference(test) };
  return { ...checked, input, datasetIds: [...checked.datasetIds, test.id] };
}

/** Loaded on first use, as it brings the reader of Spark's files with it. */
const sparkRules = () => import('../../../engine/training/on-spark.ts');

async function checkOnDataset(
  { db, settings }: Pick<Stores, 'db' | 'settings'>,
  request: TrainingRequest,
  reference: string,
): Promise<CheckedTraining> {
  const dataset = await namedBy('/dataset', findDataset(db, reference));
  const recipe = checkRecipe(request, dataset.fields, (planned) =>
    profiledClassCount(planned, dataset.columns),
  );
  if (request.backend === 'spark') (await sparkRules()).requireOnSpark(recipe);
  // With no limit set, only the worker knows how large its machine is.
  else if (settings.trainingMemory.isSet)
    requireMemory(dataset, recipe.inputs, settings.trainingMemory);
  const input = { request, dataset: fixedReference(dataset) };
  return { planned: { dataset, recipe }, input, datasetIds: [dataset.id] };
}

async function checkOnSource(
  { sources }: Settings,
  request: TrainingRequest,
  source: ClusterSource,
): Promise<CheckedTraining> {
  clusterAddress(source.url, sources);
  checkWithoutColumns(request);
  (await sparkRules()).requireStagesOnSpark(request.pipeline.stages);
  return { input: { request, source }, datasetIds: [] };
}

export function requireSparkMaster({ sparkMaster }: Settings): string {
  if (sparkMaster) return sparkMaster;
  const detail =
    'The backend "spark" needs a cluster. Set PIPEFIT_SPARK_MASTER for the API and the workers, or use the backend "local".';
  throw Problem.at('invalid-request', '/backend', detail);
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
  const { planned } = await checkTraining(stores, body);
  // All that can be checked of a source's training has been.
  if (!planned) return { stages: [], evaluator: null };
  const { dataset, recipe } = planned;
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
