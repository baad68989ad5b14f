import { z } from 'zod';
import type { Database, Platform } from '../context.ts';
import type { Job } from '../jobs/job.ts';
import { type Origin, submitJob } from '../jobs/submit.ts';
import { datasetRefSchema, fixedReference, parseReference } from '../names.ts';
import { Problem } from '../problems.ts';
import { promoteSchema } from './promotion.ts';
import { findVersion } from './registry.ts';
import {
  type AnyTrainingInput,
  type TrainingRequest,
  trainingResultSchema,
} from './training-request.ts';
import { checkTraining } from './trainings.ts';

export const retrainRequestSchema = z
  .strictObject({
    dataset: datasetRefSchema
      .optional()
      .describe('By default, the newest version of the dataset that the live version came from.'),
    promote: promoteSchema.default('if-better'),
  })
  .meta({ id: 'RetrainRequest' });
export type RetrainRequest = z.infer<typeof retrainRequestSchema>;

export interface RetrainingInput extends RetrainRequest {
  readonly model: string;
  /** The schedule that fired. Its runs skip data that has been tried. */
  readonly scheduleId?: string;
  /** What it trains, once its datasets have been refreshed. */
  readonly training?: AnyTrainingInput;
}

export const retrainingResultSchema = trainingResultSchema
  .extend({
    dataset: z
      .string()
      .optional()
      .describe('The dataset version that it was trained on, unless it read a source.'),
  })
  .meta({ id: 'RetrainingResult' });

/** The live version's training, on the newest data. */
export async function repeatedTraining(
  db: Database,
  { model, dataset, promote }: RetrainingInput,
): Promise<TrainingRequest> {
  const live = await findVersion(db, model);
  const { training } = live;
  if (!training) {
    const problem = `${fixedReference(live)} was imported, so it has no training to repeat.`;
    throw new Problem('invalid-request', `${problem} Train a version with POST /v1/trainings.`);
  }
  if (dataset) return { ...training, dataset, source: undefined, promote };
  return {
    ...training,
    dataset: training.dataset && parseReference(training.dataset).name,
    promote,
  };
}

export async function submitRetraining(
  platform: Platform,
  input: RetrainingInput,
  origin: Origin,
): Promise<Job> {
  const { datasetIds } = await checkTraining(platform, await repeatedTraining(platform.db, input));
  return submitJob(
    platform,
    { kind: 'retraining', subject: input.model, input, request: input, datasetIds },
    origin,
  );
}
