import { randomUUID } from 'node:crypto';
import { type RawBuilder, sql } from 'kysely';
import { inBackground } from '../platform/files.ts';
import { type Content, type StoredObject, writeObject } from '../platform/objects/checked.ts';
import { objectsAreHeld } from '../platform/objects/hold.ts';
import { Outage } from '../platform/outage.ts';
import type { Database, Stores } from './context.ts';
import { UNFINISHED } from './jobs/job.ts';

/*
 * An object is recorded as loose before its first byte is written, and stays so until the
 * transaction that names it commits. Whatever fails in between, the sweep finds the object.
 *
 * A loose object lives until its job ends or, with no job, until its lease does. It is condemned
 * before it is removed, and from then on nothing can claim it.
 */

type Folder = 'uploads' | 'datasets' | 'models';
type Keyed = Pick<StoredObject, 'key'>;
type ObjectStores = Pick<Stores, 'db' | 'objects'>;

const NEW_LEASE = sql<Date>`now() + interval '30 seconds'`;
const RENEW_EVERY_MS = 5000;
/** The `expiresAt` of a condemned object. */
const CONDEMNED = sql<Date>`'epoch'::timestamptz`;
const SWEPT_AT_ONCE = 200;

const among = (objects: readonly Keyed[]): RawBuilder<string> =>
  sql<string>`any(${objects.map(({ key }) => key)})`;

const claimable = (objects: readonly Keyed[]): RawBuilder<boolean> =>
  sql<boolean>`key = ${among(objects)} and expires_at > ${CONDEMNED}`;

function sweptEarly(): Outage {
  return new Outage('server', 'An object was swept before it could be recorded');
}

/** Writes an object under a fresh key. Without `jobId`, lend it to a job at once, or `renewLeases`. */
export async function putObject(
  stores: ObjectStores,
  folder: Folder,
  content: Content,
  jobId: string | null = null,
): Promise<StoredObject> {
  const { db, objects } = stores;
  const key = `${folder}/${randomUUID()}`;
  await db.insertInto('looseObjects').values({ key, jobId, expiresAt: NEW_LEASE }).execute();
  const stopRenewing = renewLeases(db, () => [{ key }]);
  let object: StoredObject;
  try {
    object = await writeObject(objects, key, content);
  } catch (error) {
    // A store that fell silent may yet finish the write, so that one is left for the sweep.
    if (error instanceof Outage) throw error;
    const wasSwept = await isSwept(db, key).catch(() => false);
    await removeObjects(stores, [{ key }]).catch(() => {});
    throw wasSwept ? sweptEarly() : error;
  } finally {
    stopRenewing();
  }
  if (!(await isSwept(db, key))) return object;
  await objects.remove(key);
  throw sweptEarly();
}

async function isSwept(db: Database, key: string): Promise<boolean> {
  const row = db
    .selectFrom('looseObjects')
    .select('key')
    .where(claimable([{ key }]));
  return (await row.executeTakeFirst()) === undefined;
}

/** Keeps loose objects from the sweep until the returned function is called, or this process dies. */
export function renewLeases(db: Database, objects: () => readonly Keyed[]): () => void {
  const timer = setInterval(() => {
    const renewal = db.updateTable('looseObjects').set({ expiresAt: NEW_LEASE });
    // If they lapse, it shows when they are claimed.
    inBackground(renewal.where(claimable(objects())).execute());
  }, RENEW_EVERY_MS).unref();
  return () => clearInterval(timer);
}

/** Lets loose objects live until the job ends. */
export async function lendObjects(
  db: Database,
  objects: readonly Keyed[],
  jobId: string,
): Promise<void> {
  const lending = db.updateTable('looseObjects').set({ jobId }).where(claimable(objects));
  if ((await lending.executeTakeFirst()).numUpdatedRows < objects.length) throw sweptEarly();
}

/**
 * Call it in the transaction that commits a row which names the objects. The `shared` ones may be
 * named by another row already.
 */
export async function keepObjects(
  transaction: Database,
  own: readonly Keyed[],
  shared: readonly Keyed[] = [],
): Promise<void> {
  const kept = await transaction
    .deleteFrom('looseObjects')
    .where(claimable([...own, ...shared]))
    .returning('key')
    .execute();
  const keys = new Set(kept.map(({ key }) => key));
  if (!own.every(({ key }) => keys.has(key))) throw sweptEarly();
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

/**
 * Removes loose objects now, or else leaves them for the sweep. It spares any that a job has: a
 * commit can succeed although its caller saw an error.
 */
export async function discardObjects(stores: ObjectStores, loose: readonly Keyed[]): Promise<void> {
  if (loose.length === 0) return;
  await stores.db
    .updateTable('looseObjects')
    .set({ expiresAt: CONDEMNED })
    .where('key', '=', among(loose))
    .where('jobId', 'is', null)
    .returning('key')
    .execute()
    .then((condemned) => removeObjects(stores, condemned))
    .catch(() => {});
}

export async function sweepObjects(stores: ObjectStores): Promise<void> {
  await stores.db
    .updateTable('looseObjects')
    .set({ expiresAt: CONDEMNED, jobId: null })
    .where('expiresAt', '>', CONDEMNED)
    .where(({ eb, and, or, exists, selectFrom }) =>
      or([
        and([eb('jobId', 'is', null), eb('expiresAt', '<=', sql<Date>`now()`)]),
        exists(
          selectFrom('jobs')
            .select('id')
            .whereRef('jobs.id', '=', 'looseObjects.jobId')
            .where('state', 'not in', UNFINISHED),
        ),
      ]),
    )
    .execute();
  const condemned = await stores.db
    .selectFrom('looseObjects')
    .select('key')
    .where('expiresAt', '=', CONDEMNED)
    .limit(SWEPT_AT_ONCE)
    .execute();
  if (condemned.length > 0 && !(await objectsAreHeld(stores.db)))
    await removeObjects(stores, condemned);
}

/** Removes all that it can, then throws if there was one that it could not. */
async function removeObjects(
  { db, objects }: ObjectStores,
  loose: readonly Keyed[],
): Promise<void> {
  const results = await Promise.allSettled(loose.map(({ key }) => objects.remove(key)));
  const removed = loose.filter((_, i) => results[i].status === 'fulfilled');
  if (removed.length > 0)
    await db.deleteFrom('looseObjects').where('key', '=', among(removed)).execute();
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}
