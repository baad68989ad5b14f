import type { QueryExecutorProvider } from 'kysely';
import { connect, tryLockKey } from '../postgres.ts';

/* A backup needs every object that its dump names, so removals wait while one runs. */

const HOLD = 'hold objects';

/** Runs `work` while no object is removed. The hold is a lock in Postgres, and ends with this process. */
export async function holdingObjects<T>(databaseUrl: string, work: () => Promise<T>): Promise<T> {
  const client = await connect(databaseUrl);
  try {
    await client.query('select pg_advisory_lock_shared(hashtextextended($1, 0))', [HOLD]);
    const result = await work();
    await client.query('select 1').catch(() => {
      throw new Error(
        'Lost the connection to Postgres, so objects may have been removed meanwhile.',
      );
    });
    return result;
  } finally {
    await client.end();
  }
}

/** Ask after choosing what to remove: a backup that starts any later does not name those objects. */
export async function objectsAreHeld(db: QueryExecutorProvider): Promise<boolean> {
  return !(await tryLockKey(db, HOLD));
}
