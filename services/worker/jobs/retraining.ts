import { portion } from '../../../engine/pipeline/fit.ts';
import { refreshDataset } from '../../domain/datasets/refresh.ts';
import { findDataset } from '../../domain/datasets/repository.ts';
import { settleInput } from '../../domain/jobs/submit.ts';
import { findModel, lockModel } from '../../domain/models/registry.ts';
import { type RetrainingInput, repeatedTraining } from '../../domain/models/retraining.ts';
import type { AnyTrainingInput } from '../../domain/models/training-request.ts';
import { checkTraining } from '../../domain/models/trainings.ts';
import { namedBy } from '../../domain/names.ts';
import { isUnchanged, recordTried } from '../../domain/schedules/firing.ts';
import type { Handler, JobContext } from '../handler.ts';
import { training } from './training.ts';

const REFRESH_SHARE = 0.2;

export const retraining: Handler<'retraining'> = async (input, job) => {
  const { model, scheduleId } = input;
  const settled =
    input.training ?? (await settle(input, { ...job, ...portion(job, 0, REFRESH_SHARE) }));
  // Nothing tells whether a source has changed, so it is always trained on.
  const dataset = 'dataset' in settled ? settled.dataset : undefined;
  const rows = dataset === undefined ? undefined : await findDataset(job.db, dataset);
  if (scheduleId && rows && (await isUnchanged(job.db, { model, scheduleId }, rows))) {
    return async () => ({ dataset, skipped: true, reason: 'The data is unchanged.' });
  }

  const next = await training(settled, { ...job, ...portion(job, REFRESH_SHARE, 1) });
  if (typeof next !== 'function') return next;
  return async (transaction) => {
    // A model that was deleted meanwhile must not come back.
    await lockModel(transaction, model);
    await findModel(transaction, model);
    if (scheduleId && rows) await recordTried(transaction, scheduleId, rows);
    return { ...(await next(transaction)), dataset };
  };
};

/** Refreshes the datasets, and fixes their versions for the rest of the job. */
async function settle(input: RetrainingInput, job: JobContext): Promise<AnyTrainingInput> {
  const request = await repeatedTraining(job.db, input);
  if (request.dataset) await namedBy('/dataset', refreshDataset(job, request.dataset));
  if (request.testDataset) await namedBy('/testDataset', refreshDataset(job, request.testDataset));
  const { input: fixed, datasetIds } = await checkTraining(job, request);
  await settleInput<'retraining'>(job.db, job.jobId, {
    input: { ...input, training: fixed },
    datasetIds,
  });
  return fixed;
}
