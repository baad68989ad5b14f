import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { loadModel } from '../../engine/index.ts';
import { Http } from '../support/http.ts';
import { scrape } from '../support/metrics.ts';
import { answer, PLANS_CSV, trainPlans } from '../support/plans.ts';
import { PATIENTLY, useService } from '../support/service.ts';

const service = useService({ PIPEFIT_MODEL_CACHE_MB: '1' });
const ROW = { plan: 'basic', calls: 1 };
let replica;
let other: Http;

beforeAll(async () => {
  replica = service.join('api');
  await service.http.upload('plans', PLANS_CSV);
  other = new Http(await replica.ready());
});
afterAll(() => replica.stop());

/** Even versions number the labels the other way round, so a reply shows which kind gave it. */
async function trainVersions(model: string, count: number): Promise<void> {
  for (let version = 1; version <= count; version++) {
    const stringOrderType = version % 2 ? 'frequencyDesc' : 'frequencyAsc';
    await trainPlans(service.http, model, { 1: { stringOrderType } });
  }
}
const point = (model, alias, version) =>
  service.http.put(`/v1/models/${model}/aliases/${alias}`, { version });
const answering = async (reference, http = service.http) => {
  const { status, headers } = await http.post(`/v1/models/${reference}/predict`, ROW);
  return headers.get('pipefit-model') ?? status;
};
const loads = async (http) => (await scrape(http)).pipefit_model_loads_total;

describe('aliases', () => {
  const path = '/v1/models/steps/aliases/live';
  beforeAll(() => trainVersions('steps', 3));

  test('are set, followed at once and removed, ignoring case', async () => {
    const target = { name: 'steps', alias: 'Staging' };
    expect((await point('STEPS', 'Staging', 2)).body).toEqual({ ...target, version: 2 });
    expect(await answering('steps@staging')).toBe('steps@2');
    expect((await point('steps', 'staging', 3)).body).toEqual({ ...target, version: 3 });
    expect(await answering('Steps@STAGING')).toBe('steps@3');
    expect((await service.http.delete('/v1/models/steps/aliases/staging')).status).toBe(204);
    expect(await answering('steps@staging')).toBe(404);
    const { items } = (await service.http.get('/v1/models/steps/aliases/staging/history')).body;
    expect(items.map(({ version }) => version)).toEqual([null, 3, 2]);
  });

  test('roll back one step at a time, and keep each move', async () => {
    for (const version of [2, 3, 3]) await point('steps', 'live', version);
    expect((await service.http.post(`${path}/rollback`)).body.version).toBe(2);
    expect((await service.http.post(`${path}/rollback`)).body.version).toBe(1);
    expect((await service.http.post(`${path}/rollback`)).status).toBe(409);
    expect(await answering('steps')).toBe('steps@1');

    const first = (await service.http.get(`${path}/history?limit=3`)).body;
    const second = (await service.http.get(`${path}/history?cursor=${first.next}`)).body;
    expect(
      [...first.items, ...second.items].map((move) => `${move.version} ${move.reason}`),
    ).toEqual([
      '1 rolled back',
      '2 rolled back',
      '3 set by request',
      '2 set by request',
      '1 first version',
    ]);
  });

  test.each([
    ['PUT', 'steps/aliases/live', { version: 9 }, 404, 'no version 9'],
    ['PUT', 'steps/aliases/live', { verison: 1 }, 422, 'Did you mean "version"?'],
    ['PUT', 'steps/aliases/7up', { version: 1 }, 422, 'starts with a letter'],
    ['DELETE', 'steps/aliases/canary', undefined, 404, 'no alias "canary"'],
    ['GET', 'step/aliases/live/history', undefined, 404, 'Did you mean "steps"?'],
    ['DELETE', 'step', undefined, 404, 'Did you mean "steps"?'],
    ['GET', 'steps/export?format=pipfit', undefined, 422, 'Did you mean "pipefit"?'],
  ])('%s %s with %j is a %i', async (method, route, body, status, words) => {
    const problem = (await service.http.send(method, `/v1/models/${route}`, body)).body;
    expect(problem).toMatchObject({ status, detail: expect.stringContaining(words) });
  });

  test('move under load on two API processes, with no request failed or mixed', async () => {
    let isMoving = true;
    const seen = new Set<string>();
    const client = async (http: Http, rowCount: number): Promise<void> => {
      while (isMoving) {
        const reply = await http.post('/v1/models/steps/predict', Array(rowCount).fill(ROW));
        expect(reply.status).toBe(200);
        const model = reply.headers.get('pipefit-model');
        const predictions = new Set(reply.body.map(({ prediction }) => prediction));
        expect([...predictions]).toEqual([model === 'steps@2' ? 0 : 1]);
        seen.add(`${http.url} ${model}`);
      }
    };
    const move = async (): Promise<void> => {
      for (const version of [2, 1, 2, 3, 2, 1]) {
        await point('steps', 'live', version);
        seen.clear();
        const followers = [service.http, other].map(({ url }) => `${url} steps@${version}`);
        await expect.poll(() => [...seen], PATIENTLY).toEqual(expect.arrayContaining(followers));
      }
    };
    await Promise.all([
      ...[service.http, other].flatMap((http) => [1, 1, 1000].map((rows) => client(http, rows))),
      move().finally(() => {
        isMoving = false;
      }),
    ]);
  });
});

