import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { EVALUATORS } from '../../engine/evaluation/catalogue.ts';
import { NOT_IN_SPARK } from '../../engine/formats/spark/catalogue.ts';
import { STAGES } from '../../engine/pipeline/catalogue.ts';
import type { Stores } from '../../services/domain/context.ts';
import { shownSource } from '../../services/domain/models/cluster-source.ts';
import { trainingRequestSchema } from '../../services/domain/models/training-request.ts';
import { checkTraining } from '../../services/domain/models/trainings.ts';
import { isRunning } from '../../services/platform/processes.ts';
import { readSettings } from '../../services/platform/settings.ts';
import { sparkEnvironment } from '../../services/worker/spark/launch.ts';
import { churnCsv, churnTraining } from '../support/churn.ts';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { PATIENTLY, useService } from '../support/service.ts';

/* All of the Spark backend that needs no JVM. */

const home = temporaryFolder();
afterAll(() => removeFolder(home));
const service = useService({
  PIPEFIT_SPARK_MASTER: 'local[1]',
  PIPEFIT_SOURCES: 's3://lake/raw,hdfs://127.0.0.1:8020/lake,file:///mnt/lake',
  PIPEFIT_JOB_MEMORY_MB: '128',
  SPARK_HOME: home,
});

beforeAll(async () => {
  await service.http.upload('customers', churnCsv(60));
  await service.http.upload('odd', 'a.b,x,n,yes,who\n1.5,2.5,1,true,ann\n2.5,0.5,0,false,bo\n');
});

const onSpark = (changes: object = {}): object => churnTraining({ backend: 'spark', ...changes });
const onSource = (url: string, changes: object = {}): object =>
  onSpark({ dataset: undefined, source: { url, format: 'csv' }, ...changes });
const assembler = { type: 'VectorAssembler', inputCols: ['x'], outputCol: 'features' };
const als = { type: 'ALS', userCol: 'n', itemCol: 'n2', ratingCol: 'x' };
const secondId = { type: 'SQLTransformer', statement: 'SELECT *, n + 1 AS n2 FROM __THIS__' };

async function expectRefusal(request: object, pointer: string, words: string): Promise<string> {
  const { status, body, text } = await service.http.post('/v1/trainings', request);
  expect({ status, ...body.errors?.[0] }).toEqual({
    status: 422,
    pointer,
    detail: expect.stringContaining(words),
  });
  return text;
}

test('without a master, the refusal names the setting', async () => {
  const stores = { settings: readSettings({}) } as Stores;
  await expect(checkTraining(stores, trainingRequestSchema.parse(onSpark()))).rejects.toMatchObject(
    {
      details: { status: 422, detail: expect.stringContaining('PIPEFIT_SPARK_MASTER') },
    },
  );
});

test.each<[string, object[], string]>([
  ['Spark has no IsolationForest', [assembler, { type: 'IsolationForest' }], '1/type'],
  [
    '"yes", which is of type boolean',
    [assembler, { type: 'LinearSVC', labelCol: 'yes' }],
    '1/labelCol',
  ],
  [
    '"n", which is of type long',
    [{ type: 'Binarizer', inputCol: 'n', outputCol: 'b' }],
    '0/inputCol',
  ],
  ['a dot or a backtick', [{ ...assembler, inputCols: ['a.b'] }], '0/inputCols'],
  ['no backticks', [{ type: 'RFormula', formula: 'n ~ `x`' }], '0/formula'],
  ['"who", which is of type string', [{ ...als, itemCol: 'who' }], '0/itemCol'],
  ['needs a ratingCol', [secondId, { ...als, ratingCol: '' }], '1/ratingCol'],
])('what Spark lacks is refused by name: %s', async (words, stages, place) => {
  const request = onSpark({ dataset: 'odd', pipeline: { stages } });
  await expectRefusal(request, `/pipeline/stages/${place}`, words);
  const local = await service.http.post('/v1/trainings?dryRun=true', {
    ...request,
    backend: 'local',
  });
  expect(local.status).toBe(200);
});

test('so is a value in a grid, and the default evaluator of implicit feedback', async () => {
  const formula = [{ type: 'RFormula' }, { type: 'LinearRegression' }];
  const tuning = { type: 'CrossValidator', grid: { 'RFormula.formula': ['x ~ n', 'x ~ -1 + n'] } };
  const tuned = onSpark({ dataset: 'odd', pipeline: { stages: formula }, tuning });
  await expectRefusal(tuned, '/tuning/grid/RFormula.formula/1', 'a leading "-"');
  const stages = [secondId, { ...als, implicitPrefs: true }];
  await expectRefusal(
    onSpark({ dataset: 'odd', pipeline: { stages } }),
    '/evaluator/type',
    'RankingEvaluator',
  );
});

