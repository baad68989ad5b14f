import { sql } from 'kysely';
import type { Database, Platform } from '../context.ts';
import { matchKeys, type ScopeOf, type StoredKey } from './hash.ts';

/** A notification can be lost with its connection, and a revocation must hold within a second. */
const POLL_MS = 400;

/** Changes with any key, so that a poll reads one row however many keys there are. */
const CHECKSUM = sql<string>`coalesce(sum(hashtextextended(sha256 || scope, 0)), 0)`;

/** The valid keys, held in memory so that checking one touches no database. */
export interface Keyring {
  readonly scopeOf: ScopeOf;
  /** Resolves once every change committed before the call is in force. */
  refresh(): Promise<void>;
  close(): void;
}

export async function openKeyring({ db, changes, log, settings }: Platform): Promise<Keyring> {
  let held: { checksum: string; scopeOf: ScopeOf } | undefined;
  let latest = Promise.resolve();
  let waiting: Promise<void> | undefined;

  async function load(): Promise<void> {
    waiting = undefined;
    const now = await db.selectFrom('accessKeys').select(CHECKSUM.as('checksum')).execute();
    if (now[0].checksum === held?.checksum) return;
    const { checksum, stored } = await readKeys(db);
    held = { checksum, scopeOf: matchKeys(settings.adminKey, stored) };
  }

  // One after another, so that an older reading never replaces a newer one. Callers share the
  // reading that has yet to start.
  function refresh(): Promise<void> {
    waiting ??= latest.then(load, load);
    latest = waiting;
    return latest;
  }

  function refreshQuietly(): void {
    refresh().catch((err) => log.debug({ err }, 'could not refresh the keys'));
  }

  await refresh();
  const unsubscribe = changes.subscribe('keys', refreshQuietly);
  const poll = settings.adminKey ? setInterval(refreshQuietly, POLL_MS).unref() : undefined;
  return {
    scopeOf: (key) => held?.scopeOf(key),
    refresh,
    close() {
      unsubscribe();
      clearInterval(poll);
    },
  };
}

/** In one statement, so that the checksum is of these very keys. */
function readKeys(db: Database): Promise<{ checksum: string; stored: StoredKey[] }> {
  const keys = sql<StoredKey[]>`
    coalesce(json_agg(json_build_object('sha256', sha256, 'scope', scope)), '[]')`;
  return db
    .selectFrom('accessKeys')
    .select([CHECKSUM.as('checksum'), keys.as('stored')])
    .executeTakeFirstOrThrow();
}
