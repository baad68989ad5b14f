import { sql, type UpdateObject } from 'kysely';
import { announce } from '../../platform/changes.ts';
import type { Database } from '../context.ts';
import { Problem, type ProblemDetails } from '../problems.ts';
import type { Tables } from '../tables.ts';
import { isFinished, type Job, type JobRow, type Progress, UNFINISHED } from './job.ts';
import { addParts, dropParts, type Part, progressAfter, progressOfParts } from './parts.ts';
import { getJob } from './read.ts';

/* Every change of a job's state. A job may run twice, but only its latest run can take effect. */

/** One start of a job. */
export type Run = Pick<JobRow, 'id' | 'run'>;

/** The run is no longer the job's: the job was cancelled, or another worker has started it again. */
export class SupersededError extends Error {}

type Change = UpdateObject<Tables, 'jobs'>;

const NOW = sql<Date>`now()`;

/** Changes an unfinished job, only on its run `run` if that is given, and announces the change. */
async function change(
  db: Database,
  { id, run }: { id: string; run?: number },
  values: Change,
): Promise<JobRow | undefined> {
  let update = db
    .updateTable('jobs')
    .set(values)
    .where('id', '=', id)
    .where('state', 'in', UNFINISHED);
  if (run !== undefined) update = update.where('run', '=', run).where('state', '=', 'running');
  const row = await update.returningAll().executeTakeFirst();
  if (row && isFinished(row)) await dropParts(db, id);
  if (row) await announce(db, 'job', id);
  return row;
}

/** Undefined if the job has finished already. */
export function startRun(db: Database, id: string): Promise<JobRow | undefined> {
  const isResuming = sql`exists (select from jobs as parts where parts.parent_id = jobs.id)`;
  const starting = JSON.stringify({ fraction: 0, message: 'starting' });
  return change(
    db,
    { id },
    {
      state: 'running',
      run: sql`run + 1`,
      strikes: sql`strikes + 1`,
      startedAt: sql`case when ${isResuming} then started_at else now() end`,
      progress: sql`case when ${isResuming} then progress else ${starting} end`,
    },
  );
}

export async function isCurrent(db: Database, { id, run }: Run): Promise<boolean> {
  const row = await db
    .selectFrom('jobs')
    .select(['state', 'run'])
    .where('id', '=', id)
    .executeTakeFirst();
  return row?.run === run && row.state !== 'cancelled';
}

export async function recordProgress(db: Database, run: Run, progress: Progress): Promise<void> {
  await change(db, run, { progress: JSON.stringify(progress) });
}

/** Applies the job's effects and marks it succeeded, in one transaction: both happen, or neither. */
export function commitRun<Result extends object>(
  db: Database,
  run: Run,
  effects: (transaction: Database) => Promise<Result>,
): Promise<Result> {
  return db.transaction().execute(async (transaction) => {
    const result = await effects(transaction);
    const row = await change(transaction, run, {
      state: 'succeeded',
      result: JSON.stringify(result),
      progress: JSON.stringify({ fraction: 1, message: 'done' }),
      finishedAt: NOW,
    });
    if (!row) throw new SupersededError();
    return result;
  });
}

/** Ends the run in good order, and leaves the job running until its parts are done. */
export function divideRun(db: Database, run: Run, parts: readonly Part[]): Promise<void> {
  return db.transaction().execute(async (transaction) => {
    const progress = JSON.stringify(progressAfter(0, parts.length));
    const row = await change(transaction, run, { strikes: sql`strikes - 1`, progress });
    if (!row) throw new SupersededError();
    await addParts(transaction, row, parts);
  });
}

export async function recordPartDone(db: Database, parentId: string): Promise<void> {
  const progress = await progressOfParts(db, parentId);
  if (progress) await change(db, { id: parentId }, { progress: JSON.stringify(progress) });
}

/** A part that fails takes its whole job with it. */
export async function failRun(db: Database, run: JobRow, problem: ProblemDetails): Promise<void> {
  const failed = run.parentId && (await isCurrent(db, run)) ? { id: run.parentId } : run;
  await change(db, failed, { state: 'failed', error: JSON.stringify(problem), finishedAt: NOW });
}

/** Puts the job back in line. A `blameless` run does not count towards giving up on it. */
export async function requeueRun(
  db: Database,
  run: Run,
  reason: string,
  blameless: boolean,
): Promise<void> {
  await change(db, run, {
    state: 'queued',
    strikes: sql`strikes - ${Number(blameless)}`,
    progress: JSON.stringify({ fraction: 0, message: `queued again: ${reason}` }),
  });
}

/** For a run that was overtaken while its worker lived, as when the queue loses a running job. */
export async function excuseRun(db: Database, { id, run }: Run): Promise<void> {
  await db
    .updateTable('jobs')
    .set({ strikes: sql`strikes - 1` })
    .where('id', '=', id)
    .where('run', '>', run)
    .execute();
}

/** Says why a queued job has not started. */
export async function recordWaiting(db: Database, id: string, reason: string): Promise<void> {
  await db
    .updateTable('jobs')
    .set({ progress: JSON.stringify({ fraction: 0, message: `waiting: ${reason}` }) })
    .where('id', '=', id)
    .where('state', '=', 'queued')
    .execute();
}

/** Cancelling a cancelled job changes nothing. One that has ended otherwise is a conflict. */
export async function cancelJob(db: Database, id: string): Promise<Job> {
  const { id: known } = await getJob(db, id);
  if (await change(db, { id: known }, { state: 'cancelled', finishedAt: NOW })) {
    await announce(db, 'job-cancelled', known);
  }
  const job = await getJob(db, known);
  if (job.state === 'cancelled') return job;
  throw new Problem('conflict', `The job has already ${job.state}, so it cannot be cancelled.`);
}