test('a version that cannot load leaves the old one serving, and is followed once it can', async () => {
  await trainVersions('frail', 1);
  const before = service.objects;
  await trainPlans(service.http, 'frail');
  const zips = service.objects
    .filter((key) => !before.includes(key))
    .map((key) => join(service.dataDir, 'objects', key))
    .filter((path) => readFileSync(path).includes('model.json'));
  const [file, intact] = [zips[0], readFileSync(zips[0])];
  expect(await answering('frail', other)).toBe('frail@1');

  writeFileSync(file, intact.subarray(1));
  const refused = await point('frail', 'live', 2);
  expect(refused.body).toMatchObject({ status: 503, detail: expect.stringContaining('frail@2') });
  expect((await service.http.get('/v1/models/frail')).body.version).toBe(1);

  writeFileSync(file, intact);
  expect(await answering('frail@2')).toBe('frail@2');
  writeFileSync(file, intact.subarray(1));
  expect((await point('frail', 'live', 2)).status).toBe(200);
  await expect.poll(() => replica.stdout, PATIENTLY).toContain('could not refresh a model');
  expect(await answering('frail', other)).toBe('frail@1');

  writeFileSync(file, intact);
  await expect.poll(() => answering('frail', other), PATIENTLY).toBe('frail@2');
});

test('concurrent first requests, by several references, load a version once', async () => {
  await trainVersions('once', 1);
  await point('once', 'canary', 1);
  const before = await loads(other);
  const references = ['once', 'ONCE', 'once@1', 'once@live', 'once@canary'];
  const answers = await Promise.all(
    [...references, ...references].map((one) => answering(one, other)),
  );
  expect(new Set(answers)).toEqual(new Set(['once@1']));
  expect((await loads(other)) - before).toBe(1);
});

test('the cache keeps to its bytes, and loads again what it let go', async () => {
  const texts = Array.from({ length: 2500 }, (_, i) => `category ${i} ${'x'.repeat(50)}`);
  await service.http.upload('texts', `text\n${texts.join('\n')}`);
  const stages = [{ type: 'StringIndexer', inputCol: 'text', outputCol: 'index' }];
  for (const model of ['wide-a', 'wide-b']) {
    await service.http.train({ model, dataset: 'texts', pipeline: { stages } });
  }
  const before = await loads(other);
  for (const model of ['wide-a', 'wide-a', 'wide-b', 'wide-a']) {
    const { body } = await other.post(`/v1/models/${model}/predict`, { text: texts[0] });
    expect(body).toEqual({ index: 0 });
  }
  expect((await loads(other)) - before).toBe(3);
  expect((await scrape(other)).pipefit_model_cache_bytes).toBeLessThanOrEqual(2 ** 20);
});

