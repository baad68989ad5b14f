import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { sql } from 'kysely';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createLog } from '../../services/platform/log.ts';
import { s3Store } from '../../services/platform/objects/s3-store.ts';
import { outageOf } from '../../services/platform/outage.ts';
import { openDatabase } from '../../services/platform/postgres.ts';
import { freePort } from '../../services/platform/processes.ts';
import { Queues } from '../../services/platform/queues.ts';
import { startPostgres } from '../support/servers.ts';

/* Faults that need an exact moment, which no load can be relied on to offer. */

const log = createLog('silent');

describe('Postgres', () => {
  let postgres;
  let databaseUrl;
  let db;
  beforeAll(async () => {
    postgres = await startPostgres();
    databaseUrl = postgres.environment.PIPEFIT_DATABASE_URL;
    db = openDatabase(databaseUrl, log);
  });
  afterAll(() => db.destroy().then(postgres.stop));

  test('a slow query is not taken for a hang', async () => {
    expect((await sql`select 1 as n from pg_sleep(6)`.execute(db)).rows).toEqual([{ n: 1 }]);
  });

  test('a connection that closed while the thread was busy is not used', async () => {
    const backend = async () => (await sql`select pg_backend_pid() as pid`.execute(db)).rows[0].pid;
    const first = await backend();
    execFileSync('psql', [databaseUrl, '-c', `select pg_terminate_backend(${first}, 60000)`]);
    expect(await backend()).not.toBe(first);
  });

  test('a queue whose first connection fails says so, and its process does not start', async () => {
    const closed = databaseUrl.replace(`:${postgres.port}`, `:${await freePort()}`);
    const queues = new Queues({ databaseUrl: closed }, log);
    onTestFinished(() => queues.close());
    await expect(queues.connected()).rejects.toThrow('ECONNREFUSED');
  });
});

describe('an S3 reply that stops halfway', () => {
  /** Sends half of any object, then calls `stall`. The bucket itself answers only if `isAlive`. */
  async function readFrom(stall, isAlive) {
    const server = createServer((request, reply) => {
      if (request.method === 'HEAD') return isAlive && reply.end();
      reply.writeHead(200, { 'content-length': 8 }).write('half', () => stall(reply));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    vi.stubEnv('AWS_ENDPOINT_URL', `http://127.0.0.1:${server.address().port}`);
    for (const name of ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY']) vi.stubEnv(name, 'test');
    vi.stubEnv('AWS_EC2_METADATA_DISABLED', 'true');
    const read = await s3Store('s3://store').read('key').then(buffer).then(String, outageOf);
    server.closeAllConnections();
    server.close();
    return read;
  }

  test('is an outage if the connection breaks', async () => {
    expect(await readFrom((reply) => reply.destroy(), true)).toBe('server');
  });

  test('is an outage if the store has hung', async () => {
    expect(await readFrom(() => {}, false)).toBe('server');
  });

  test('is waited for if the store is only slow', async () => {
    expect(await readFrom((reply) => setTimeout(() => reply.end('rest'), 6000), true)).toBe(
      'halfrest',
    );
  });
});
