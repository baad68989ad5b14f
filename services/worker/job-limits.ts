import { setTimeout as sleep } from 'node:timers/promises';
import type { Database, Stores } from '../domain/context.ts';
import { Problem } from '../domain/problems.ts';
import type { Limits } from '../platform/limits.ts';
import { residentBytes } from '../platform/resident-memory.ts';
import type { Child } from './child.ts';
import type { Outcome } from './messages.ts';

/** Off Linux, each reading starts a process. */
const MEASURE_EVERY_MS = process.platform === 'linux' ? 50 : 500;

/**
 * The outcome of a run, unless it first passes the limit on time or on memory. Then its child is
 * killed and the job is refused, since another try would end the same way.
 */
export async function withinLimits(
  { db, settings: { limits } }: Pick<Stores, 'db' | 'settings'>,
  child: Child,
  jobId: string,
  running: Promise<Outcome>,
): Promise<Outcome> {
  const ended = new AbortController();
  try {
    const first = await Promise.race([
      running,
      pastTime(db, jobId, limits, ended.signal),
      pastMemory(child, limits, ended.signal),
    ]);
    if (!(first instanceof Problem)) return first;
    await child.kill();
    const outcome = await running;
    // It may have finished just before the kill.
    return outcome.type === 'crashed' ? { type: 'refused', problem: first.details } : outcome;
  } finally {
    ended.abort();
  }
}

async function pastTime(
  db: Database,
  jobId: string,
  { jobSeconds, sparkJobSeconds }: Limits,
  signal: AbortSignal,
): Promise<Problem> {
  await sleep(1000 * jobSeconds.most, undefined, { signal });
  const more = sparkJobSeconds.most - jobSeconds.most;
  // A job that cannot be looked up gets the longer time.
  const hasMore = more > 0 && (await isOnSpark(db, jobId).catch(() => true));
  if (hasMore) await sleep(1000 * more, undefined, { signal });
  const { wording } = hasMore ? sparkJobSeconds : jobSeconds;
  return new Problem('too-costly', `The job was stopped, as it ran past ${wording}.`);
}

interface MaybeTraining {
  readonly request?: { readonly backend?: string };
  readonly training?: MaybeTraining;
}

/** Asked this late because a retraining learns its backend only once it runs. */
async function isOnSpark(db: Database, jobId: string): Promise<boolean> {
  const row = await db
    .selectFrom('jobs')
    .select('input')
    .where('id', '=', jobId)
    .executeTakeFirst();
  const input = (row?.input ?? {}) as MaybeTraining;
  return (input.training ?? input).request?.backend === 'spark';
}

async function pastMemory(child: Child, { jobRss }: Limits, signal: AbortSignal): Promise<Problem> {
  do await sleep(MEASURE_EVERY_MS, undefined, { signal });
  while (child.pid === undefined || (await residentBytes(child.pid)) <= jobRss.most);
  const advice = 'Use fewer rows or columns, or a smaller model.';
  const detail = `The job was stopped, as its memory went past ${jobRss.wording}. ${advice}`;
  return new Problem('too-costly', detail);
}
