// The process that runs jobs, one at a time. A crash here ends one job, and a cancel is a kill.
import { once } from 'node:events';
import { limitEngine } from '../../engine/limits.ts';
import { native } from '../../engine/native/addon.ts';
import type { Stores } from '../domain/context.ts';
import { FrameCache } from '../domain/datasets/frame-cache.ts';
import type { JobKind } from '../domain/jobs/kinds.ts';
import { commitRun, divideRun, SupersededError } from '../domain/jobs/lifecycle.ts';
import { setLimits } from '../domain/limits.ts';
import { reclaimMemory } from '../domain/memory.ts';
import { Problem } from '../domain/problems.ts';
import { followParent } from '../platform/background.ts';
import { createLog } from '../platform/log.ts';
import { openObjectStore } from '../platform/objects/open.ts';
import { outageOf } from '../platform/outage.ts';
import { openDatabase } from '../platform/postgres.ts';
import { withWorkspace } from '../platform/scratch.ts';
import type { ConnectedSettings } from '../platform/settings.ts';
import type { Handler, JobContext } from './handler.ts';
import { HANDLERS } from './jobs/index.ts';
import type { Assignment, FromChild, Outcome, ToChild } from './messages.ts';

const PROGRESS_EVERY_MS = 100;

function send(message: FromChild): void {
  process.send?.(message);
}

function progressReporter(): JobContext['progress'] {
  let sentAt = -Infinity;
  return (fraction, message) => {
    if (performance.now() - sentAt < PROGRESS_EVERY_MS) return;
    sentAt = performance.now();
    send({
      progress: { fraction: Math.round(Math.min(1, Math.max(0, fraction)) * 1000) / 1000, message },
    });
  };
}

async function run(job: Assignment, stores: Stores, frames: FrameCache): Promise<Outcome> {
  const log = stores.log.child({ jobId: job.id, requestId: job.requestId });
  const handler = HANDLERS[job.kind] as (
    input: unknown,
    job: JobContext,
  ) => ReturnType<Handler<JobKind>>;
  try {
    return await withWorkspace(stores.settings, async (workspace): Promise<Outcome> => {
      const context = {
        ...stores,
        log,
        frames,
        workspace,
        jobId: job.id,
        workers: job.workers,
        progress: progressReporter(),
      };
      const next = await handler(job.input, context);
      if (typeof next !== 'function') {
        await divideRun(stores.db, job, next);
        return { type: 'divided' };
      }
      await commitRun(stores.db, job, next);
      return { type: 'done' };
    });
  } catch (error) {
    if (error instanceof SupersededError) return { type: 'superseded' };
    const problem = Problem.from(error);
    if (problem) return { type: 'refused', problem: problem.details };
    log.error({ err: error }, 'job threw');
    const reason = error instanceof Error ? error.message || error.name : String(error);
    return { type: 'crashed', reason, outage: outageOf(error) };
  }
}

async function open(settings: ConnectedSettings): Promise<(job: Assignment) => Promise<Outcome>> {
  const log = createLog(settings.logLevel);
  const objects = await openObjectStore(settings);
  const stores: Stores = { settings, log, objects, db: openDatabase(settings.databaseUrl, log) };
  const frames = new FrameCache(objects, Math.floor(settings.jobMemoryBytes / 2));
  native().setThreads(settings.threads);
  setLimits(settings.limits);
  limitEngine(settings.limits);
  return (job) => run(job, stores, frames);
}

const opened = once(process, 'message').then(([{ settings }]) => open(settings));
process.on('message', async (message: ToChild) => {
  if (!('job' in message)) return;
  send({ outcome: await (await opened)(message.job) });
  reclaimMemory();
});
followParent();
