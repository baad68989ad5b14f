import { createServer } from 'node:net';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { connect } from '../../services/platform/postgres.ts';
import { freePort, isRunning } from '../../services/platform/processes.ts';
import { CUSTOMER, churnCsv, churnTraining } from '../support/churn.ts';
import { Command } from '../support/command.ts';
import { holdTrainings } from '../support/locks.ts';
import { PATIENTLY, Service } from '../support/service.ts';

let service;

beforeEach(() => {
  service = new Service();
});
afterEach(() => service.remove());

const predict = async () => (await service.http.post('/v1/models/churn/predict', CUSTOMER)).body;

/** Starts a training that cannot end, and returns its id and its process once it runs. */
async function stuckTraining(model) {
  await holdTrainings(service.postgres.url);
  const { id } = (await service.http.post('/v1/trainings', churnTraining({ model }))).body;
  const start = () =>
    service.command.logs.find((line) => line.jobId === id && line.msg === 'job started');
  await expect.poll(start, PATIENTLY).toBeDefined();
  return { id, child: start().child };
}

test('after Ctrl-C, a start finds the same model and finishes the jobs', async () => {
  await service.start();
  await service.http.upload('customers', churnCsv());
  await service.http.train(churnTraining());
  const expected = await predict();
  expect(expected.prediction).toBe(1);

  const job = await stuckTraining('interrupted');
  const postgres = service.postgres.pid;
  const waiting = service.http.get(`/v1/jobs/${job.id}?wait=600`);
  await service.http.get('/health/ready');
  expect(await service.command.stop('SIGINT')).toBe(0);
  expect((await waiting).status).toBe(200);
  expect([postgres, job.child].filter(isRunning)).toEqual([]);

  await service.start();
  expect(await predict()).toEqual(expected);
  const { result } = (await service.http.get(`/v1/jobs/${job.id}?wait=60`)).body;
  expect(result.model).toBe('interrupted@1');
});

test('a request for rows that is under way at SIGTERM gets them', async () => {
  await service.start();
  await service.http.upload('customers', churnCsv());
  const holder = await connect(service.postgres.url);
  await holder.query('begin; lock table dataset_versions');
  const page = service.http.get('/v1/datasets/customers/rows?limit=3');
  const waiters = async () =>
    (await holder.query('select from pg_locks where not granted')).rowCount;
  await expect.poll(waiters, PATIENTLY).toBe(1);

  const stopped = service.command.stop();
  const live = () => service.http.get('/health/live').catch(() => 'closed');
  await expect.poll(live, PATIENTLY).toBe('closed');
  await holder.end();
  expect((await page).body.items).toHaveLength(3);
  expect(await stopped).toBe(0);
});

async function failureOf(args, environment) {
  const command = new Command(args, {
    PIPEFIT_DATA_DIR: service.dataDir,
    PIPEFIT_PORT: '0',
    ...environment,
  });
  expect(await command.exited).toBe(1);
  expect(command.stderr).toMatch(/^pipefit: .*\n$/);
  return command.stderr;
}

test('a taken port, or a data folder in use, gets one line', async () => {
  const port = await freePort();
  const squatter = createServer().listen(port, '127.0.0.1');
  expect(await failureOf(['start'], { PIPEFIT_PORT: `${port}` })).toContain(
    `Port ${port} is taken`,
  );
  squatter.close();

  await service.start();
  expect(await failureOf(['start'], {})).toContain('Another pipefit is using');
  expect((await service.http.get('/health/ready')).status).toBe(200);
});

test.each([
  [['start'], { PIPEFIT_PORT: 'eighty' }, 'PIPEFIT_PORT must be a whole number'],
  [['start'], { PIPEFIT_HOST: '0.0.0.0' }, 'set PIPEFIT_ADMIN_KEY'],
  [['start'], { PIPEFIT_OBJECT_STORE: 'bucket' }, 'PIPEFIT_OBJECT_STORE must be a URL'],
  [['worker'], {}, 'needs PIPEFIT_DATABASE_URL'],
])('%s with %j gets one line', async (args, environment, words) => {
  expect(await failureOf(args, environment)).toContain(words);
});

test('--demo prints a command that gets a prediction', async () => {
  await service.start('--demo');
  await expect.poll(() => service.command.stderr, PATIENTLY).toMatch(/curl .*\n/);
  const [, url, row] = /curl (\S+) -d '(.*)'/.exec(service.command.stderr);
  const reply = await service.http.post(new URL(url).pathname, row, {
    'content-type': 'application/x-www-form-urlencoded',
  });
  expect(reply.body.predictedLabel).toBe('Gentoo');
});
