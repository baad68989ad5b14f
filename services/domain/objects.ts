import { randomUUID } from 'node:crypto';
import { type RawBuilder, sql } from 'kysely';
import { type Content, type StoredObject, writeObject } from '../platform/objects/checked.ts';
import { objectsAreHeld } from '../platform/objects/hold.ts';
import type { Database, Stores } from './context.ts';
import { UNFINISHED } from './jobs/job.ts';

/*
 * An object is recorded as loose before its first byte is written, and stays so until the
 * transaction that names it commits. Whatever fails in between, the sweep finds the object.
 */

type Folder = 'uploads' | 'datasets' | 'models';

/** Longer than any upload takes. */
const UNCLAIMED_LIFETIME = sql<Date>`now() + interval '1 day'`;

/** Writes an object under a fresh key. With `jobId`, it lives until that job ends. */
export async function putObject(
  stores: Pick<Stores, 'db' | 'objects'>,
  folder: Folder,
  content: Content,
  jobId: string | null = null,
): Promise<StoredObject> {
  const key = `${folder}/${randomUUID()}`;
  await stores.db
    .insertInto('looseObjects')
    .values({ key, jobId, expiresAt: UNCLAIMED_LIFETIME })
    .execute();
  try {
    return await writeObject(stores.objects, key, content);
  } catch (error) {
    await discardObjects(stores, [{ key }]);
    throw error;
  }
}

type Keyed = Pick<StoredObject, 'key'>;
const among = (objects: readonly Keyed[]): RawBuilder<string> =>
  sql<string>`any(${objects.map(({ key }) => key)})`;

/** Lets loose objects live until the job ends. */
export async function lendObjects(
  db: Database,
  objects: readonly Keyed[],
  jobId: string,
): Promise<void> {
  await db.updateTable('looseObjects').set({ jobId }).where('key', '=', among(objects)).execute();
}

/** Call it in the transaction that commits a row which names the objects. */
export async function keepObjects(transaction: Database, objects: readonly Keyed[]): Promise<void> {
  await transaction.deleteFrom('looseObjects').where('key', '=', among(objects)).execute();
}

/** Call it in the transaction that deletes the last row which names the objects. */
export async function releaseObjects(
  transaction: Database,
  objects: readonly Keyed[],
): Promise<void> {
  if (objects.length === 0) return;
  await transaction
    .insertInto('looseObjects')
    .values(objects.map(({ key }) => ({ key, expiresAt: sql<Date>`now()` })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** Removes loose objects now. Any that cannot be removed stay for the sweep. */
export async function discardObjects(
  { db, objects }: Pick<Stores, 'db' | 'objects'>,
  loose: readonly Keyed[],
): Promise<void> {
  await Promise.allSettled(
    loose.map(async ({ key }) => {
      await objects.remove(key);
      await db.deleteFrom('looseObjects').where('key', '=', key).execute();
    }),
  );
}

const SWEPT_AT_ONCE = 200;

export async function sweepObjects(stores: Pick<Stores, 'db' | 'objects'>): Promise<void> {
  const due = await stores.db
    .selectFrom('looseObjects')
    .leftJoin('jobs', 'jobs.id', 'looseObjects.jobId')
    .select('key')
    .where(({ eb, and, or }) =>
      or([
        eb('jobs.state', 'not in', UNFINISHED),
        and([eb('jobs.id', 'is', null), eb('expiresAt', '<=', sql<Date>`now()`)]),
      ]),
    )
    .limit(SWEPT_AT_ONCE)
    .execute();
  if (due.length > 0 && !(await objectsAreHeld(stores.db))) await discardObjects(stores, due);
}
