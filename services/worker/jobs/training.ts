import { portion } from '../../../engine/pipeline/fit.ts';
import { hashesFor } from '../../../engine/promotion/held-out.ts';
import { train } from '../../../engine/training/train.ts';
import { PARTS_SHARE } from '../../domain/jobs/parts.ts';
import { reclaimMemory } from '../../domain/memory.ts';
import { openContest } from '../../domain/models/contest.ts';
import type { Handler } from '../handler.ts';
import { saveTraining } from './save-training.ts';
import { loadRows } from './training-rows.ts';
import { divideSearch, gatherSearch } from './trials.ts';

export const training: Handler<'training'> = async (input, job) => {
  const { request } = input;
  if (request.backend === 'spark' || !('dataset' in input)) {
    // Loaded on first use, as it brings the reader of Spark's files with it.
    return (await import('./spark-training.ts')).sparkTraining(input, job);
  }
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
  const timings = { ...trained.timings, fitMs: trained.timings.fitMs + (searched?.elapsedMs ?? 0) };
  return saveTraining(
    input,
    { ...job, progress: context.progress },
    {
      trained: { ...trained, timings },
      promotion,
      rows: rows.train,
      seen: hashesFor(trained.model, rows.train),
      loadMs,
    },
  );
};
