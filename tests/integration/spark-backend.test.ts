import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { finished, near, SLOW } from '../spark/jobs.ts';
import { CUSTOMER, churnCsv, churnTraining } from '../support/churn.ts';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { startSpark } from '../support/servers.ts';
import { PATIENTLY, useService } from '../support/service.ts';

/* The Spark backend on a standalone master with two workers. */

const shared = temporaryFolder();
const spark = await startSpark();
const service = useService({ ...spark.environment, PIPEFIT_SPARK_SHARED: shared });

beforeAll(() => service.http.upload('customers', churnCsv(300)));
afterAll(async () => {
  await spark.stop();
  removeFolder(shared);
});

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
    const job = await finished(service.http, '/v1/trainings', {
      ...request,
      model: 'remote',
      backend: 'spark',
    });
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
