import { type Selectable, sql } from 'kysely';
import { z } from 'zod';
import { quote } from '../../../engine/validation/errors.ts';
import type { Database, Platform } from '../context.ts';
import { holdDatasets } from '../jobs/submit.ts';
import { promoteSchema } from '../models/promotion.ts';
import { findModel, withModelLocked } from '../models/registry.ts';
import { repeatedTraining } from '../models/retraining.ts';
import { checkTraining } from '../models/trainings.ts';
import { isNamed } from '../names.ts';
import { nameCursor, type Page, type PageQuery, toPage } from '../paging.ts';
import { Problem } from '../problems.ts';
import type { Tables } from '../tables.ts';
import { cronSchema, nextRun, timezoneSchema } from './cron.ts';

export const scheduleRequestSchema = z
  .strictObject({
    cron: cronSchema,
    timezone: timezoneSchema.default('UTC'),
    promote: promoteSchema.default('if-better'),
  })
  .meta({ id: 'ScheduleRequest' });

export const scheduleSchema = z
  .object({
    model: z.string(),
    cron: z.string(),
    timezone: z.string(),
    promote: promoteSchema,
    nextRunAt: z.iso.datetime(),
    lastJobId: z.string().nullable().describe('The retraining job that it last started.'),
  })
  .meta({ id: 'Schedule' });
export type Schedule = z.infer<typeof scheduleSchema>;

export type ScheduleRow = Selectable<Tables['schedules']>;

function toSchedule({
  name,
  cron,
  timezone,
  promote,
  nextRunAt,
  lastJobId,
}: ScheduleRow): Schedule {
  return { model: name, cron, timezone, promote, nextRunAt: nextRunAt.toISOString(), lastJobId };
}

/** A replaced schedule gets a new id, so a timer that is left from the old one starts nothing. */
export async function putSchedule(
  { db, queues, log, settings }: Platform,
  name: string,
  request: z.infer<typeof scheduleRequestSchema>,
): Promise<Schedule> {
  const row = await withModelLocked(db, name, async (transaction) => {
    const training = await repeatedTraining(transaction, { model: name, promote: request.promote });
    const { datasetIds } = await checkTraining({ db: transaction, settings }, training);
    await holdDatasets(transaction, datasetIds);
    const { name: spelt } = await findModel(transaction, name);
    await transaction.deleteFrom('schedules').where(isNamed(name)).execute();
    return transaction
      .insertInto('schedules')
      .values({ name: spelt, ...request, nextRunAt: nextRun(request, new Date()) })
      .returningAll()
      .executeTakeFirstOrThrow();
  });
  // The schedule is safe once its row has committed: if this fails, the sweep sets the timer.
  queues.setTimer(row).catch((err) => log.warn({ err, model: name }, 'could not set a timer yet'));
  return toSchedule(row);
}

export async function getSchedule(db: Database, name: string): Promise<Schedule> {
  const row = await db.selectFrom('schedules').selectAll().where(isNamed(name)).executeTakeFirst();
  if (!row) throw noSchedule(name);
  return toSchedule(row);
}

/** By the name of their model. */
export async function listSchedules(db: Database, query: PageQuery): Promise<Page<Schedule>> {
  const rows = await db
    .selectFrom('schedules')
    .selectAll()
    .where(sql`lower(name)`, '>', nameCursor(query))
    .orderBy(sql`lower(name)`)
    .limit(query.limit + 1)
    .execute();
  return toPage(rows, query, (row) => row.name, toSchedule);
}

/** The sweep removes its timer, which starts nothing meanwhile. */
export async function deleteSchedule(db: Database, name: string): Promise<void> {
  const deleted = await db.deleteFrom('schedules').where(isNamed(name)).executeTakeFirst();
  if (deleted.numDeletedRows === 0n) throw noSchedule(name);
}

function noSchedule(name: string): Problem {
  return new Problem('not-found', `There is no schedule for a model ${quote(name)}.`);
}
