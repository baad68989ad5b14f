import { beforeAll, describe, expect, test } from 'vitest';
import { CUSTOMER, churnCsv, churnTraining } from '../support/churn.ts';
import { Service, useService } from '../support/service.ts';

const service = useService({ PIPEFIT_QUERY_SECONDS: '600', PIPEFIT_JOB_MEMORY_MB: '128' });
const query = async (sql: string) => (await service.http.post('/v1/queries', { sql })).body;
const save = (name: string, sql: string) => service.http.job('/v1/datasets', { name, sql });

beforeAll(async () => {
  await service.http.upload('trips', 'zone,fare\na,1\n');
  await service.http.upload('trips', 'zone,fare\na,2\nb,3\na,4\n');
});

describe('a preview', () => {
  test('joins versions, and saves nothing', async () => {
    const objects = service.objects;
    expect(
      await query(
        'SELECT zone, sum(t.fare - o.fare) AS rise FROM trips t JOIN "trips@1" o USING (zone) GROUP BY 1;',
      ),
    ).toEqual({
      columns: [
        { name: 'zone', type: 'string' },
        { name: 'rise', type: 'long' },
      ],
      items: [{ zone: 'a', rise: 4 }],
      truncated: false,
      warnings: [],
    });
    expect(service.objects).toEqual(objects);
  });

  test('names repeated columns as the saved query does', async () => {
    const sql = 'SELECT zone, * FROM trips';
    for (const { columns } of [await query(sql), await save('repeated', sql)]) {
      expect(columns.map(({ name }) => name)).toEqual(['zone', 'zone_2', 'fare']);
    }
  });

  test('gives the first 1,000 rows', async () => {
    const { items, truncated } = await query('SELECT range AS n FROM range(1500) ORDER BY n DESC');
    expect([items.length, items[0].n, items[999].n, truncated]).toEqual([1000, 1499, 500, true]);
  });
});

test('a saved query remembers its text and the versions that it read', async () => {
  const sql = 'SELECT fare FROM trips WHERE fare > 2 -- dear ones';
  expect(await save('dear', sql)).toMatchObject({ dataset: 'dear@1', rowCount: 2 });
  const { body } = await service.http.get('/v1/datasets/dear');
  expect(body.source).toEqual({ type: 'sql', sql, datasets: ['trips@2'] });
});

test('a saved query with no rows says so', async () => {
  const { rowCount, warnings } = await save('none', 'FROM trips WHERE fare < 0');
  expect([rowCount, warnings]).toEqual([0, ['The dataset has no rows.']]);
  expect((await service.http.get('/v1/datasets/none/download')).text).toBe('zone,fare\n');
});

test.each([
  ['FROM trip', 'Did you mean "trips"?'],
  ['FROM "trips@7"', 'has no version 7'],
  ['FROM duckdb_views', 'no dataset "duckdb_views"'],
  [`FROM './trips.csv'`, 'is not a dataset'],
  ['DELETE FROM trips', 'Only a SELECT'],
  ['SELECT fair FROM trips', '"fare"'],
  ['SELECT `fare` FROM trips', 'double quotes, not backticks'],
  ['SELECT `the fare` FROM trips', 'double quotes, not backticks'],
  ['SELECT collect_set(fare) FROM trips', "other names for some of Spark's functions"],
  ['SELECT * EXCEPT (fare) FROM trips', 'write * EXCLUDE'],
  ['FROM trips WHERE zone = "north"', 'put it in single quotes'],
  ['SELECT * FROM taxi-trips', 'write it as "taxi-trips"'],
  ['SELECT * FROM trips@1', 'write it as "trips@1"'],
  ['SELECT zone::INT FROM trips', 'Could not convert'],
])('%s is refused, previewed or saved', async (sql, reason) => {
  const refusal = {
    status: 422,
    errors: [{ pointer: '/sql', detail: expect.stringContaining(reason) }],
  };
  expect(await query(sql)).toMatchObject(refusal);
  const saved = await service.http.post('/v1/datasets?wait=60', { name: 'bad', sql });
  expect(saved.body).toMatchObject(refusal);
  expect((await service.http.get('/v1/datasets/bad')).status).toBe(404);
});

describe('limits', () => {
  const ENDLESS = 'SELECT sum(hash(range)) FROM range(1000000000000)';

  test('keep queries from holding up predictions and pages, and free their turns', async () => {
    await service.http.upload('customers', churnCsv());
    await service.http.train(churnTraining());
    const caller = new AbortController();
    const request = {
      method: 'POST',
      body: JSON.stringify({ sql: ENDLESS }),
      signal: caller.signal,
    };
    const endless = Promise.allSettled(
      [1, 2].map(() => fetch(`${service.http.url}/v1/queries`, request)),
    );
    expect((await service.http.get('/v1/datasets/trips/rows')).status).toBe(200);
    expect((await service.http.post('/v1/models/churn/predict', CUSTOMER)).status).toBe(200);
    caller.abort();
    await endless;
    expect((await query('SELECT 1 AS fine')).items).toEqual([{ fine: 1 }]);
  });

  test('end a query that runs too long', async ({ onTestFinished }) => {
    const hasty = new Service({ PIPEFIT_QUERY_SECONDS: '1' });
    onTestFinished(() => hasty.remove());
    await hasty.start();
    const { body } = await hasty.http.post('/v1/queries', { sql: ENDLESS });
    expect(body).toMatchObject({ code: 'too-costly', detail: expect.stringContaining('1 s') });
  });

  test('end a query whose one value is larger than its memory', async () => {
    const sql = `SELECT md5(repeat(zone, 1000000000)) FROM trips`;
    const refusal = { code: 'too-costly', detail: expect.stringContaining('memory') };
    expect(await query(sql)).toMatchObject(refusal);
    const saved = await service.http.post('/v1/datasets?wait=60', { name: 'huge', sql });
    expect(saved.body).toMatchObject(refusal);
    expect((await query('SELECT 1 AS fine')).items).toEqual([{ fine: 1 }]);
  });
});
