import { z } from 'zod';
import { holdsPmml } from '../../../engine/formats/pmml/marks.ts';
import { toJson } from '../../../engine/frame/json.ts';
import { STAGES } from '../../../engine/pipeline/catalogue.ts';
import { findByType } from '../../../engine/pipeline/spec.ts';
import { type UpdateOptions, updateOptions } from '../../../engine/pipeline/stage.ts';
import type { Absent } from '../../../engine/serving/input-keys.ts';
import { requireLearner } from '../../../engine/training/update.ts';
import { paramError } from '../../../engine/validation/errors.ts';
import type { StoredObject } from '../../platform/objects/checked.ts';
import type { Database, Platform } from '../context.ts';
import { type Job, UNFINISHED } from '../jobs/job.ts';
import { type Origin, submitJob } from '../jobs/submit.ts';
import { fixedReference, isNamed } from '../names.ts';
import { putObject } from '../objects.ts';
import { deleteVersions } from './deletion.ts';
import { metricsSchema } from './model.ts';
import { findVersion } from './registry.ts';
import { trainingResultSchema } from './training-request.ts';

const MOST_ROWS = 100_000;

export const updateRequestSchema = z
  .strictObject({
    rows: z
      .array(z.unknown())
      .min(1, 'Send at least one row')
      .max(MOST_ROWS, `An update takes up to ${MOST_ROWS} rows. For more, use retrain`)
      .describe("Row objects, each with the model's inputs, and its label if it learns from one."),
    absent: z
      .enum(['error', 'null'])
      .default('error')
      .describe('What a column that a row leaves out means.'),
    ...updateOptions.shape,
  })
  .meta({ id: 'UpdateRequest' });

export interface UpdateInput {
  readonly model: string;
  /** A JSON array. It is not in the job's row, so that it is gone once the job ends. */
  readonly rows: StoredObject;
  readonly absent: Absent;
  readonly options: UpdateOptions;
}

export const updateResultSchema = trainingResultSchema
  .pick({ model: true, live: true, promotion: true, metrics: true })
  .extend({
    rowCount: z.int().describe('The rows that it learnt from, which are those no stage skipped.'),
    metricsBefore: metricsSchema.optional().describe('On the batch, before it was learnt from.'),
  })
  .meta({ id: 'UpdateResult' });
export type UpdateResult = z.infer<typeof updateResultSchema>;

export async function submitUpdate(
  platform: Platform,
  model: string,
  { rows: batch, absent, ...options }: z.infer<typeof updateRequestSchema>,
  origin: Origin,
): Promise<Job> {
  const { stages } = await findVersion(platform.db, model);
  if (stages.some(({ type }) => holdsPmml(type))) {
    throw paramError([], 'A PMML model cannot learn online. Import its next version.');
  }
  requireLearner(stages.map(({ type }) => ({ stage: findByType(STAGES, type, 'stage') })));
  const rows = await putObject(platform, 'uploads', Buffer.from(JSON.stringify(toJson(batch))));
  const input = { model, rows, absent, options };
  const request = { ...input, rows: rows.sha256 };
  return submitJob(
    platform,
    { kind: 'update', subject: model, input, request, uploads: [rows] },
    origin,
  );
}

/**
 * Deletes the versions that updates made, but for the newest `kept` and any that an alias holds or
 * an unfinished job reads. The model must be locked.
 */
export async function pruneUpdates(
  transaction: Database,
  name: string,
  kept: number,
): Promise<void> {
  const older = await transaction
    .selectFrom('modelVersions')
    .select(({ exists, selectFrom }) => [
      'id',
      'name',
      'version',
      exists(
        selectFrom('modelAliases').select('alias').whereRef('versionId', '=', 'modelVersions.id'),
      ).as('isAliased'),
    ])
    .where(isNamed(name))
    .where('updatedFrom', 'is not', null)
    .orderBy('version', 'desc')
    .offset(kept)
    .execute();
  if (older.length === 0) return;
  const jobs = await transaction
    .selectFrom('jobs')
    .select('input')
    .where('state', 'in', UNFINISHED)
    .where('kind', '!=', 'update')
    .execute();
  const read = new Set(jobs.map(({ input }) => (input as { model?: unknown }).model));
  const spare = older.filter((row) => !row.isAliased && !read.has(fixedReference(row)));
  await deleteVersions(
    transaction,
    name,
    spare.map(({ id }) => id),
  );
}
