import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { TOLERANCES } from '../conformance/case.ts';
import { deviation } from '../conformance/deviation.ts';
import { askNetworkx } from '../graph/ask.ts';
import { askSpark } from '../spark/ask.ts';
import { publicData, workflow } from '../support/public-data.ts';
import { startS3 } from '../support/servers.ts';
import { useService } from '../support/service.ts';
import { dense, sparse } from '../support/tables.ts';

const s3 = await startS3('store', 'lake');
afterAll(() => s3.stop());
const service = useService({ ...s3.environment, PIPEFIT_SOURCES: 's3://lake/raw,s3://absent' });
const create = (body: object) => service.http.job('/v1/datasets', body);

describe('S3', () => {
  const put = (key: string, body: string) =>
    fetch(`http://127.0.0.1:${s3.port}/lake/${encodeURI(key)}`, {
      method: 'PUT',
      body: Buffer.from(body),
    });

  beforeAll(async () => {
    await put('raw/one 50%.csv', 'n\n7\n');
    await put('raw/table/part-1.csv', 'n\n2\n');
    await put('raw/table/part-0.csv', 'n\n1\n');
    await put('raw/table/_SUCCESS', 'done');
    await put('raw/table2/part-0.csv', 'n\n9\n');
    await put('raw-private/a.csv', 'n\n9\n');
  });

  test.each([
    ['s3://lake/raw/one 50%.csv', [7]],
    ['s3://lake/raw/table', [1, 2]],
    ['s3a://lake/raw/table/', [1, 2]],
  ])('reads %s', async (url, values) => {
    await create({ name: 'fetched', url });
    const { body } = await service.http.get('/v1/datasets/fetched/rows');
    expect(body.items).toEqual(values.map((n) => ({ n })));
  });

  test.each([
    ['s3://lake/raw-private/a.csv', 'PIPEFIT_SOURCES does not list it'],
    ['s3://store/pipefit', 'PIPEFIT_SOURCES does not list it'],
    ['s3://lake/raw/nothing.csv', 'no file with data'],
    ['s3://absent/a.csv', 'no such bucket'],
  ])('refuses %s', async (url, reason) => {
    const { body } = await service.http.post('/v1/datasets?wait=60', { name: 'no', url });
    expect(body).toMatchObject({ status: 422, detail: expect.stringContaining(reason) });
  });
});

describe('beside Spark', () => {
  const near = (value: number) => expect.closeTo(value, 9);
  let fares;
  let query;
  let parquet;
  let uploaded;
  // Enough rows for dictionaries, compression and a second row group.
  const orders = Array.from({ length: 70_000 }, (_, i) => ({
    id: i,
    price: i % 9 === 0 ? null : (i % 1000) / 8,
    note: `order number ${i}`,
    city: ['Seoul', 'Zürich', null][i % 3],
    day: `2024-02-${10 + (i % 20)}`,
    paid: i % 5 === 0,
  }));
  const download = async (name: string): Promise<string> => {
    const path = join(service.dataDir, `${name}.parquet`);
    const response = await fetch(`${service.http.url}/v1/datasets/${name}/download?format=parquet`);
    writeFileSync(path, new Uint8Array(await response.arrayBuffer()));
    return path;
  };

  beforeAll(async () => {
    const clean = workflow('taxi-clean');
    const trips = publicData('taxi-trips.csv');
    await service.http.upload('trips', readFileSync(trips));
    fares = await create(clean);

    await create({
      name: 'kinds',
      sql: `FROM (VALUES
        (${dense('[1, 2]')}, TIMESTAMP '2024-02-29 10:00:00.5', DATE '2024-02-29', ['a'], 1, 'x', true),
        (${sparse(2, '[1]', '[3]')}, NULL, NULL, [NULL], NULL, NULL, NULL),
        (NULL, NULL, NULL, NULL, NULL, NULL, NULL)) t(v, "at", "day", tags, n, "it's", b)`,
    });
    await service.http.upload(
      'orders',
      [Object.keys(orders[0]), ...orders.map(Object.values)].join('\n'),
    );

    const { replies } = await askSpark([
      { ask: 'query', path: trips, table: 'trips', sql: clean.sql },
      { ask: 'parquet', path: await download('kinds') },
      { ask: 'parquet', path: await download('orders') },
    ]);
    [query, parquet, uploaded] = replies;
  }, 600_000);

  test("the cleaned taxi trips have the figures of Spark's describe", () => {
    const { summary, ...columns } = query.describe;
    const described = Object.entries(columns).map(([name, figures]) => ({
      name,
      ...Object.fromEntries(summary.map((figure, i) => [figure, near(Number(figures[i]))])),
    }));
    expect(summary).toEqual(['count', 'mean', 'stddev', 'min', 'max']);
    expect(fares).toMatchObject({ dataset: 'fares@1', columns: described });
  });

  test.each(['pearson', 'spearman'])("and Spark's %s correlations", async (method) => {
    const { body } = await service.http.get(`/v1/datasets/fares/correlations?method=${method}`);
    expect(body.matrix).toEqual(query.correlations[method].map((row) => row.map(near)));
  });

  test('Spark reads the Parquet file that a CSV upload became', () => {
    expect(Object.values(uploaded.types)).toEqual([
      'bigint',
      'double',
      'string',
      'string',
      'date',
      'boolean',
    ]);
    for (const name of Object.keys(orders[0]))
      expect(uploaded.columns[name]).toEqual(orders.map((order) => order[name]));
  });

  test('Spark reads a Parquet download, with its vectors', () => {
    expect(parquet.types).toEqual({
      v: 'vector',
      at: 'timestamp',
      day: 'date',
      tags: 'array<string>',
      n: 'bigint',
      "it's": 'string',
      b: 'boolean',
    });
    expect(parquet.columns).toMatchObject({
      v: [[1, 2], [0, 3], null],
      at: ['2024-02-29T10:00:00.500000', null, null],
      tags: [['a'], [null], null],
    });
  });
});

test('PageRank on the flight routes agrees with NetworkX', async () => {
  const file = readFileSync(publicData('flight-routes.csv'), 'utf8');
  const lines = file.trim().split(/\r?\n/).slice(1);
  const edges = lines.map((line) => {
    const [to, from, count] = line.match(/"[^"]*"|[^,]+/g).map((cell) => cell.replaceAll('"', ''));
    return [from, to, Number(count)];
  });
  const algorithms = [{ type: 'PageRank' }, { type: 'PageRank', weightCol: 'count' }];
  const { replies } = await askNetworkx(algorithms.map((algorithm) => ({ edges, algorithm })));

  await service.http.upload('routes', file);
  const ends = { edges: 'routes', srcCol: 'ORIGIN_COUNTRY_NAME', dstCol: 'DEST_COUNTRY_NAME' };
  for (const [i, algorithm] of algorithms.entries()) {
    await service.http.job('/v1/graph-analyses', { ...ends, algorithm, output: 'countries' });
    const { id, pagerank } = replies[i];
    const expected = id.map((country, k) => ({ id: country, pagerank: pagerank[k] }));
    expect(expected.length).toBeGreaterThan(100);
    const { size, where } = deviation(await service.http.rows('countries'), expected);
    expect(size, where).toBeLessThanOrEqual(TOLERANCES.converged);
  }
});
