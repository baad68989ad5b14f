import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { freePort } from '../../services/platform/processes.ts';
import { draws, generated } from '../conformance/tables.ts';
import { finished, near, outcomeOf, SLOW } from '../spark/jobs.ts';
import { sparkSettings } from '../spark/settings.ts';
import { churnCsv, churnTraining } from '../support/churn.ts';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { serve } from '../support/remote-servers.ts';
import { useService } from '../support/service.ts';

/* The kinds of request that the Spark backend takes, each in one JVM and with no shared folder. */

const [home, lake] = [temporaryFolder(), temporaryFolder()];
const web = await serve((_, response) => response.end(churnCsv(120)));
const settings = sparkSettings(home);
const service = useService({
  ...settings,
  PIPEFIT_SPARK_MASTER: 'local[1]',
  PIPEFIT_SOURCES: `file://${lake},${web.origin}`,
});
const stranded = useService({
  ...settings,
  PIPEFIT_SPARK_MASTER: `spark://127.0.0.1:${await freePort()}`,
});

// Spark waits a minute for a master, so that job runs beside the others.
let strandedJob: string;
beforeAll(async () => {
  await stranded.http.upload('customers', churnCsv(20));
  const request = churnTraining({ backend: 'spark' });
  strandedJob = (await stranded.http.post('/v1/trainings', request)).body.id;
});
afterAll(() => {
  web.close();
  for (const folder of [home, lake]) removeFolder(folder);
});

const described = async (model: string) => (await service.http.get(`/v1/models/${model}`)).body;
const predicted = async (model: string, row: object) =>
  (await service.http.post(`/v1/models/${model}/predict`, row)).body;

const VISIT = { at: 'timestamp', day: 'date', place: 2, spend: 'double', kind: 'string' } as const;

function visits(rows: number, seed: number) {
  return generated(VISIT, { rows, seed }, (draw) => {
    const [hour, x, spend] = [draw.pick([10, 15, 23]), draw.normal(), draw.normal()];
    const day = `2024-03-${draw.pick([10, 11, 16, 31])}`;
    const lean = hour / 8 + x + spend + draw.normal();
    const kind = lean < 1 ? 'short' : lean < 2.5 ? 'usual' : 'long';
    return [`${day}T${hour}:30:00`, day, [x, draw.normal()], spend, kind];
  }).rows;
}

test(
  'times, vectors, a test dataset and a validation split give what the local backend gives',
  async () => {
    const options = { types: { at: 'timestamp', day: 'date', place: 'vector' } };
    for (const [name, rows] of Object.entries({ visits: visits(150, 1), later: visits(40, 2) })) {
      const lines = rows.map((row) => JSON.stringify(row)).join('\n');
      await service.http.job(`/v1/datasets?name=${name}&options=${JSON.stringify(options)}`, lines);
    }
    const statement = 'SELECT *, hour(at) AS hour, dayofweek(day) AS weekday FROM __THIS__';
    const inputCols = ['hour', 'weekday', 'place', 'level'];
    const stages = [
      { type: 'SQLTransformer', statement },
      { type: 'QuantileDiscretizer', inputCol: 'spend', outputCol: 'level', relativeError: 0 },
      { type: 'StringIndexer', inputCol: 'kind', outputCol: 'label' },
      { type: 'VectorAssembler', inputCols, outputCol: 'features' },
      { type: 'OneVsRest', classifier: { type: 'LogisticRegression', maxIter: 3 } },
    ];
    const grid = { 'QuantileDiscretizer.numBuckets': [2, 5] };
    const tuning = { type: 'TrainValidationSplit', seed: 3, grid };
    const request = { dataset: 'visits', testDataset: 'later', pipeline: { stages }, tuning };
    await service.http.train({ ...request, model: 'local' });
    const onSpark = { ...request, model: 'remote', backend: 'spark' };
    expect((await finished(service.http, '/v1/trainings', onSpark)).error).toBeNull();

    const { inputs, metrics, tuning: results } = await described('local');
    const remote = await described('remote');
    expect(remote).toMatchObject(near({ inputs, metrics, tuning: results }) as object);
    expect(remote.stages[1]).toMatchObject({ id: 'QuantileDiscretizer', type: 'Bucketizer' });
    const rows = visits(30, 3);
    expect(await predicted('remote', rows)).toEqual(await predicted('local', rows));
  },
  SLOW,
);

