import { once } from 'node:events';
import { appendFileSync, openAsBlob, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { Client, PipefitError } from 'pipefit/client';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { CUSTOMER, churnCsv, churnTraining } from '../support/churn.ts';
import { useService } from '../support/service.ts';

describe('against the service', () => {
  const service = useService({ PIPEFIT_ADMIN_KEY: 'the-admin-key' });
  const sent = [];
  let client;
  let ingested;

  beforeAll(async () => {
    client = new Client({ url: `${service.http.url}/`, key: 'the-admin-key' });
    const files = [new File([churnCsv(20_000)], 'customers.csv')];
    const { id } = await client.upload({
      name: 'customers',
      files,
      onProgress: (f) => sent.push(f),
    });
    ingested = await client.waitForJob(id);
  });

  test('an upload reports its progress from near 0 to 1', () => {
    expect(ingested.result).toMatchObject({ dataset: 'customers@1', rowCount: 20_000 });
    expect(sent).toEqual(sent.toSorted((a, b) => a - b));
    expect(sent[0]).toBeLessThan(0.1);
    expect(sent.at(-1)).toBe(1);
  });

  test('it trains, waits and predicts', async () => {
    const { id } = await client.call('POST /v1/trainings', { body: churnTraining() });
    const states = [];
    await client.waitForJob(id, { onProgress: ({ state }) => states.push(state) });
    expect(states.at(-1)).toBe('succeeded');
    const request = { path: { ref: 'churn@live' }, body: CUSTOMER };
    const reply = await client.fetch('POST /v1/models/{ref}/predict', request);
    expect(reply.headers.get('pipefit-model')).toBe('churn@1');
    expect(await reply.json()).toMatchObject({ prediction: 1 });
  });

  test('a version that went live answers as soon as the wait for it ends', async () => {
    for (const version of [1, 2, 3]) {
      const body = churnTraining({ model: 'fresh', promote: 'always' });
      await client.waitForJob(await client.start('POST /v1/trainings', { body }));
      const file = new Blob(['plan,age,calls\nbasic,40,9\n']);
      const query = { format: 'jsonl', columns: 'calls' };
      const reply = await client.predictFile({ model: 'fresh', file, type: 'text/csv', query });
      expect(Object.fromEntries(reply.headers)).toMatchObject({
        'pipefit-model': `fresh@${version}`,
        'content-type': 'application/x-ndjson; charset=utf-8',
      });
      expect(await reply.text()).toBe('{"calls":9}\n');
    }
  });

  test('a file that changes under an upload is blamed, and makes no dataset', async () => {
    const path = join(service.dataDir, 'growing.csv');
    writeFileSync(path, churnCsv());
    const files = [await openAsBlob(path)];
    appendFileSync(path, '400,basic,30,1,0\n');
    const upload = client.upload({ name: 'growing', files });
    await expect(upload).rejects.toMatchObject({ code: 'unreadable-file' });
    expect((await service.http.get('/v1/jobs?subject=growing')).body.items).toEqual([]);
  });

  test('a refusal has its code and the field at fault', async () => {
    const body = churnTraining({ dataset: 'costumers' });
    const error = await client.call('POST /v1/trainings', { body }).catch((error) => error);
    expect(error).toBeInstanceOf(PipefitError);
    expect(error).toMatchObject({ status: 422, errors: [{ pointer: '/dataset' }] });
    const anonymous = new Client({ url: service.http.url });
    await expect(anonymous.call('GET /v1/jobs')).rejects.toMatchObject({ code: 'unauthorized' });
  });

  test("a wait throws the failed job's problem", async () => {
    const body = churnTraining({}, { 2: { inputCols: ['age'] } });
    const { id } = await client.call('POST /v1/trainings', { body });
    await expect(client.waitForJob(id)).rejects.toThrow(/"age" is null/);
    await expect(client.waitForJob('unknown')).rejects.toMatchObject({ code: 'not-found' });
  });

  test.each(['customers/versions', 'customers?x', 'customers#x', '..', '.', ''])(
    'the parameter %j stays one segment of the path',
    async (ref) => {
      const call = client.call('GET /v1/datasets/{ref}', { path: { ref } });
      await expect(call).rejects.toMatchObject({ code: 'invalid-request' });
    },
  );
});

/** A client of a server that gives `replies`, one a request. */
async function clientOf(...replies) {
  const server = createServer((_, response) => replies.shift()(response)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return new Client({ url: `http://127.0.0.1:${server.address().port}` });
}

const event = (state) => `:\n\ndata: ${JSON.stringify({ state })}\n\n`;

test('a wait goes on after its stream has ended early', async () => {
  const client = await clientOf(
    (response) => response.end(event('running')),
    (response) => response.writeHead(502).end('Bad gateway'),
    (response) => response.end(event('cancelled')),
  );
  await expect(client.waitForJob('a')).rejects.toMatchObject({ code: 'cancelled' });
});

test('a call past the rate says when to try again, and a wait does so', async () => {
  const tooFast = (response) => response.writeHead(429, { 'retry-after': '1' }).end();
  const client = await clientOf(tooFast, tooFast, (response) => response.end(event('succeeded')));
  const refusal = { code: 'rate-limited', retryAfter: 1 };
  await expect(client.call('GET /v1/jobs')).rejects.toMatchObject(refusal);
  await expect(client.waitForJob('a')).resolves.toMatchObject({ state: 'succeeded' });
});

test('a wait stops when its signal aborts', async () => {
  const client = await clientOf((response) => response.write(event('running')));
  const stop = new AbortController();
  const options = { signal: stop.signal, onProgress: () => stop.abort(new Error('enough')) };
  await expect(client.waitForJob('a', options)).rejects.toThrow('enough');
});

test('a broken connection and a foreign reply say what happened', async () => {
  const client = await clientOf(
    (response) => response.destroy(),
    (response) => response.writeHead(502).end('<h1>Bad gateway</h1>'),
  );
  await expect(client.call('GET /v1/jobs')).rejects.toThrow(/cannot be reached at http/);
  await expect(client.call('GET /v1/jobs')).rejects.toThrow(/status 502/);
});
