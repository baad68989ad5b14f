import type { Database, Platform } from '../domain/context.ts';
import type { JobRow } from '../domain/jobs/job.ts';
import { LANE_OF } from '../domain/jobs/kinds.ts';
import {
  excuseRun,
  failRun,
  isCurrent,
  recordPartDone,
  recordProgress,
  recordWaiting,
  requeueRun,
  startRun,
} from '../domain/jobs/lifecycle.ts';
import { isOutage } from '../platform/outage.ts';
import { pause } from '../platform/repeat.ts';
import type { Child } from './child.ts';
import { withinLimits } from './job-limits.ts';
import type { Outcome } from './messages.ts';
import type { Obstacles } from './obstacles.ts';
import { givenUp, judge, MOST_STRIKES, type Verdict } from './verdict.ts';

const RECORD_AGAIN_MS = 1000;

/** What the runs of one worker share. */
export interface Supervisor extends Platform {
  readonly obstacles: Obstacles;
  readonly stopping: AbortSignal;
}

/** Runs a job once in `child`. Resolves to false if the job has to be delivered again. */
export async function supervise(
  supervisor: Supervisor,
  child: Child,
  id: string,
): Promise<boolean> {
  const { db, obstacles, stopping } = supervisor;
  const obstacle = await obstacles.lasting();
  if (obstacle) {
    supervisor.log.warn({ jobId: id, reason: obstacle }, 'job put off');
    await recordWaiting(db, id, obstacle);
    return false;
  }
  const job = await startRun(db, id);
  if (!job) return true;
  const log = supervisor.log.child({ jobId: id, kind: job.kind, requestId: job.requestId });
  log.info({ run: job.run, child: child.pid }, 'job started');
  const started = performance.now();
  const outcome: Outcome =
    job.strikes > MOST_STRIKES
      ? givenUp(MOST_STRIKES, 'the worker that ran it died')
      : await withinLimits(supervisor, child, id, runWatched(supervisor, child, job));

  const verdict = await verdictOn(supervisor, job, outcome);
  const isOwn = await persistently(stopping, () => recordEnd(db, job, verdict));
  if (isOwn && verdict.type === 'again') {
    log.warn({ reason: verdict.reason }, 'job handed back');
    return false;
  }
  log.info({ outcome: outcome.type, ms: Math.round(performance.now() - started) }, 'job ended');
  return outcome.type !== 'divided';
}

async function verdictOn(
  { obstacles, stopping }: Supervisor,
  job: JobRow,
  outcome: Outcome,
): Promise<Verdict> {
  if (outcome.type !== 'crashed') return outcome;
  if (stopping.aborted) return { type: 'again', reason: 'its worker shut down', blameless: true };
  return judge(job, outcome, obstacles);
}

/** Records what the child has not. False if the job was no longer this run's. */
async function recordEnd(db: Database, job: JobRow, verdict: Verdict): Promise<boolean> {
  if (verdict.type === 'done' && job.parentId) await recordPartDone(db, job.parentId);
  if (verdict.type === 'done' || verdict.type === 'divided') return true;
  if (!(await isCurrent(db, job))) {
    await excuseRun(db, job);
    return false;
  }
  if (verdict.type === 'refused') await failRun(db, job, verdict.problem);
  if (verdict.type === 'again') await requeueRun(db, job, verdict.reason, verdict.blameless);
  return true;
}

/** Waits out an outage of the database, since a run whose end goes unrecorded counts as a crash. */
async function persistently<T>(stopping: AbortSignal, record: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await record();
    } catch (error) {
      if (!isOutage(error) || stopping.aborted) throw error;
      await pause(RECORD_AGAIN_MS, stopping);
    }
  }
}

/** Runs the job, and kills the child if the job is cancelled or the worker stops. */
async function runWatched(
  { db, changes, queues, log, stopping }: Supervisor,
  child: Child,
  job: JobRow,
): Promise<Outcome> {
  const workers = LANE_OF[job.kind] === 'long' ? await queues.countWorkers('long') : 1;
  const note = (err: unknown): void =>
    log.debug({ err, jobId: job.id }, 'could not follow the job');
  let running = true;
  const kill = (): void => void (running && child.kill());
  const killIfSuperseded = (key?: string): void => {
    if (key !== undefined && key !== job.id) return;
    isCurrent(db, job).then((current) => current || kill(), note);
  };
  const unsubscribe = changes.subscribe('job-cancelled', killIfSuperseded);
  stopping.addEventListener('abort', kill);
  // Either may have happened while the run was being recorded.
  killIfSuperseded();
  if (stopping.aborted) kill();

  let recorded = Promise.resolve();
  try {
    const { id, run, kind, input, requestId } = job;
    return await child.run({ id, run, kind, input, requestId, workers }, (progress) => {
      recorded = recorded.then(() => recordProgress(db, job, progress)).catch(note);
    });
  } finally {
    running = false;
    unsubscribe();
    stopping.removeEventListener('abort', kill);
  }
}
