import { z } from 'zod';
import { createBatchScorer } from '../../../engine/serving/batch-scorer.ts';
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
    dataset: datasetRefSchema,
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
  })
  .meta({ id: 'ScoringRequest' });

/** As a job's input, its references are fixed. */
export type ScoringRequest = z.infer<typeof scoringRequestSchema>;

export const scoringResultSchema = datasetResultSchema
  .extend({
    model: z.string().describe('The version that scored every row.'),
    skippedRows: z
      .int()
      .describe("Left out by `onError`, or by a stage's `handleInvalid` or WHERE."),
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
  const dataset = await namedBy('/dataset', findDataset(db, request.dataset));
  // Only to refuse wrong columns now, before any row is read.
  createBatchScorer(await readVersion(objects, version), dataset.fields, request);
  const input = { ...request, model: fixedReference(version), dataset: fixedReference(dataset) };
  return submitJob(
    platform,
    { kind: 'scoring', subject: request.output, input, request, datasetIds: [dataset.id] },
    origin,
  );
}
