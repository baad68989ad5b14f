import { createHash } from 'node:crypto';
import type { StoredObject } from '../../platform/objects/checked.ts';
import type { Database, Platform } from '../context.ts';
import { discardObjects, lendObjects } from '../objects.ts';
import { Problem } from '../problems.ts';
import { requireRoomInQueue } from './backlog.ts';
import { type Job, type JobRow, toJob, UNFINISHED } from './job.ts';
import { type JobInputs, type JobKind, LANE_OF } from './kinds.ts';
import { HAS_ITS_TURN, joinLine } from './turns.ts';

/** Where a job came from. */
export interface Origin {
  readonly requestId?: string;
  readonly idempotencyKey?: string;
}

export interface Submission<Kind extends JobKind> {
  readonly kind: Kind;
  readonly subject: string;
  readonly input: JobInputs[Kind];
  /** What the caller asked for. A repeat of its idempotency key must ask for the same. */
  readonly request: unknown;
  /** The dataset versions that it reads, which cannot be deleted until it ends. */
  readonly datasetIds?: readonly string[];
  /** Loose objects that it reads, which are removed when it ends unless it keeps them. */
  readonly uploads?: readonly StoredObject[];
  /** A schedule's job has no caller to try again, so a full queue takes it too. */
  readonly isScheduled?: boolean;
}

/** Records the job, then queues it. With an idempotency key seen before, returns that key's job. */
export async function submitJob<Kind extends JobKind>(
  platform: Platform,
  submission: Submission<Kind>,
  origin: Origin,
): Promise<Job> {
  const { db, queues, log, settings } = platform;
  const fingerprint = createHash('sha256').update(JSON.stringify(submission.request)).digest('hex');
  const row = await db
    .transaction()
    .execute(async (transaction) => {
      const added = await insertJob(transaction, submission, origin, fingerprint);
      if (added && !submission.isScheduled) {
        await requireRoomInQueue(transaction, settings.limits.queuedJobs, added.id);
      }
      return added;
    })
    .catch(async (error) => {
      // After any other error the row may have committed, and then it needs its uploads.
      if (error instanceof Problem) await discardObjects(platform, submission.uploads ?? []);
      throw error;
    });
  if (!row) {
    await discardObjects(platform, submission.uploads ?? []);
    return earlierJob(db, submission.kind, origin, fingerprint);
  }
  const context = { jobId: row.id, kind: row.kind, requestId: origin.requestId };
  log.info(context, 'job accepted');
  // The job is safe once its row has committed: if this fails, the sweep delivers it.
  queues
    .deliver(LANE_OF[row.kind], row.kind, row.id)
    .catch((err) => log.warn({ ...context, err }, 'could not queue the job yet'));
  return toJob(row);
}

async function insertJob(
  transaction: Database,
  { kind, subject, input, datasetIds = [], uploads = [] }: Submission<JobKind>,
  origin: Origin,
  fingerprint: string,
): Promise<JobRow | undefined> {
  await holdDatasets(transaction, datasetIds);
  await joinLine(transaction, kind, subject);
  const row = await transaction
    .insertInto('jobs')
    .values({
      kind,
      subject,
      input: JSON.stringify(input),
      datasetIds: [...datasetIds],
      fingerprint,
      ...origin,
    })
    .onConflict((conflict) => conflict.columns(['kind', 'idempotencyKey']).doNothing())
    .returningAll()
    .executeTakeFirst();
  if (row && uploads.length > 0) await lendObjects(transaction, uploads, row.id);
  return row;
}

/** Keeps a deletion from slipping in between finding a dataset and recording what reads it. */
export async function holdDatasets(transaction: Database, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  const held = await transaction
    .selectFrom('datasetVersions')
    .select('id')
    .where('id', 'in', ids)
    .forShare()
    .execute();
  if (held.length < new Set(ids).size)
    throw new Problem('conflict', 'A dataset was deleted just now.');
}

/** For a job that learns what it reads only once it runs. Any later run of it is given `input`. */
export function settleInput<Kind extends JobKind>(
  db: Database,
  jobId: string,
  { input, datasetIds = [] }: Pick<Submission<Kind>, 'input' | 'datasetIds'>,
): Promise<void> {
  return db.transaction().execute(async (transaction) => {
    await holdDatasets(transaction, datasetIds);
    await transaction
      .updateTable('jobs')
      .set({ input: JSON.stringify(input), datasetIds: [...datasetIds] })
      .where('id', '=', jobId)
      .execute();
  });
}

async function earlierJob(
  db: Database,
  kind: JobKind,
  origin: Origin,
  fingerprint: string,
): Promise<Job> {
  const row = await db
    .selectFrom('jobs')
    .selectAll()
    .where('kind', '=', kind)
    .where('idempotencyKey', '=', origin.idempotencyKey ?? null)
    .executeTakeFirstOrThrow();
  if (row.fingerprint === fingerprint) return toJob(row);
  const detail = 'This Idempotency-Key was used for a different request. Send a new key.';
  throw new Problem('invalid-request', detail);
}

/** Queues each unfinished job that the queue has lost, or was never given. A job brings back its parts. */
export async function redeliverJobs({ db, queues }: Platform): Promise<void> {
  const jobs = await db
    .selectFrom('jobs')
    .select(['id', 'kind'])
    .where('state', 'in', UNFINISHED)
    .where('parentId', 'is', null)
    .where(HAS_ITS_TURN)
    .orderBy('sequence')
    .execute();
  for (const { id, kind } of jobs) await queues.deliver(LANE_OF[kind], kind, id);
}
