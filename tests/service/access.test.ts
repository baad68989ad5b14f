import { createHash } from 'node:crypto';
import { get } from 'node:http';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { openKeyring } from '../../services/domain/keys/keyring.ts';
import { createLog } from '../../services/platform/log.ts';
import { connect, openDatabase } from '../../services/platform/postgres.ts';
import { CUSTOMER, churnCsv, churnTraining } from '../support/churn.ts';
import { Http } from '../support/http.ts';
import { PATIENTLY, useService } from '../support/service.ts';

const ADMIN_KEY = 'the-admin-key';

describe('with an admin key', () => {
  const service = useService({ PIPEFIT_ADMIN_KEY: ADMIN_KEY, PIPEFIT_LOG_LEVEL: 'debug' });
  const newKey = async (scope) =>
    (await service.http.post('/v1/keys', { name: 'app', scope })).body;
  const predict = async (http) => (await http.post('/v1/models/churn/predict', CUSTOMER)).status;

  beforeAll(async () => {
    await service.http.upload('customers', churnCsv(60));
    await service.http.train(churnTraining());
  });

  async function query(text) {
    const database = await connect(service.postgres.url);
    return (await database.query(text).finally(() => database.end())).rows;
  }

  test('a key is shown once, and only its SHA-256 is stored', async () => {
    const { id, key } = await newKey('write');
    await service.http.withKey(key).upload('by-key', 'n\n1\n');
    const listed = (await service.http.get('/v1/keys')).text;
    const [{ dump }] = await query(`select schema_to_xml('public', true, false, '') as dump`);
    for (const text of [listed, dump]) {
      expect(text).toContain(id);
      expect(text).not.toMatch(new RegExp(`${key}|${ADMIN_KEY}`));
    }
    expect(dump).toContain(createHash('sha256').update(key).digest('hex'));
  });

  test('no key is logged or repeated, whether it is accepted, refused or misplaced', async () => {
    const { id, key } = await newKey('read');
    const anonymous = service.http.withKey();
    const replies = [
      await service.http.withKey(key).get('/v1/models'),
      await service.http.withKey(key).get('/v1/keys'),
      await service.http.withKey(`${key}x`).get('/v1/models'),
      await anonymous.get('/v1/models', { authorization: key }),
      await anonymous.get(`/v1/models?key=${key}`),
      await service.http.delete(`/v1/keys/${key}`),
      await service.http.delete(`/v1/keys/${ADMIN_KEY}`),
      await service.http.delete(`/v1/keys/${id}`),
    ];
    expect(replies.map(({ status }) => status)).toEqual([200, 403, 401, 401, 401, 404, 404, 204]);
    await expect.poll(() => service.command.stdout, PATIENTLY).toContain(`"keyId":"${id}"`);
    const { stdout, stderr } = service.command;
    const seen = [stdout, stderr, ...replies.map(({ text }) => text)].join();
    expect(seen).not.toMatch(new RegExp(`${key}|${ADMIN_KEY}`));
  });

  test('a revoked key stops predicting at once here, and then on another API process', async () => {
    const replica = service.join('api');
    onTestFinished(() => replica.stop());
    const address = await replica.ready();
    const { id, key } = await newKey('predict');
    const [here, elsewhere] = [service.http.withKey(key), new Http(address, key)];
    // With the model in memory, these requests go past the router.
    for (const http of [here, elsewhere]) {
      await expect.poll(() => predict(http), PATIENTLY).toBe(200);
      expect([await predict(http), await predict(http.withKey())]).toEqual([200, 401]);
    }
    expect((await service.http.delete(`/v1/keys/${id}`)).status).toBe(204);
    expect(await predict(here)).toBe(401);
    await expect.poll(() => predict(elsewhere), PATIENTLY).toBe(401);
  });

  test('a process that hears no notification drops a revoked key within half a second', async () => {
    const { id, key } = await newKey('read');
    const log = createLog('silent');
    const db = openDatabase(service.postgres.url, log);
    onTestFinished(() => db.destroy());
    const deaf = { subscribe: () => () => {} };
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => vi.useRealTimers());
    const keyring = await openKeyring({ db, log, changes: deaf, settings: { adminKey: 'a' } });

    await service.http.delete(`/v1/keys/${id}`);
    expect(keyring.scopeOf(key)).toBe('read');
    vi.advanceTimersByTime(500);
    // Its clock stops here, so the wait is only for a reading that has begun.
    keyring.close();
    await expect.poll(() => keyring.scopeOf(key), PATIENTLY).toBeUndefined();
  });

  test('the docs page needs no key, and loads only from the service', async () => {
    const page = await service.http.withKey().get('/docs');
    const links = [...page.text.matchAll(/(?:src|href)="([^"]+)"/g)].map(
      ([, link]) => new URL(link, `${service.http.url}/docs`),
    );
    expect(links.length).toBeGreaterThan(2);
    for (const link of links) {
      expect(link.origin).toBe(service.http.url);
      expect((await service.http.withKey().get(link.pathname)).status, link.pathname).toBe(200);
    }
  });
});

describe('with no key', () => {
  const service = useService();
  const statusWith = (headers) =>
    new Promise((resolve) =>
      get(`${service.http.url}/v1/models`, { headers }, (reply) =>
        resolve(reply.resume().statusCode),
      ),
    );

  test.each([
    [{ host: 'localhost:8080' }, 200],
    [{ host: '[::1]:8080' }, 200],
    [{ host: 'localhost:8080', origin: 'http://localhost:8080' }, 200],
    [{ host: 'site.example' }, 403],
    [{ host: '127.0.0.1.site.example:8080' }, 403],
    [{ origin: 'https://site.example' }, 403],
    [{ host: 'localhost:8080', origin: 'http://localhost:3000' }, 403],
    [{ origin: 'null' }, 403],
  ])('headers %j get %i', async (headers, status) => {
    expect(await statusWith(headers)).toBe(status);
  });
});
