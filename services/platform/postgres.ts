import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  CamelCasePlugin,
  type ColumnType,
  Kysely,
  type Migration,
  Migrator,
  PostgresDialect,
  type QueryExecutorProvider,
  sql,
} from 'kysely';
import pg from 'pg';
import type { Logger } from './log.ts';
import { SilenceWatch } from './silence.ts';

/** How pipefit's connections are made. Keep-alive finds one whose other end has vanished. */
export function connectionTo(url: string, connectionTimeoutMillis = 3000): pg.ClientConfig {
  const keepAlive = { keepAlive: true, keepAliveInitialDelayMillis: 10_000 };
  return { connectionString: url, connectionTimeoutMillis, ...keepAlive };
}

/** A `json` column, which unlike `jsonb` keeps the order of keys. It is written as JSON text. */
export type JsonColumn<T> = ColumnType<T, string, string>;
export type NullableJsonColumn<T> = ColumnType<T | null, string | null | undefined, string | null>;

export function openDatabase<Tables>(url: string, log: Logger): Kysely<Tables> {
  const types = new pg.TypeOverrides();
  // Counts and sequence numbers stay far below 2^53.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({ ...connectionTo(url), types });
  pool.on('error', (err) => log.warn({ err }, 'lost a Postgres connection'));
  // A borrowed connection that drops rejects its query, and must not also end the process.
  pool.on('connect', (client) => client.on('error', () => {}));
  dropWhenSilent(pool, url);
  async function borrow(): Promise<pg.PoolClient> {
    // Two turns have a poll between them, which finds the connections that closed during a long fit.
    await nextTurn().then(nextTurn);
    return pool.connect();
  }
  return new Kysely<Tables>({
    dialect: new PostgresDialect({ pool: { connect: borrow, end: () => pool.end() } }),
    plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
  });
}

/** Fails the queries that wait on a Postgres that has hung, but not those that wait for a lock. */
function dropWhenSilent(pool: pg.Pool, url: string): void {
  const silence = new SilenceWatch('Postgres', async (abandoned) => {
    const client = new pg.Client(connectionTo(url, 0)).on('error', () => {});
    abandoned.addEventListener('abort', () => client.connection.stream.destroy());
    await client.connect();
    await client.end();
  });
  const watches = new WeakMap<pg.PoolClient, () => void>();
  pool.on('acquire', (client) => {
    const unwatch = silence.watch((outage) => client.connection.stream.destroy(outage));
    watches.set(client, unwatch);
  });
  pool.on('release', (_, client) => watches.get(client)?.());
}

/** Applies what is missing, under a lock, so that any number of processes may start at once. */
export async function migrate<Tables>(
  db: Kysely<Tables>,
  migrations: Record<string, Migration>,
): Promise<string[]> {
  const migrator = new Migrator({ db, provider: { getMigrations: async () => migrations } });
  const { error, results = [] } = await migrator.migrateToLatest();
  if (error instanceof Error && /previously executed migration .* is missing/.test(error.message)) {
    throw new Error('The database is from a newer release of pipefit. Upgrade this one to use it.');
  }
  if (error) throw error;
  return results.map(({ migrationName }) => migrationName);
}

/** Until the transaction ends, any other that locks the same key waits. */
export async function lockKey(transaction: QueryExecutorProvider, key: string): Promise<void> {
  await sql`select pg_advisory_xact_lock(hashtextextended(${key}, 0))`.execute(transaction);
}

/** `lockKey`, or false where that would wait. */
export async function tryLockKey(
  transaction: QueryExecutorProvider,
  key: string,
): Promise<boolean> {
  const attempt = sql<{ locked: boolean }>`
    select pg_try_advisory_xact_lock(hashtextextended(${key}, 0)) as locked`;
  return (await attempt.execute(transaction)).rows[0].locked;
}

/** One connection of its own, for a session that must last. */
export async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client(connectionTo(url));
  // Its user learns of a drop from a failed query or from the `end` event.
  client.on('error', () => {});
  await client.connect();
  return client;
}
