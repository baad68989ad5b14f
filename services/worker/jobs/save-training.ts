import { baselineOf } from '../../../engine/drift/baseline.ts';
import { writeModelFile } from '../../../engine/formats/model-file.ts';
import type { Frame } from '../../../engine/frame/frame.ts';
import type { Trained } from '../../../engine/training/train.ts';
import { saveBaseline } from '../../domain/drift/baselines.ts';
import type { Promotion } from '../../domain/models/promotion.ts';
import { registerModel } from '../../domain/models/register.ts';
import { storeSeenRows } from '../../domain/models/seen-rows.ts';
import {
  type AnyTrainingInput,
  inTenths,
  type TrainingResult,
} from '../../domain/models/training-request.ts';
import { putObject } from '../../domain/objects.ts';
import type { Commit, JobContext } from '../handler.ts';

interface Finished {
  readonly trained: Trained;
  readonly promotion: Promotion;
  /** The training rows, or a random sample of them. */
  readonly rows: Frame;
  /** The hashes of all the training rows, where they are known. */
  readonly seen?: Float64Array;
  readonly loadMs: number;
}

/** Stores what a training made, and returns the commit that registers it. */
export async function saveTraining(
  input: AnyTrainingInput,
  job: JobContext,
  { trained, promotion, rows, seen, loadMs }: Finished,
): Promise<Commit> {
  const { request } = input;
  const dataset = 'dataset' in input ? input.dataset : undefined;
  const saving = performance.now();
  job.progress(0.95, 'saving');
  const file = await putObject(job, 'models', writeModelFile(trained.model), job.jobId);
  const seenRows = seen && (await storeSeenRows(job, seen));
  const baseline = baselineOf(trained.model, rows);
  return async (transaction): Promise<TrainingResult> => {
    const version = { name: request.model, file, trained, training: request, dataset, seenRows };
    const result = await registerModel(transaction, version, promotion);
    await saveBaseline(transaction, result.model, baseline);
    const timings = { loadMs, ...trained.timings, saveMs: performance.now() - saving };
    return { ...result, timings: inTenths(timings) };
  };
}
