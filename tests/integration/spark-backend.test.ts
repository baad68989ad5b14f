import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CUSTOMER, churnCsv, churnTraining } from '../support/churn.ts';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { serve } from '../support/remote-servers.ts';
import { startSpark } from '../support/servers.ts';
import { PATIENTLY, useService } from '../support/service.ts';

const SLOW = 600_000;

const [shared, lake] = [temporaryFolder(), temporaryFolder()];
const web = await serve((_, response) => response.end(churnCsv(120)));
const spark = await startSpark();
const service = useService({
  ...spark.environment,
  PIPEFIT_SPARK_SHARED: shared,
  PIPEFIT_SOURCES: `file://${lake},${web.origin}`,
});

beforeAll(() => service.http.upload('customers', churnCsv(300)));
afterAll(async () => {
  web.close();
  await spark.stop();
  for (const folder of [shared, lake]) removeFolder(folder);
});

async function finished(path: string, request: object) {
  const { id } = (await service.http.post(path, request)).body;
  for (;;) {
    const { body } = await service.http.get(`/v1/jobs/${id}?wait=100`);
    if (body.finishedAt) return body;
  }
}

/** `value`, with each number matched to six places, as linear fits agree with Spark's. */
function near(value: unknown): unknown {
  if (typeof value === 'number') return expect.closeTo(value, 6);
  if (Array.isArray(value)) return value.map(near);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, near(item)]));
}

const described = async (model: string) => (await service.http.get(`/v1/models/${model}`)).body;
const predicted = async (model: string, row: object) =>
  (await service.http.post(`/v1/models/${model}/predict`, row)).body;

/** The keeper, the JVM and Python all name the driver's folder, which is in the service's. */
function driverProcesses(): string[] {
  const all = execFileSync('ps', ['-eww', '-o', 'args'], { encoding: 'utf8' }).split('\n');
  return all.filter((line) => line.includes('driver.py') && line.includes(service.dataDir));
}

test(
  'a tuned training gives the version that the local backend gives',
  async () => {
    // Each fold has ids that its training rows lack, so the first two trials fail.
    const grid = {
      'StringIndexer.inputCol': ['id', 'plan'],
      'LogisticRegression.regParam': [3, 0.01],
    };
    const tuning = { type: 'CrossValidator', numFolds: 2, seed: 5, parallelism: 2, grid };
    const request = churnTraining({ tuning }, { 4: { maxIter: 5 } });
    await service.http.train({ ...request, model: 'local' });
    const job = await finished('/v1/trainings', { ...request, model: 'remote', backend: 'spark' });
    expect(job.error).toBeNull();

    const [local, remote] = [await described('local'), await described('remote')];
    expect(job.result).toMatchObject({
      model: 'remote@1',
      live: true,
      metrics: near(local.metrics),
    });
    expect(job.result.timings.fitMs).toBeGreaterThan(0);
    for (const result of local.tuning.results.slice(0, 2)) result.error = undefined;
    for (const result of remote.tuning.results.slice(0, 2)) {
      expect(result.error).toContain('Spark failed on fold 1 of 2: Unseen label');
      result.error = undefined;
    }
    const comparable = ({ dataset, evaluator, inputs, metrics, tuning, stages }: typeof local) => ({
      ...{ dataset, evaluator, inputs, metrics, tuning },
      stages: stages.map(({ summary: _, ...stage }: { summary: unknown }) => stage),
    });
    expect(comparable(remote)).toEqual(near(comparable(local)));
    expect(remote.training.backend).toBe('spark');
    expect(await predicted('remote', CUSTOMER)).toEqual(near(await predicted('local', CUSTOMER)));
    expect((await service.http.get('/v1/models/remote/drift')).body.columns).toHaveLength(3);
    expect([driverProcesses(), readdirSync(shared)]).toEqual([[], []]);
  },
  SLOW,
);

test(
  'a source in parts trains, and its retraining is judged on rows that are new',
  async () => {
    const line = (x: number): object => ({ x, y: 3 * x + 1 });
    const addPart = (day: number, rows: object[]): void => {
      mkdirSync(join(lake, `day=${day}`));
      const text = rows.map((row) => JSON.stringify(row)).join('\n');
      writeFileSync(join(lake, `day=${day}`, 'part-0.json'), text);
    };
    // At first the slope is 0, and then many more rows show the true one.
    addPart(1, [
      { x: 0, y: 1 },
      { x: 1, y: 4 },
      { x: 2, y: 1 },
    ]);
    const first = await finished('/v1/trainings', {
      model: 'line',
      backend: 'spark',
      source: { url: `file://${lake}`, format: 'json' },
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
    const second = await finished('/v1/models/line/retrain', {});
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
    const { error } = await finished('/v1/trainings', {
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
  'a cancel leaves no process, no application and no file',
  async () => {
    const request = churnTraining({ model: 'cancelled', backend: 'spark' });
    const { id } = (await service.http.post('/v1/trainings', request)).body;
    const progress = async () => (await service.http.get(`/v1/jobs/${id}`)).body.progress?.message;
    const cores = async () => (await spark.status()).activeapps.map((app) => app.cores);
    await expect.poll(progress, { ...PATIENTLY, timeout: SLOW }).toBe('reading the rows');
    await expect.poll(cores, PATIENTLY).toEqual([2]);
    expect(driverProcesses().length).toBeGreaterThanOrEqual(3);
    expect(readdirSync(shared)).toHaveLength(1);

    await service.http.post(`/v1/jobs/${id}/cancel`);
    await expect.poll(driverProcesses, PATIENTLY).toEqual([]);
    await expect.poll(cores, PATIENTLY).toEqual([]);
    expect(readdirSync(shared)).toEqual([]);
    expect((await service.http.get('/v1/models/cancelled')).status).toBe(404);
  },
  SLOW,
);
