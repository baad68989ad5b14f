import { MIGRATIONS } from '../../migrations/index.ts';
import type { Database, Platform } from '../domain/context.ts';
import { Changes } from '../platform/changes.ts';
import { startEmbeddedPostgres } from '../platform/embedded-postgres/server.ts';
import { createLog, type Logger } from '../platform/log.ts';
import { openObjectStore } from '../platform/objects/open.ts';
import { migrate, openDatabase } from '../platform/postgres.ts';
import { Queues } from '../platform/queues.ts';
import type { ConnectedSettings, Settings } from '../platform/settings.ts';
import type { Lifetime } from './lifetime.ts';

export function requireDatabase(settings: Settings): ConnectedSettings {
  const { databaseUrl } = settings;
  if (databaseUrl) return { ...settings, databaseUrl };
  throw new Error(
    'This command needs PIPEFIT_DATABASE_URL. `pipefit start` runs its own Postgres.',
  );
}

export async function embedDatabase(
  settings: Settings,
  lifetime: Lifetime,
): Promise<ConnectedSettings> {
  if (settings.databaseUrl) return requireDatabase(settings);
  const postgres = await startEmbeddedPostgres(settings.dataDir, createLog(settings.logLevel));
  lifetime.defer(() => postgres.stop());
  return { ...settings, databaseUrl: postgres.url };
}

/** Names the setting behind a server that fails at start-up. */
export async function using<T>(setting: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const { message, code, name } = error as NodeJS.ErrnoException;
    throw new Error(
      `Cannot use ${setting}: ${message && message !== 'UnknownError' ? message : (code ?? name)}`,
    );
  }
}

export async function openMigrated(
  settings: ConnectedSettings,
  log: Logger,
  lifetime: Lifetime,
): Promise<Database> {
  const db: Database = openDatabase(settings.databaseUrl, log);
  lifetime.defer(() => db.destroy());
  await using('the database (PIPEFIT_DATABASE_URL)', async () => {
    const applied = await migrate(db, MIGRATIONS);
    if (applied.length > 0) log.info({ applied }, 'migrated the database');
    await Queues.migrate(settings);
  });
  return db;
}

export async function openPlatform(
  settings: ConnectedSettings,
  lifetime: Lifetime,
): Promise<Platform> {
  const log = createLog(settings.logLevel);
  const db = await openMigrated(settings, log, lifetime);
  const objects = await openObjectStore(settings);
  await using('the object store (PIPEFIT_OBJECT_STORE)', () => objects.check());
  const changes = await Changes.open(settings.databaseUrl, log);
  lifetime.defer(() => changes.close());
  const queues = new Queues(settings, log);
  lifetime.defer(() => queues.close());
  await using('the queue', () => queues.connected());
  return { settings, log, db, objects, changes, queues };
}
