import { sql } from 'kysely';
import type { Limit } from '../../platform/limits.ts';
import type { Database } from '../context.ts';
import { Problem } from '../problems.ts';

const RETRY_SECONDS = 5;

/**
 * Refuses a job unless there is room for it beside the others, which leave out its own row `id`.
 * It takes no lock, so submissions in the same instant may pass the limit by a few.
 */
export async function requireRoomInQueue(db: Database, limit: Limit, id?: string): Promise<void> {
  const { waiting } = await db
    .selectFrom('jobs')
    .select(sql<number>`count(*)::int`.as('waiting'))
    .where('state', '=', sql.lit('queued'))
    .where('parentId', 'is', null)
    .where('id', 'is distinct from', id ?? null)
    .executeTakeFirstOrThrow();
  if (waiting < limit.most) return;
  const detail = `The queue is at ${limit.wording}. Try again once some have started, or cancel some.`;
  throw Problem.tryAgain('queue-full', detail, RETRY_SECONDS);
}
