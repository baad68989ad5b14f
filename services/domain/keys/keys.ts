import { randomBytes } from 'node:crypto';
import type { Selectable } from 'kysely';
import { z } from 'zod';
import { quote } from '../../../engine/validation/errors.ts';
import { announce } from '../../platform/changes.ts';
import type { Database } from '../context.ts';
import { descendingCursor, type Page, type PageQuery, toPage } from '../paging.ts';
import { Problem } from '../problems.ts';
import type { Tables } from '../tables.ts';
import { hashKey } from './hash.ts';
import { scopeSchema } from './scopes.ts';

export const newKeySchema = z.strictObject({
  name: z
    .string()
    .min(1)
    .max(200)
    .refine((name) => !/[\p{Cc}\p{Cs}]/u.test(name), 'A name is well-formed text on one line')
    .describe('Who or what uses the key.'),
  scope: scopeSchema,
});

export const accessKeySchema = z
  .object({ id: z.string(), name: z.string(), scope: scopeSchema, createdAt: z.iso.datetime() })
  .meta({ id: 'AccessKey' });
export type AccessKey = z.infer<typeof accessKeySchema>;

function toAccessKey({ id, name, scope, createdAt }: Selectable<Tables['accessKeys']>): AccessKey {
  return { id, name, scope, createdAt: createdAt.toISOString() };
}

/** The only time that the key itself is known: only its hash is stored. */
export async function createKey(
  db: Database,
  request: z.infer<typeof newKeySchema>,
): Promise<AccessKey & { key: string }> {
  const key = `pf_${randomBytes(32).toString('base64url')}`;
  const row = await db
    .insertInto('accessKeys')
    .values({ ...request, sha256: hashKey(key) })
    .returningAll()
    .executeTakeFirstOrThrow();
  await announce(db, 'keys', row.id);
  return { ...toAccessKey(row), key };
}

export async function listKeys(db: Database, query: PageQuery): Promise<Page<AccessKey>> {
  const rows = await db
    .selectFrom('accessKeys')
    .selectAll()
    .where('sequence', '<', descendingCursor(query))
    .orderBy('sequence', 'desc')
    .limit(query.limit + 1)
    .execute();
  return toPage(rows, query, (row) => row.sequence, toAccessKey);
}

export async function revokeKey(db: Database, id: string): Promise<void> {
  // What is not an id may be the key itself, so it is not repeated.
  if (!z.guid().safeParse(id).success) {
    throw new Problem('not-found', "That is not a key's id. GET /v1/keys lists the ids.");
  }
  const removed = await db
    .deleteFrom('accessKeys')
    .where('id', '=', id)
    .returning('id')
    .executeTakeFirst();
  if (!removed) throw new Problem('not-found', `There is no key with the id ${quote(id)}.`);
  await announce(db, 'keys', id);
}
