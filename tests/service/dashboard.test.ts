import { expect, test } from 'vitest';
import { useService } from '../support/service.ts';

const service = useService({ PIPEFIT_ADMIN_KEY: 'the-admin-key' });

test.each([
  '/',
  '/train?dataset=a',
  '/sql',
  '/datasets/a.b@2',
  '/models',
  '/models/churn',
  '/lookups/risk?key=7',
  '/keys',
  '/jobs/1',
])('%s is the dashboard, with no key and under a strict policy', async (path) => {
  const { status, text, headers } = await service.http.withKey().get(path);
  expect(status).toBe(200);
  expect(text).toContain('<div id="root">');
  expect(headers.get('cache-control')).toBe('public, max-age=0');
  expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers.get('content-security-policy')).not.toMatch(/unsafe|data:|\*/);
});

test('its files come from the service, and may be cached for good', async () => {
  const anonymous = service.http.withKey();
  const links = [...(await anonymous.get('/')).text.matchAll(/(?:src|href)="([^"]+)"/g)];
  expect(links.length).toBeGreaterThan(2);
  for (const [, link] of links) {
    expect(link).toMatch(/^\/assets\//);
    const { status, headers } = await anonymous.get(link);
    expect([status, headers.get('cache-control')]).toEqual([
      200,
      expect.stringContaining('immutable'),
    ]);
  }
});

test.each(['/v1/nothing', '/assets/nothing.js'])(
  '%s is a problem, and not a page',
  async (path) => {
    expect((await service.http.get(path)).body).toMatchObject({ status: 404, code: 'not-found' });
  },
);

test('the demo loads once, however often it is asked for', async () => {
  const load = () => service.http.post('/v1/demo');
  for (const { body } of [...(await Promise.all([load(), load()])), await load()]) {
    expect(body).toEqual({ dataset: 'penguins', model: 'penguins' });
  }
  expect((await service.http.get('/v1/jobs')).body.items.map(({ kind }) => kind)).toEqual([
    'training',
    'ingest',
  ]);
});

test("the demo leaves a user's dataset of the same name alone", async () => {
  await service.http.delete('/v1/models/penguins');
  await service.http.upload('penguins', 'mine\n1\n');
  expect((await service.http.post('/v1/demo')).status).toBe(422);
  expect((await service.http.get('/v1/datasets/penguins')).body.columns).toMatchObject([
    { name: 'mine' },
  ]);
});
