import { z } from 'zod';
import type { Field } from '../../../engine/frame/field.ts';
import type { Model } from '../../../engine/pipeline/model.ts';
import { createBatchScorer } from '../../../engine/serving/batch-scorer.ts';
import { ListScorer, listsSpecSchema } from '../../../engine/serving/list-scorer.ts';
import type { Platform } from '../context.ts';
import { datasetResultSchema } from '../datasets/dataset.ts';
import { findDataset } from '../datasets/repository.ts';
import type { Job } from '../jobs/job.ts';
import { type Origin, submitJob } from '../jobs/submit.ts';
import { readVersion } from '../models/read-version.ts';
import { findModel } from '../models/registry.ts';
import { datasetRefSchema, fixedReference, modelRefSchema, namedBy, nameSchema } from '../names.ts';

export const scoringRequestSchema = z
  .strictObject({
    model: modelRefSchema,
    dataset: datasetRefSchema
      .optional()
      .describe('The rows to score. With `recommend` it is optional, and names who gets a list.'),
    output: nameSchema.describe('The dataset to add a version to.'),
    columns: z
      .array(z.string())
      .min(1)
      .optional()
      .describe('Columns of the pipeline to add, in place of those of the usual reply.'),
    onError: z
      .enum(['fail', 'skip'])
      .default('fail')
      .describe('Whether a row that cannot be scored fails the job, or is left out.'),
    recommend: listsSpecSchema
      .optional()
      .describe('Asks a recommender for top lists, as rows of user, rank, item and score.'),
  })
  .refine(({ dataset, recommend }) => dataset !== undefined || recommend !== undefined, {
    path: ['dataset'],
    message: 'This field is required',
  })
  .refine(({ columns, recommend }) => !(columns && recommend), {
    path: ['columns'],
    message: 'Top lists have their own four columns. Leave this field out',
  })
  .meta({ id: 'ScoringRequest' });

/** As a job's input, its references are fixed. */
export type ScoringRequest = z.infer<typeof scoringRequestSchema>;

export const scoringResultSchema = datasetResultSchema
  .extend({
    model: z.string().describe('The version that scored every row.'),
    skippedRows: z
      .int()
      .describe('Left out by `onError`, by a stage, or for an id that has no list.'),
  })
  .meta({ id: 'ScoringResult' });
export type ScoringResult = z.infer<typeof scoringResultSchema>;

export async function submitScoring(
  platform: Platform,
  request: ScoringRequest,
  origin: Origin,
): Promise<Job> {
  const { db, objects } = platform;
  const version = await namedBy('/model', findModel(db, request.model));
  const dataset =
    request.dataset === undefined
      ? undefined
      : await namedBy('/dataset', findDataset(db, request.dataset));
  checkScoring(request, await readVersion(objects, version), dataset?.fields);
  const input = {
    ...request,
    model: fixedReference(version),
    dataset: dataset && fixedReference(dataset),
  };
  const datasetIds = dataset ? [dataset.id] : [];
  return submitJob(
    platform,
    { kind: 'scoring', subject: request.output, input, request, datasetIds },
    origin,
  );
}

/** Refuses a wrong model or wrong columns now, before any row is read. */
function checkScoring(request: ScoringRequest, model: Model, fields?: readonly Field[]): void {
  if (!request.recommend) {
    createBatchScorer(model, fields ?? [], request);
    return;
  }
  const scorer = new ListScorer(model, request.recommend);
  if (fields) scorer.feedFrom(fields);
  else scorer.requireRoom(scorer.everyone().length);
}
