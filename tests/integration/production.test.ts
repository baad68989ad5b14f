import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Command, removeFolder, temporaryFolder } from '../support/command.ts';
import { Http } from '../support/http.ts';
import { publicData, workflow } from '../support/public-data.ts';
import { startPostgres, startRedis, startS3 } from '../support/servers.ts';
import { useService } from '../support/service.ts';

const KEY = 'production-test-key';
const PASSENGER = { Pclass: 3, Sex: 'male', Age: null, SibSp: 1, Parch: 0, Fare: 7.25 };

const embedded = useService();
const folders = { api: temporaryFolder(), worker: temporaryFolder(), migrate: temporaryFolder() };
let servers = [];
let environment;
let api;
let worker;
let http;

/** Each role has its own folder, so that they share nothing but the servers. */
const run = (role) => new Command([role], { ...environment, PIPEFIT_DATA_DIR: folders[role] });

async function startApi() {
  api = run('api');
  http = new Http(await api.ready(), KEY);
}

async function mainJob(service) {
  await service.upload('titanic', readFileSync(publicData('titanic.csv')));
  const { metrics } = await service.train(workflow('titanic-logistic'));
  return { metrics, reply: (await service.post('/v1/models/titanic/predict', PASSENGER)).body };
}

beforeAll(async () => {
  servers = await Promise.all([startPostgres(), startRedis(), startS3('store')]);
  environment = Object.assign(
    { PIPEFIT_PORT: '0', PIPEFIT_ADMIN_KEY: KEY },
    ...servers.map((server) => server.environment),
  );
  expect(await run('migrate').exited).toBe(0);
  worker = run('worker');
  await Promise.all([startApi(), worker.ready()]);
});

afterAll(async () => {
  await Promise.all([api?.stop(), worker?.stop()]);
  await Promise.all(servers.map((server) => server.stop()));
  Object.values(folders).forEach(removeFolder);
});

test('the main job gives on Postgres, Redis and S3 what it gives embedded, after a restart too', async () => {
  const result = await mainJob(http);
  expect(result).toEqual(await mainJob(embedded.http));
  expect(result.metrics.test.areaUnderROC).toBeGreaterThan(0.8);
  expect(result.reply.predictedLabel).toBe('0');

  const listing = await (await fetch(`${environment.AWS_ENDPOINT_URL}/store?list-type=2`)).text();
  for (const folder of ['uploads', 'datasets', 'models'])
    expect(listing).toContain(`<Key>pipefit/${folder}/`);
  expect(existsSync(join(folders.api, 'objects'))).toBe(false);

  expect(await api.stop()).toBe(0);
  await startApi();
  expect((await http.post('/v1/models/titanic/predict', PASSENGER)).body).toEqual(result.reply);
});

test('a file of several S3 parts arrives whole', async () => {
  const rows = 40_000;
  const csv = `n,text\n${Array.from({ length: rows }, (_, n) => `${n},${'x'.repeat(500)}\n`).join('')}`;
  const { rowCount, columns } = await http.upload('large', csv);
  expect([rowCount, columns[0].max]).toEqual([rows, rows - 1]);
});
