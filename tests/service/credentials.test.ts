import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { certificateFor } from '../support/certificate.ts';
import { churnCsv, churnTraining } from '../support/churn.ts';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { serve, serveWebHdfs } from '../support/remote-servers.ts';
import { useService } from '../support/service.ts';

/* A URL's user, password and signed query reach its server, and no reply, export or log. */

const [USER, PASSWORD, SIGNATURE] = ['u5er-name', 'pa55-word', '5igna-ture'];
const BASIC = btoa(`${USER}:${PASSWORD}`);
/** By their ends, as a message may quote only a part. */
const SECRET = new RegExp(
  [USER, PASSWORD, SIGNATURE, BASIC].map((text) => text.slice(-7)).join('|'),
);

const signed = (url) => `${url.replace('//', `//${USER}:${PASSWORD}@`)}?sig=${SIGNATURE}`;
const redirect = (response, location) => response.writeHead(302, { location }).end();

/** As real servers do, each failure repeats what it was sent. */
const echo = ({ req }) => `${req.url} ${req.headers.authorization}`;

let isWithdrawn = false;
const other = await serve(({ pathname }, response) =>
  pathname === '/rows.csv' ? response.end('n\n1\n') : response.writeHead(403).end(echo(response)),
);
const unlisted = await serve((_, response) => response.end('n\n1\n'));
const untrusted = await serve((_, response) => response.end(), await certificateFor('127.0.0.1'));
const ANSWERS = {
  '/customers.csv': (response) =>
    isWithdrawn ? response.writeHead(410).end(echo(response)) : response.end(churnCsv(60)),
  '/moved': (response) => redirect(response, signed(`${other.origin}/rows.csv`)),
  '/denied': (response) => response.writeHead(401, echo(response)).end(echo(response)),
  '/broken': (response) => response.writeHead(500).end(echo(response)),
  '/page': (response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<html>${echo(response)}`),
  '/dropped': (response) => response.destroy(),
  '/cut': (response) =>
    response.writeHead(200, { 'content-length': 99 }).write('n\n', () => response.destroy()),
  '/garbled': (response) => response.socket.end(echo(response)),
  '/huge': (response) => response.end('1\n'.repeat(2 ** 20)),
  '/empty': (response) => response.end(),
  '/loop': (response) => redirect(response, response.req.url),
  '/to-denied': (response) => redirect(response, signed(`${other.origin}/denied`)),
  '/to-unlisted': (response) => redirect(response, signed(`${unlisted.origin}/rows.csv`)),
  '/to-ftp': (response) => redirect(response, signed('ftp://127.0.0.1/rows.csv')),
  '/to-nonsense': (response) => redirect(response, signed('http://127.0.0.1:port/')),
};
const web = await serve(({ pathname }, response) =>
  (ANSWERS[pathname] ?? ANSWERS['/broken'])(response),
);
const s3 = await serve(({ searchParams }, response) =>
  searchParams.has('list-type')
    ? response.end('<ListBucketResult></ListBucketResult>')
    : response.writeHead(404).end(),
);
const { nameNode, dataNode } = await serveWebHdfs({ '/rows.csv': 'n\n1\n' });
const hdfs = `webhdfs://127.0.0.1:${nameNode.port}`;
const servers = [web, other, untrusted, s3, nameNode, dataNode];

/** Its `spark-submit` records all that it was given, and ends. */
const sparkHome = temporaryFolder();
mkdirSync(join(sparkHome, 'bin'));
const given = join(sparkHome, 'given');
writeFileSync(join(sparkHome, 'bin/spark-submit'), `#!/bin/sh\n{ echo "$@"; env; } > ${given}`, {
  mode: 0o755,
});

const service = useService({
  PIPEFIT_SOURCES: [...servers.map(({ origin }) => origin), `https://127.0.0.1:${web.port}`]
    .concat(hdfs, 's3://lake')
    .join(),
  PIPEFIT_LOG_LEVEL: 'debug',
  PIPEFIT_MAX_UPLOAD_MB: '1',
  PIPEFIT_SPARK_MASTER: 'local[1]',
  SPARK_HOME: sparkHome,
  AWS_ENDPOINT_URL: s3.origin,
  AWS_REGION: 'us-east-1',
  AWS_ACCESS_KEY_ID: 'test',
  AWS_SECRET_ACCESS_KEY: 'test',
});
afterAll(() => {
  for (const server of [...servers, unlisted]) server.close();
  removeFolder(sparkHome);
});

async function expectRefusal(path, body, words) {
  const { status, text } = await service.http.post(`${path}?wait=100`, body);
  expect(status).toBeGreaterThanOrEqual(400);
  expect(text).toContain(words);
  expect(text).not.toMatch(SECRET);
}

const onSpark = (source) => churnTraining({ backend: 'spark', dataset: undefined, source });

describe('a source that is read', () => {
  beforeAll(async () => {
    const url = signed(`${web.origin}/customers.csv`);
    await service.http.job('/v1/datasets', { name: 'customers', url });
    await service.http.train(churnTraining());
  });

  test('is sent its credentials, and again by a refresh', async () => {
    await service.http.job('/v1/datasets/customers/refresh');
    expect(web.requests.map(({ url, headers }) => [url, headers.authorization])).toEqual(
      Array(2).fill([`/customers.csv?sig=${SIGNATURE}`, `Basic ${BASIC}`]),
    );
  });

  test.each([
    ['customers', undefined, `${web.origin}/customers.csv`],
    ['again', { from: 'customers' }, undefined],
    ['moved', { url: signed(`${web.origin}/moved`) }, `${web.origin}/moved`],
    ['hdfs', { url: signed(`${hdfs}/rows.csv`) }, `${hdfs}/rows.csv`],
  ])('is described without them: %s', async (name, request, url) => {
    if (request) await service.http.job('/v1/datasets', { name, ...request });
    for (const path of ['', '/versions', '/download?format=parquet']) {
      const { status, text } = await service.http.get(`/v1/datasets/${name}${path}`);
      expect([status, text]).toEqual([200, expect.not.stringMatching(SECRET)]);
    }
    if (url) expect((await service.http.get(`/v1/datasets/${name}`)).body.source.url).toBe(url);
  });

  test.each(['pipefit', 'spark', 'pmml'])(
    'leaves none in a model exported as %s',
    async (format) => {
      const reply = await fetch(`${service.http.url}/v1/models/churn/export?format=${format}`);
      const bytes = new Uint8Array(await reply.arrayBuffer());
      const files = format === 'pmml' ? [bytes] : Object.values(unzipSync(bytes));
      const text = files.map((file) => strFromU8(file, true)).join();
      expect(text).toContain('calls');
      expect(text).not.toMatch(SECRET);
    },
  );

  test.each(['/v1/datasets/customers/refresh', '/v1/models/churn/retrain'])(
    'shows none once it is withdrawn: %s',
    async (path) => {
      isWithdrawn = true;
      await expectRefusal(path, undefined, 'answered 410');
    },
  );
});

describe.each([
  [signed(`${web.origin}/denied`), 'answered 401'],
  [signed(`${web.origin}/broken`), 'answered 500'],
  [signed(`${web.origin}/page`), 'it is a web page'],
  [signed(`${web.origin}/dropped`), 'the connection broke'],
  [signed(`${web.origin}/cut`), 'the connection broke'],
  [signed(`${web.origin}/garbled`), 'the request failed'],
  [signed(`${web.origin}/huge`), 'past the limit'],
  [signed(`${web.origin}/loop`), 'redirects more than'],
  [signed(`${web.origin}/to-denied`), 'answered 403'],
  [signed(`${web.origin}/to-unlisted`), 'does not list it'],
  [signed(`${web.origin}/to-ftp`), 'other than an HTTP address'],
  [signed(`${web.origin}/to-nonsense`), 'other than an HTTP address'],
  [signed(`${unlisted.origin}/rows.csv`), 'does not list it'],
  [signed(`${untrusted.origin}/rows.csv`), 'is not trusted'],
  [signed(`https://127.0.0.1:${web.port}/rows.csv`), 'does not speak HTTPS'],
  [signed('http://127.0.0.1:port/rows.csv'), 'malformed'],
  [signed('ftp://127.0.0.1/rows.csv'), 'must start with'],
  [signed('s3://lake/rows.csv'), 'Credentials come from'],
])('%s, where the cause is "%s", shows none', (url, words) => {
  test('as a dataset', () => expectRefusal('/v1/datasets', { name: 'no', url }, words));
  test('as a source for Spark', () =>
    expectRefusal('/v1/trainings', onSpark({ url, format: 'csv' }), words));
});

test.each([
  [signed(`${web.origin}/empty`), 'is empty'],
  [signed(`${hdfs}/gone.csv`), 'no such file'],
  [signed('hdfs://127.0.0.1:8020/rows.csv'), 'through WebHDFS'],
  [`s3://lake/rows.csv?X-Amz-Signature=${SIGNATURE}`, 'no file with data'],
  [`s3://unlisted/rows.csv?X-Amz-Signature=${SIGNATURE}`, 'does not list it'],
])('%s, where the cause is "%s", shows none', (url, words) =>
  expectRefusal('/v1/datasets', { name: 'no', url }, words),
);

describe('a URL in the wrong place shows none', () => {
  const url = signed(`${web.origin}/moved`);
  test.each([
    ['/v1/datasets', { name: 'no', url: [url] }, 'Expected a string'],
    ['/v1/datasets', { name: 'no', url, options: url }, 'Expected an object'],
    ['/v1/datasets', { name: 'no', from: url }, 'A dataset is written as'],
    ['/v1/datasets', `{"name": "no", "url": "${url}",x: 1}`, 'not valid JSON'],
    ['/v1/datasets', `{"name": "no", "url": ["${url}",]}`, 'not valid JSON'],
    ['/v1/datasets', { name: 'no', sql: `FROM '${url}'` }, 'is not a dataset'],
    ['/v1/datasets', { name: 'no', sql: `FROM read_csv('${url}')` }, 'is not available'],
    ['/v1/datasets', { name: 'no', sql: `FROM 'a' 'b' '${url}' '${url}'` }, 'cannot be parsed'],
    ['/v1/datasets', { name: 'no', sql: `SELECT nothing, '${url}'` }, 'not found'],
    ['/v1/trainings', onSpark(url), 'Expected an object'],
    ['/v1/trainings', onSpark({ url: 'csv', format: url }), 'is not a choice'],
  ])('%s %j', expectRefusal);
});

test('Spark is given a copy of the file, and not its URL', async () => {
  const source = { url: signed(`${web.origin}/moved`), format: 'csv' };
  await expectRefusal('/v1/trainings', onSpark(source), 'Spark stopped');
  expect(readFileSync(given, 'utf8')).toContain('driver.py');
  expect(readFileSync(given, 'utf8')).not.toMatch(SECRET);
});

test('after all that, no list, job or line of the log has any', async () => {
  await service.http.put('/v1/models/churn/schedule', { cron: '@yearly' });
  const jobs = (await service.http.get('/v1/jobs')).body.items;
  expect(jobs.filter(({ state }) => state === 'failed').length).toBeGreaterThan(30);
  const paths = [
    ...['datasets', 'models', 'models/churn', 'models/churn/versions', 'schedules', 'jobs'],
    ...jobs.map(({ id }) => `jobs/${id}/events`),
  ].map((path) => `/v1/${path}`);
  for (const path of [...paths, '/metrics']) {
    const { status, text } = await service.http.get(path);
    expect([path, status, text]).toEqual([path, 200, expect.not.stringMatching(SECRET)]);
  }
  await service.command.stop();
  const { stdout, stderr } = service.command;
  for (const { id } of jobs) expect(stdout).toContain(id);
  expect(stdout + stderr).not.toMatch(SECRET);
});
