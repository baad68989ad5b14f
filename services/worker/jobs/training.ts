import { baselineOf } from '../../../engine/drift/baseline.ts';
import { writeModelFile } from '../../../engine/formats/model-file.ts';
import { portion } from '../../../engine/pipeline/fit.ts';
import { hashesFor } from '../../../engine/promotion/held-out.ts';
import { train } from '../../../engine/training/train.ts';
import { saveBaseline } from '../../domain/drift/baselines.ts';
import { PARTS_SHARE } from '../../domain/jobs/parts.ts';
import { reclaimMemory } from '../../domain/memory.ts';
import { openContest } from '../../domain/models/contest.ts';
import { registerModel } from '../../domain/models/register.ts';
import { storeSeenRows } from '../../domain/models/seen-rows.ts';
import { inTenths, type TrainingResult } from '../../domain/models/training-request.ts';
import { putObject } from '../../domain/objects.ts';
import type { Handler } from '../handler.ts';
import { loadRows } from './training-rows.ts';
import { divideSearch, gatherSearch } from './trials.ts';

export const training: Handler<'training'> = async (input, job) => {
  const { request, dataset } = input;
  const searched = await gatherSearch(input, job);
  const context = portion(
    { progress: job.progress, tidy: reclaimMemory },
    searched ? PARTS_SHARE : 0,
    1,
  );
  const started = performance.now();
  context.progress(0, 'loading rows');
  const { rows, enter } = await openContest(job, request, await loadRows(input, job));
  const loadMs = performance.now() - started;

  const parts = searched ? [] : divideSearch(input, rows.train, job);
  if (parts.length > 0) return parts;
  const trained = train(request, rows, portion(context, 0.1, 0.95), searched?.scores);
  const promotion = await enter(trained);

  reclaimMemory();
  const saving = performance.now();
  context.progress(0.95, 'saving');
  const file = await putObject(job, 'models', writeModelFile(trained.model), job.jobId);
  const seenRows = await storeSeenRows(job, hashesFor(trained.model, rows.train));
  const baseline = baselineOf(trained.model, rows.train);
  return async (transaction): Promise<TrainingResult> => {
    const version = { name: request.model, file, trained, training: request, dataset, seenRows };
    const result = await registerModel(transaction, version, promotion);
    await saveBaseline(transaction, result.model, baseline);
    const { evaluateMs } = trained.timings;
    const fitMs = trained.timings.fitMs + (searched?.elapsedMs ?? 0);
    const timings = { loadMs, fitMs, evaluateMs, saveMs: performance.now() - saving };
    return { ...result, timings: inTenths(timings) };
  };
};