test(
  'a recommender trains on more rows than the sample, in the folds that a column gives',
  async () => {
    // Each rating of fold 1 is higher by 2. So either fold misses the other by 2, and a fit on both by 1.
    const draw = draws(1);
    const lines = Array.from({ length: 110_000 }, (_, i) => {
      const [user, item] = [20, 10].map((count) => Math.floor(count * draw.uniform()));
      return [user, item, 3 + 2 * (i % 2), i % 2].join();
    });
    writeFileSync(join(lake, 'ratings.csv'), ['who,what,stars,fold', ...lines].join('\n'));
    const columns = { userCol: 'who', itemCol: 'what', ratingCol: 'stars' };
    const small = { rank: 1, maxIter: 3, regParam: 1e-6, numUserBlocks: 1, numItemBlocks: 1 };
    const job = await finished(service.http, '/v1/trainings', {
      model: 'tastes',
      backend: 'spark',
      source: { url: `file://${lake}/ratings.csv`, format: 'csv' },
      pipeline: { stages: [{ type: 'ALS', ...columns, ...small }] },
      tuning: { type: 'CrossValidator', numFolds: 2, foldCol: 'fold' },
    });
    expect(job.error).toBeNull();
    expect(job.result.metrics.train.rmse).toBeCloseTo(1, 2);
    expect((await described('tastes')).tuning.results[0].metric).toBeCloseTo(2, 2);
    const { body } = await service.http.post('/v1/models/tastes/recommend', { user: 7, count: 1 });
    expect(body.items).toEqual([{ id: expect.any(Number), score: expect.closeTo(4, 1) }]);
  },
  SLOW,
);

test(
  'a source in parts trains, and its retraining is judged on rows that are new',
  async () => {
    const line = (x: number): object => ({ x, y: 3 * x + 1 });
    const addPart = (day: number, rows: object[]): void => {
      mkdirSync(join(lake, 'line', `day=${day}`), { recursive: true });
      const text = rows.map((row) => JSON.stringify(row)).join('\n');
      writeFileSync(join(lake, 'line', `day=${day}`, 'part-0.json'), text);
    };
    // At first the slope is 0, and then many more rows show the true one.
    addPart(1, [
      { x: 0, y: 1 },
      { x: 1, y: 4 },
      { x: 2, y: 1 },
    ]);
    const first = await finished(service.http, '/v1/trainings', {
      model: 'line',
      backend: 'spark',
      source: { url: `file://${lake}/line`, format: 'json' },
      pipeline: { stages: [{ type: 'RFormula', formula: 'y ~ x' }, { type: 'LinearRegression' }] },
    });
    expect(first.error).toBeNull();
    expect(first.result.metrics).toEqual(
      near({ train: { rmse: Math.SQRT2, mse: 2, r2: 0, mae: 4 / 3, var: 0 } }),
    );
    expect(await predicted('line', { x: 10 })).toEqual(near({ prediction: 2 }));

    addPart(
      2,
      Array.from({ length: 100 }, (_, i) => line(i + 3)),
    );
    const second = await finished(service.http, '/v1/models/line/retrain', {});
    expect(second.error).toBeNull();
    expect(second.result).toMatchObject({
      live: true,
      comparison: { verdict: 'better', rowCount: 50 },
    });
    // Only the row (2, 1) is off the line, by 6. With the 50 held back, 53 rows are left to share that.
    const { mse } = second.result.metrics.train;
    expect(mse * 53).toBeGreaterThan(30);
    expect(mse * 53).toBeLessThan(36);
    expect(
      (await service.http.put('/v1/models/line/schedule', { cron: '0 0 29 2 *' })).status,
    ).toBe(200);
  },
  SLOW,
);

test(
  "Spark's failure is a readable problem, with no trace of the URL's secrets",
  async () => {
    const url = `${web.origin.replace('//', '//me:hunter2@')}/rows.csv?token=hunter2`;
    const stages = [{ id: 'gaps', type: 'VectorAssembler', inputCols: ['age'], outputCol: 'v' }];
    const { error } = await finished(service.http, '/v1/trainings', {
      model: 'failing',
      backend: 'spark',
      source: { url, format: 'csv' },
      pipeline: { stages: [...stages, { type: 'MinMaxScaler', inputCol: 'v', outputCol: 'w' }] },
    });
    expect(error).toMatchObject({ status: 422, code: 'spark-failed' });
    expect(error.detail).toMatch(
      /^Spark failed while fitting MinMaxScaler: Encountered null [^\n]*$/,
    );
    expect(JSON.stringify(error) + service.command.stdout).not.toContain('hunter2');
  },
  SLOW,
);

test(
  'a master that does not answer fails the job, which says so',
  async () => {
    const { error } = await outcomeOf(stranded.http, strandedJob);
    expect(error).toMatchObject({ status: 502, code: 'spark-unavailable' });
    expect(error.detail).toContain('All masters are unresponsive');
  },
  SLOW,
);
