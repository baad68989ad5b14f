import { execFileSync } from 'node:child_process';
import { getPriority } from 'node:os';
import { beforeAll, expect, test } from 'vitest';
import { isRunning } from '../../services/platform/processes.ts';
import { churnCsv, churnTraining } from '../support/churn.ts';
import { holdTrainings } from '../support/locks.ts';
import { PATIENTLY, useService } from '../support/service.ts';

const service = useService();

beforeAll(() => service.http.upload('customers', churnCsv()));

const jobOf = async (id, wait = 0) => (await service.http.get(`/v1/jobs/${id}?wait=${wait}`)).body;
const versionsOf = async (model) =>
  (await service.http.get(`/v1/models/${model}/versions`)).body.items?.length ?? 0;
const submit = async (model) =>
  (await service.http.post('/v1/trainings', churnTraining({ model }))).body.id;

/** The process that has started the job, once there is one. */
async function childOf(id) {
  const start = () =>
    service.command.logs.find((line) => line.jobId === id && line.msg === 'job started');
  await expect.poll(start, PATIENTLY).toBeDefined();
  return start().child;
}

test('a job answers 202 with its location, and ?wait holds the reply for a while', async () => {
  const release = await holdTrainings(service.postgres.url);
  const reply = await service.http.post('/v1/trainings?wait=0.2', churnTraining({ model: 'held' }));
  expect(reply.status).toBe(202);
  expect(reply.headers.get('location')).toBe(`/v1/jobs/${reply.body.id}`);
  expect(reply.body).toMatchObject({ kind: 'training', result: null, error: null });
  await release();
  expect(await jobOf(reply.body.id, 60)).toMatchObject({
    state: 'succeeded',
    progress: { fraction: 1 },
    result: { model: 'held@1' },
  });
});

test('events follow a job to its end, with its progress', async () => {
  const release = await holdTrainings(service.postgres.url);
  const id = await submit('watched');
  await expect
    .poll(async () => (await jobOf(id)).progress.message, PATIENTLY)
    .not.toMatch(/queued|starting/);
  const response = await fetch(`${service.http.url}/v1/jobs/${id}/events`);
  await release();
  expect(response.headers.get('content-type')).toBe('text/event-stream');
  const events = [...(await response.text()).matchAll(/^data: (.*)$/gm)].map(([, json]) =>
    JSON.parse(json),
  );
  expect([events[0].state, events.at(-1).state]).toEqual(['running', 'succeeded']);
});

test('a short job does not wait behind a training, which runs at low priority', async () => {
  const release = await holdTrainings(service.postgres.url);
  const id = await submit('slow');
  const child = await childOf(id);
  expect(getPriority(child)).toBeGreaterThanOrEqual(10);
  expect(Number(execFileSync('ps', ['-o', 'ppid=', '-p', `${child}`]))).toBe(
    service.command.process.pid,
  );
  const { body } = await service.http.post('/v1/datasets?name=quick', 'a\n1\n');
  await expect.poll(async () => (await jobOf(body.id)).state, PATIENTLY).toBe('succeeded');
  expect((await jobOf(id)).state).toBe('running');
  await release();
  await jobOf(id, 60);
});

test('a cancel kills a running job, drops a queued one, and leaves nothing of either', async () => {
  const before = service.objects;
  const release = await holdTrainings(service.postgres.url);
  const running = await submit('cancelled');
  const child = await childOf(running);
  const queued = await submit('cancelled');
  await expect.poll(() => service.objects.length, PATIENTLY).toBeGreaterThan(before.length);
  for (const id of [queued, running]) {
    expect((await service.http.post(`/v1/jobs/${id}/cancel`)).body.state).toBe('cancelled');
  }
  await expect.poll(() => isRunning(child), PATIENTLY).toBe(false);
  await release();
  await expect.poll(() => service.objects, PATIENTLY).toEqual(before);

  const next = await submit('cancelled');
  expect((await jobOf(next, 60)).result.model).toBe('cancelled@1');
  expect((await service.http.post(`/v1/jobs/${next}/cancel`)).status).toBe(409);
});

test('an Idempotency-Key starts one job, however often it is sent', async () => {
  const send = (request) =>
    service.http.post('/v1/trainings?wait=60', request, { 'idempotency-key': 'once' });
  const replies = await Promise.all([1, 2, 3].map(() => send(churnTraining({ model: 'once' }))));
  expect(new Set(replies.map(({ body }) => body.id)).size).toBe(1);
  expect(await versionsOf('once')).toBe(1);
  expect((await send(churnTraining({ model: 'other' }))).body.detail).toContain(
    'different request',
  );
});

test('the log ties a job to the request that started it', async () => {
  const reply = await service.http.post('/v1/datasets?name=logged&wait=60', 'a\n1\n', {
    'x-request-id': 'trace-1',
  });
  expect(reply.headers.get('x-request-id')).toBe('trace-1');
  await expect
    .poll(() => service.command.logs.filter(({ requestId }) => requestId === 'trace-1'), PATIENTLY)
    .toEqual(
      expect.arrayContaining([
        expect.objectContaining({ msg: 'job ended', jobId: reply.body.id }),
        expect.objectContaining({ msg: 'request', path: '/v1/datasets', status: 200 }),
      ]),
    );
});

test('jobs are listed newest first, and an unknown one is a 404', async () => {
  await service.http.upload('listed', 'a\n1\n');
  await service.http.upload('listed', 'a\n2\n');
  const { items } = (await service.http.get('/v1/jobs?kind=ingest&subject=listed')).body;
  expect(items.map(({ result }) => result.dataset)).toEqual(['listed@2', 'listed@1']);
  expect((await service.http.get('/v1/jobs/nonsense')).status).toBe(404);
});