test('deletion spares a version under an alias, frees objects, and reuses no number', async () => {
  const before = service.objects;
  await trainVersions('doomed', 2);
  expect(await answering('doomed@2', other)).toBe('doomed@2');
  const held = (await service.http.delete('/v1/models/doomed@1')).body;
  expect(held).toMatchObject({ status: 409, detail: expect.stringContaining('alias "live"') });

  expect((await service.http.delete('/v1/models/doomed@2')).status).toBe(204);
  expect([await answering('doomed@2'), await answering('doomed')]).toEqual([404, 'doomed@1']);
  await expect.poll(() => answering('doomed@2', other), PATIENTLY).toBe(404);

  expect((await service.http.delete('/v1/models/doomed')).status).toBe(204);
  expect(await answering('doomed')).toBe(404);
  expect((await service.http.get('/v1/models/doomed/aliases/live/history')).status).toBe(404);
  await expect.poll(() => service.objects, PATIENTLY).toEqual(before);
  expect(await trainPlans(service.http, 'doomed')).toMatchObject({ model: 'doomed@3', live: true });
});

test('of an alias and a deletion that race for a version, exactly one wins', async () => {
  await trainVersions('raced', 4);
  for (const version of [2, 3, 4]) {
    const replies = await Promise.all([
      point('raced', `alias${version}`, version),
      other.delete(`/v1/models/raced@${version}`),
    ]);
    expect(['200,409', '404,204']).toContain(replies.map(({ status }) => status).join());
  }
});

test('an export is a file that scores on its own', async () => {
  await trainVersions('shipped', 1);
  const response = await fetch(`${service.http.url}/v1/models/shipped/export?format=pipefit`);
  expect(response.headers.get('content-disposition')).toContain('filename="shipped@1.pipefit"');
  const model = await loadModel(new Uint8Array(await response.arrayBuffer()));
  expect(model.predict(ROW)).toEqual(answer('basic', 1));
});

describe('an import', () => {
  const exported = async (reference) =>
    Buffer.from(await (await fetch(`${other.url}/v1/models/${reference}/export`)).arrayBuffer());
  const send = (name, body, query = '') =>
    service.http.post(`/v1/models/${name}/import?wait=60${query}`, body);

  beforeAll(() => trainVersions('abroad', 2));

  test('serves what was exported, and exports the same bytes', async () => {
    const file = await exported('abroad');
    const { result } = (await send('arrived', file)).body;
    expect(result).toMatchObject({ model: 'arrived@1', live: true, format: 'pipefit' });
    const { body } = await service.http.post('/v1/models/arrived/predict', ROW);
    expect(body).toEqual(answer('basic', 1));
    expect(await exported('arrived')).toEqual(file);
  });

  test('comes as a part of a form too, and follows promote', async () => {
    const form = new FormData();
    form.set('file', new Blob([gzipSync(await exported('abroad@2'))]));
    expect((await send('abroad', form)).body.result).toMatchObject({ live: false });
    form.set('promote', 'always');
    expect((await send('abroad', form)).body.result).toMatchObject({ live: true });
  });

  test('that is refused leaves no version and no object', async () => {
    const before = service.objects;
    const file = await exported('abroad');
    expect((await send('junk', 'a,b\n1,2')).body.code).toBe('unreadable-file');
    expect((await send('junk', file.subarray(0, 200))).body.code).toBe('unreadable-file');
    expect((await send('junk', file, '&promote=if-better')).status).toBe(422);
    expect((await service.http.get('/v1/models/junk')).status).toBe(404);
    const added = () => service.objects.filter((key) => !before.includes(key));
    await expect.poll(added, PATIENTLY).toEqual([]);
  });
});
