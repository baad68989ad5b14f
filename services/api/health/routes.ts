import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { z } from 'zod';
import { Problem } from '../../domain/problems.ts';
import type { Api, ApiContext } from '../api.ts';

const CHECK_TIMEOUT_MS = 2000;

const config = { scope: 'public', quiet: true } as const;
const shared = { tags: ['Health'], response: { 200: z.object({ status: z.literal('ok') }) } };
const OK = { status: 'ok' } as const;

type Context = Pick<ApiContext, 'db' | 'queues' | 'objects' | 'closing'>;

export function healthRoutes(api: Api, { db, queues, objects, closing }: Context): void {
  const checks: Record<string, () => Promise<unknown>> = {
    'the database': () => sql`select 1`.execute(db),
    'the queue': () => queues.check(),
    'the object store': () => objects.check(),
  };

  api.get(
    '/health/live',
    {
      config,
      schema: { ...shared, operationId: 'checkLive', summary: 'Whether the process answers' },
    },
    () => OK,
  );

  api.get(
    '/health/ready',
    {
      config,
      schema: {
        ...shared,
        operationId: 'checkReady',
        summary: 'Whether the database, queue and store answer',
      },
    },
    async () => {
      if (closing.aborted) throw new Problem('unavailable', 'The service is shutting down.');
      const passed = await Promise.all(Object.values(checks).map(passes));
      const down = Object.keys(checks).filter((_, i) => !passed[i]);
      if (down.length > 0) throw new Problem('unavailable', `Cannot reach ${down.join(' or ')}.`);
      return OK;
    },
  );
}

function passes(check: () => Promise<unknown>): Promise<boolean> {
  const answer = check().then(
    () => true,
    () => false,
  );
  return Promise.race([answer, sleep(CHECK_TIMEOUT_MS, false, { ref: false })]);
}
