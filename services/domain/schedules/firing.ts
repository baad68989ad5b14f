import type { Database, Platform } from '../context.ts';
import type { DatasetVersion } from '../datasets/dataset.ts';
import { lookUpDataset } from '../datasets/repository.ts';
import { isFinished } from '../jobs/job.ts';
import { getJob } from '../jobs/read.ts';
import { submitJob } from '../jobs/submit.ts';
import { findVersion } from '../models/registry.ts';
import { nextRun } from './cron.ts';

/** A run this late has lost its timer. */
const OVERDUE_MS = 30_000;

/**
 * Starts the schedule's next run, if that is due by `time`. However many processes call this for
 * one run, it starts one job. Runs that were missed count as one, and so do those that fall while
 * the last job is unfinished.
 */
export async function fireSchedule(platform: Platform, id: string, time: Date): Promise<void> {
  const { db } = platform;
  const schedule = await db
    .selectFrom('schedules')
    .selectAll()
    .where('id', '=', id)
    .where('nextRunAt', '<=', time)
    .executeTakeFirst();
  if (!schedule) return;
  const { name, promote, nextRunAt: due } = schedule;
  let { lastJobId } = schedule;
  if (!lastJobId || isFinished(await getJob(db, lastJobId))) {
    const input = { model: name, promote, scheduleId: id };
    const origin = { idempotencyKey: `schedule ${id} ${due.toISOString()}` };
    const submission = { kind: 'retraining', subject: name, input, request: input } as const;
    lastJobId = (await submitJob(platform, { ...submission, isScheduled: true }, origin)).id;
  }
  const nextRunAt = nextRun(schedule, new Date(Math.max(+time, Date.now())));
  await db
    .updateTable('schedules')
    .set({ nextRunAt, lastJobId })
    .where('id', '=', id)
    .where('nextRunAt', '=', due)
    .execute();
}

/** Makes the queue's timers match the schedules, and starts any run that a lost timer missed. */
export async function restoreTimers(platform: Platform): Promise<void> {
  const { db, queues } = platform;
  // Timers first: one is set only after its schedule commits, so none here is too new to be known.
  const timers = new Set(await queues.timerIds());
  for (const schedule of await db.selectFrom('schedules').selectAll().execute()) {
    const isOverdue = Date.now() - +schedule.nextRunAt > OVERDUE_MS;
    if (timers.delete(schedule.id) && !isOverdue) continue;
    await queues.setTimer(schedule);
    await fireSchedule(platform, schedule.id, new Date());
  }
  for (const id of timers) await queues.removeTimer(id);
}

/** Whether the live version, or the schedule's last training, had the very same rows. */
export async function isUnchanged(
  db: Database,
  { model, scheduleId }: { model: string; scheduleId: string },
  { parquet }: DatasetVersion,
): Promise<boolean> {
  const live = await findVersion(db, model);
  const trainedOn = live.dataset === null ? undefined : await lookUpDataset(db, live.dataset);
  const schedule = await db
    .selectFrom('schedules')
    .select('triedSha256')
    .where('id', '=', scheduleId)
    .executeTakeFirst();
  return [trainedOn?.parquet.sha256, schedule?.triedSha256].includes(parquet.sha256);
}

export async function recordTried(
  transaction: Database,
  scheduleId: string,
  { parquet }: DatasetVersion,
): Promise<void> {
  await transaction
    .updateTable('schedules')
    .set({ triedSha256: parquet.sha256 })
    .where('id', '=', scheduleId)
    .execute();
}