test.each([
  ['/srv/private.csv', 'must start with'],
  ['jdbc:postgresql://127.0.0.1/db?password=hunter2', 'must start with'],
  ['file:///srv/private.csv', 'does not list'],
  ['file:///mnt/lake-private/a.csv', 'does not list'],
  ['s3://lake/rawer', 'does not list'],
  ['hdfs://127.0.0.1:9000/lake/a', 'does not list'],
  ['file:///mnt/lake/../private', 'cannot have ".."'],
  ['file:///mnt/lake/{..,a}/private', 'cannot have ".."'],
  ['hdfs://127.0.0.1:8020/lake/%2e%2e/private', 'cannot have ".."'],
  ['s3://key:hunter2@lake/raw/a', 'Credentials come from'],
  ['s3://lake/raw/a?token=hunter2', 'Credentials come from'],
  ['http://me:hunter2@127.0.0.1:port/a', 'malformed'],
])('the source %s is refused', async (url, words) => {
  expect(await expectRefusal(onSource(url), '/source/url', words)).not.toContain('hunter2');
  expect(service.command.stdout).not.toContain('hunter2');
});

test('the rest of a request with a source is checked at once', async () => {
  const url = 's3a://lake/raw/2024/*.csv';
  expect((await service.http.post('/v1/trainings?dryRun=true', onSource(url))).status).toBe(200);
  await expectRefusal(
    onSource(url, { source: { url, format: 'jdbc' } }),
    '/source/format',
    'parquet',
  );
  await expectRefusal(onSource(url, { dataset: 'odd' }), '/source', 'not both');
  await expectRefusal(onSource(url, { backend: 'local' }), '/source', 'Only the backend "spark"');
  await expectRefusal(onSpark({ dataset: undefined }), '/dataset', 'required');
  const staged = (stage: object): object => onSource(url, { pipeline: { stages: [stage] } });
  await expectRefusal(staged({ type: 'KMeans', kk: 2 }), '/pipeline/stages/0/kk', '"k"');
  await expectRefusal(
    staged({ type: 'IsolationForest' }),
    '/pipeline/stages/0/type',
    'Spark has no',
  );
});

test('a missing spark-submit fails the job, and says what to set', async () => {
  const { status, body } = await service.http.post('/v1/trainings?wait=100', onSpark());
  expect([status, body.code]).toEqual([502, 'spark-unavailable']);
  expect(body.detail).toContain(`${home}/bin/spark-submit cannot be run (ENOENT). Set SPARK_HOME`);
});

test("all that spark-submit started ends when the job's process is killed", async () => {
  const record = join(home, 'started');
  const script = `#!/bin/sh
(trap '' TERM; exec sleep 100) &
echo $$ $! > ${record}.$$ && mv -n ${record}.$$ ${record}
wait`;
  mkdirSync(join(home, 'bin'));
  writeFileSync(join(home, 'bin/spark-submit'), script, { mode: 0o755 });
  const { id } = (await service.http.post('/v1/trainings', onSpark())).body;
  await expect.poll(() => existsSync(record), PATIENTLY).toBe(true);
  const started = readFileSync(record, 'utf8').split(' ').map(Number);
  expect(started.map(isRunning)).toEqual([true, true]);
  const { child } = service.command.logs.find((line) => line.jobId === id && line.child) ?? {};
  process.kill(Number(child), 'SIGKILL');
  await expect.poll(() => started.map(isRunning), PATIENTLY).toEqual([false, false]);
  await service.http.post(`/v1/jobs/${id}/cancel`);
});

test('a source on the web is shown without its credentials', () => {
  const source = {
    url: 'https://me:secret@files.example/a.csv?token=secret',
    format: 'csv',
  } as const;
  expect(shownSource(source).url).toBe('https://files.example/a.csv');
});

test('a table too large for a local training is refused with the estimate, and taken for Spark', async () => {
  const names = Array.from({ length: 32 }, (_, i) => `x${i}`);
  const values = names.map((name, i) => `(100 + (range + ${i}) % 7)::DOUBLE AS ${name}`);
  await service.http.job('/v1/datasets', {
    name: 'wide',
    sql: `SELECT ${values} FROM range(262144)`,
  });
  const pipeline = { stages: [{ ...assembler, inputCols: names }, { type: 'KMeans' }] };
  // A matrix of 64 MB.
  await expectRefusal(churnTraining({ dataset: 'wide', pipeline }), '/dataset', 'about 360 MB');
  const dry = await service.http.post(
    '/v1/trainings?dryRun=true',
    onSpark({ dataset: 'wide', pipeline }),
  );
  expect(dry.status).toBe(200);
});

test("Spark gets none of the service's secrets, and the AWS keys only for S3", () => {
  const environment = {
    JAVA_HOME: '/java',
    PIPEFIT_ADMIN_KEY: 'a',
    PIPEFIT_DATABASE_URL: 'b',
    PGPASSWORD: 'c',
    AWS_SECRET_ACCESS_KEY: 'd',
  };
  const passed = (url: string): string[] =>
    Object.keys(sparkEnvironment(environment, [url])).filter((name) => name in environment);
  expect(passed('hdfs://host/a')).toEqual(['JAVA_HOME']);
  expect(passed('s3a://lake/a')).toEqual(['JAVA_HOME', 'AWS_SECRET_ACCESS_KEY']);
});

test('the built driver lists each stage and evaluator that Spark has', () => {
  const path = '../../dist/services/worker/spark/pipefit_spark/specs.py';
  const words = readFileSync(new URL(path, import.meta.url), 'utf8').split(/\W+/);
  const unlisted = [...STAGES, ...EVALUATORS].filter(({ type }) => !words.includes(type));
  expect(unlisted.map(({ type }) => type)).toEqual([...NOT_IN_SPARK]);
});
