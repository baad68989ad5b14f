import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { certificateFor } from '../support/certificate.ts';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { serve, serveWebHdfs } from '../support/remote-servers.ts';
import { useService } from '../support/service.ts';

const files = new Map([['/open/fixed.csv', 'n\n1\n']]);
const web = await serve(({ pathname }, response) =>
  response.writeHead(files.has(pathname) ? 200 : 404).end(files.get(pathname)),
);
const { nameNode, dataNode } = await serveWebHdfs({
  '/out/part-00000.csv': 'n\n1\n',
  '/out/part-00001.csv': 'n\n2\n',
  '/out/_SUCCESS': '',
});
const [trusted, misnamed, unknown] = await Promise.all(
  ['127.0.0.1', '127.0.0.2', '127.0.0.1'].map(certificateFor),
);
const secure = await Promise.all(
  [trusted, misnamed, unknown].map((certificate) =>
    serve((_, response) => response.end('n\n4\n5\n'), certificate),
  ),
);
const folder = temporaryFolder();
const authorities = join(folder, 'authorities.pem');
writeFileSync(authorities, `${trusted.cert}\n${misnamed.cert}`);
afterAll(() => {
  for (const server of [web, nameNode, dataNode, ...secure]) server.close();
  removeFolder(folder);
});

const hdfs = `webhdfs://127.0.0.1:${nameNode.port}`;
const service = useService({
  PIPEFIT_SOURCES: `${web.origin}/open, ${hdfs}, ${dataNode.origin}, ${secure.map(({ origin }) => origin)}`,
  NODE_EXTRA_CA_CERTS: authorities,
});
const create = (body: object) => service.http.job('/v1/datasets', body);
const refresh = (name: string) => service.http.job(`/v1/datasets/${name}/refresh`);
const valuesOf = async (reference: string) =>
  (await service.http.get(`/v1/datasets/${reference}/rows`)).body.items.map(({ n }) => n);

test('a folder in HDFS becomes one dataset', async () => {
  await create({ name: 'parts', url: `${hdfs}/out` });
  expect(await valuesOf('parts')).toEqual([1, 2]);
});

test('a file is fetched over HTTPS from a server whose certificate is trusted', async () => {
  await create({ name: 'secure', url: `${secure[0].origin}/a.csv` });
  expect(await valuesOf('secure')).toEqual([4, 5]);
});

test.each([
  ['for another host', secure[1], 'ERR_TLS_CERT_ALTNAME_INVALID'],
  ['from an unknown authority', secure[2], 'DEPTH_ZERO_SELF_SIGNED_CERT'],
])('a server with a certificate %s is sent no request', async (_, { origin, requests }, code) => {
  const { body } = await service.http.post('/v1/datasets?wait=60', { name: 'no', url: origin });
  expect(body.detail).toContain(`its certificate is not trusted (${code})`);
  expect(requests).toEqual([]);
});

test.each([`${web.origin}/opened.csv`, 's3://unlisted/a.csv'])('%s is not listed', async (url) => {
  const { body } = await service.http.post('/v1/datasets?wait=60', { name: 'no', url });
  expect(body).toMatchObject({ status: 422, code: 'source-not-allowed' });
  expect(web.requests.map(({ url }) => url)).not.toContain('/opened.csv');
});

describe('refreshing', () => {
  test('follows queries back to a URL, and adds versions only where rows changed', async () => {
    const publish = (text: string) => files.set('/open/raw.csv', text);
    publish('n\n1\n-1\n');
    await create({ name: 'raw', url: `${web.origin}/open/raw.csv` });
    await create({ name: 'clean', sql: 'FROM raw WHERE n > 0' });
    await create({ name: 'doubled', sql: 'SELECT 2 * n AS n FROM clean UNION ALL FROM "raw@1"' });
    expect(await refresh('doubled')).toMatchObject({ dataset: 'doubled@1', changed: false });

    publish('n\r\n1\r\n-1\r\n');
    expect(await refresh('raw')).toMatchObject({ dataset: 'raw@1', changed: false });

    publish('n\n1\n-2\n');
    expect(await refresh('doubled')).toMatchObject({ dataset: 'doubled@1', changed: false });
    expect(await valuesOf('raw@2')).toEqual([1, -2]);

    publish('n\n1\n5\n');
    expect(await refresh('doubled')).toMatchObject({ dataset: 'doubled@2', changed: true });
    expect(await valuesOf('doubled')).toEqual([2, 10, 1, -1]);
    const { body } = await service.http.get('/v1/datasets/doubled');
    expect(body.source.datasets).toEqual(['clean@2', 'raw@1']);
  });

  test('sees a new upload, and names a source that has gone', async () => {
    await service.http.upload('base', 'n\n1\n');
    await create({ name: 'view', sql: 'FROM base' });
    await service.http.upload('base', 'n\n2\n');
    await refresh('view');
    expect(await valuesOf('view')).toEqual([2]);
    await service.http.delete('/v1/datasets/base');
    const { body } = await service.http.post('/v1/datasets/view/refresh?wait=60');
    expect(body).toMatchObject({
      status: 422,
      detail: expect.stringMatching(
        /query of "view" cannot be run again.*"view@2".*no dataset "base"/,
      ),
    });
  });

  test('does not apply a query to its own result', async () => {
    await service.http.upload('own', 'n\n1\n');
    await create({ name: 'own', sql: 'SELECT n + 1 AS n FROM own' });
    expect(await refresh('own')).toMatchObject({ dataset: 'own@2', changed: false });
  });

  test('runs a query again if it reads the clock', async () => {
    await create({ name: 'clock', sql: 'SELECT now() AS n' });
    expect(await refresh('clock')).toMatchObject({ dataset: 'clock@2', changed: true });
  });
});
