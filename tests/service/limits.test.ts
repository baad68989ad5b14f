import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import {
  ASSEMBLER,
  counting,
  expansion,
  expectRefusal,
  hasher,
  nested,
  SMALL_CSV,
  selecting,
  training,
  wideCsv,
} from '../support/limits.ts';
import { holdTrainings } from '../support/locks.ts';
import { EVERY_OTHER_SECOND } from '../support/schedules.ts';
import { PATIENTLY, Service } from '../support/service.ts';

/* One data folder is filled under the default limits, and then opened under low ones. */

const MB = 2 ** 20;
const first = new Service();
let service = first;

/** Starts the service again for the tests of a `describe`. */
function under(environment) {
  beforeAll(async () => {
    await (service === first ? first.command.stop() : service.remove());
    service = new Service({ PIPEFIT_DATA_DIR: first.dataDir, ...environment });
    await service.start();
  });
}

const post = (path, body?, headers?) => service.http.post(path, body, headers);
const upload = (file, query = 'name=sent') => post(`/v1/datasets?wait=100&${query}`, file);
const dryRun = (stages, more?) => post('/v1/trainings?dryRun=true', training(stages, more));
const train = (stages, more?) => post('/v1/trainings?wait=100', training(stages, more));
const predict = (body, headers?) => post('/v1/models/line/predict', body, headers);
const startsOf = (id) =>
  service.command.logs.filter((line) => line.jobId === id && line.msg === 'job started').length;

const LINE = [ASSEMBLER, { type: 'LinearRegression' }];
const ROW = { x: 3, z: 1 };

/** Past each of the low limits on a pipeline. */
const LARGE = [
  selecting(nested(5, '(', 'x', ')')),
  { type: 'RFormula', formula: `label ~ ${nested(5, '(', 's * kind', ')')}` },
  expansion(2),
  { type: 'DecisionTreeRegressor', featuresCol: 'products', maxDepth: 9 },
];

beforeAll(async () => {
  await first.start();
  await first.http.upload('small', SMALL_CSV);
  await first.http.upload('wide', wideCsv(10));
  await first.http.train(training(LINE, { model: 'line' }));
  await first.http.train(training(LARGE, { model: 'large' }));
});
afterAll(async () => {
  await service.remove();
  await first.remove();
});

describe('limits on size', () => {
  under({
    PIPEFIT_MAX_UPLOAD_MB: '1',
    PIPEFIT_MAX_UNPACKED_MB: '2',
    PIPEFIT_MAX_COLUMNS: '6',
    PIPEFIT_MAX_BODY_MB: '1',
    PIPEFIT_MAX_PREDICT_ROWS: '3',
    PIPEFIT_MAX_JSON_DEPTH: '8',
    PIPEFIT_MAX_FORMULA_DEPTH: '2',
    PIPEFIT_MAX_SQL_DEPTH: '2',
    PIPEFIT_MAX_STAGES: '3',
    PIPEFIT_MAX_GRID_SIZE: '4',
    PIPEFIT_MAX_VECTOR_WIDTH: '10',
    PIPEFIT_MAX_PRODUCTS: '5',
    PIPEFIT_MAX_TREE_DEPTH: '6',
    PIPEFIT_MAX_QUEUED_JOBS: '2',
    PIPEFIT_MAX_JOB_RSS_MB: '500',
  });

  /** `send` takes an amount of what the limit counts. */
  async function expectLimit(most, send, status, words) {
    expect(await send(most)).toMatchObject({ status: 200 });
    expectRefusal(await send(most + 1), status, words);
  }

  const csvOf = (bytes) => `${'a'.repeat(1023)}\n`.repeat(Math.ceil(bytes / 1024)).slice(0, bytes);

  function asForm(text) {
    const form = new FormData();
    form.append('file', new Blob([text]));
    return form;
  }

  test.each([
    ['a body', (text) => text],
    ['a form', asForm],
  ])('an upload as %s', (_, wrap) =>
    expectLimit(MB, (bytes) => upload(wrap(csvOf(bytes))), 413, '1 MB (PIPEFIT_MAX_UPLOAD_MB)'),
  );

  test.each([
    ['gzip', gzipSync],
    ['zip', (text) => zipSync({ 'a.csv': strToU8(text) })],
  ])('what a %s unpacks to', (_, pack) =>
    expectLimit(2 * MB, (n) => upload(pack(csvOf(n))), 413, '2 MB (PIPEFIT_MAX_UNPACKED_MB)'),
  );

  const asParquet = (columns) =>
    new Uint8Array(
      parquetWriteBuffer({ columnData: counting(columns, (i) => ({ name: `c${i}`, data: [i] })) }),
    );
  const asJson = (columns) => JSON.stringify(Object.fromEntries(counting(columns, (i) => [i, i])));
  const saved = (sql) => post('/v1/datasets?wait=100', { name: 'saved', sql });

  test.each([
    ['CSV', (columns) => upload(wideCsv(columns))],
    ['JSON', (columns) => upload(asJson(columns))],
    ['Parquet', (columns) => upload(asParquet(columns))],
    ['a saved query', (columns) => saved(`SELECT ${counting(columns, (i) => `${i} AS c${i}`)}`)],
    ['an append', (n) => upload(`c0,d${n},e\n1,2,3\n`, 'name=saved&options={"append":true}')],
  ])('the columns of %s', async (source, send) => {
    // Beside these four, the first append adds two columns, and the second one more.
    if (source === 'an append') await upload(wideCsv(4), 'name=saved');
    await expectLimit(6, send, 413, '6 columns (PIPEFIT_MAX_COLUMNS)');
  });

  const padded = (value, bytes) => JSON.stringify(value).padEnd(bytes);

  test.each([
    ['a prediction', (bytes) => predict(padded(ROW, bytes))],
    ['a packed one', (n) => predict(gzipSync(padded(ROW, n)), { 'content-encoding': 'gzip' })],
    ['a training', (bytes) => post('/v1/trainings?dryRun=true', padded(training(LINE), bytes))],
    ['rows', (bytes) => post('/v1/datasets?wait=100', padded({ name: 'r', rows: [ROW] }, bytes))],
  ])('the body of %s', (_, send) => expectLimit(MB, send, 413, '1 MB (PIPEFIT_MAX_BODY_MB)'));

  const tensors = (rows) =>
    ['x', 'z'].map((name) => ({
      name,
      datatype: 'FP64',
      shape: [rows],
      data: Array(rows).fill(1),
    }));

  test.each([
    ['JSON', (rows) => predict(Array(rows).fill(ROW))],
    ['CSV', (rows) => predict(`x,z\n${'1,2\n'.repeat(rows)}`, { 'content-type': 'text/csv' })],
    ['tensors', (rows) => post('/v2/models/line/infer', { inputs: tensors(rows) })],
  ])('the rows of a prediction in %s', (_, send) =>
    expectLimit(3, send, 413, '3 rows (PIPEFIT_MAX_PREDICT_ROWS)'),
  );

  const deepRow = (depth) => `{"x":3,"z":1,"more":${nested(depth - 1, '{"a":', '1', '}')}}`;

  test.each([
    ['one row', (depth) => predict(deepRow(depth))],
    ['an array of rows', (depth) => predict(`[${deepRow(depth - 1)}]`)],
    [
      'a request',
      (n) =>
        post(
          '/v1/datasets?wait=100',
          `{"name":"r","rows":[{"a":${nested(n - 3, '[', '1', ']')}}]}`,
        ),
    ],
    ['a file', (depth) => upload(`{"a":${nested(depth - 1, '[', '1', ']')}}`)],
  ])('the depth of JSON in %s', (_, send) =>
    expectLimit(8, send, 400, '8 levels (PIPEFIT_MAX_JSON_DEPTH)'),
  );

  const inBrackets = (depth) => nested(depth, '(', 'x', ')');
  const normalizers = (count) => [
    ASSEMBLER,
    ...counting(count - 1, (i) => ({
      type: 'Normalizer',
      inputCol: 'features',
      outputCol: `n${i}`,
    })),
  ];
  const searching = (size) => ({
    tuning: {
      type: 'CrossValidator',
      grid: { 'LinearRegression.regParam': counting(size, (i) => i) },
    },
  });
  const tree = (maxDepth) => ({ type: 'RandomForestClassifier', maxDepth });
  const interaction = { type: 'Interaction', inputCols: ['hashed', 'x'], outputCol: 'products' };
  const joining = { ...ASSEMBLER, inputCols: ['hashed', 'x'] };
  const formula = (text) => ({ type: 'RFormula', formula: `label ~ ${text}` });
  const hashingTf = (numFeatures) => [
    { type: 'Tokenizer', inputCol: 'kind', outputCol: 'words' },
    { type: 'HashingTF', inputCol: 'words', outputCol: 'counts', numFeatures },
  ];

  test.each([
    ['FORMULA_DEPTH', 'a formula', 2, (n) => dryRun([formula(inBrackets(n))])],
    ['SQL_DEPTH', 'SQLTransformer', 2, (n) => dryRun([selecting(inBrackets(n))])],
    [
      'SQL_DEPTH',
      'a query',
      2,
      (n) => post('/v1/queries', { sql: `SELECT ${inBrackets(n)} FROM small` }),
    ],
    ['STAGES', 'a training', 3, (n) => dryRun(normalizers(n))],
    [
      'STAGES',
      'a saved pipeline',
      3,
      (n) => service.http.put('/v1/pipelines/p', { stages: normalizers(n) }),
    ],
    ['GRID_SIZE', 'a search', 4, (n) => dryRun(LINE, searching(n))],
    ['TREE_DEPTH', 'a forest', 6, (n) => dryRun([ASSEMBLER, tree(n)])],
    [
      'TREE_DEPTH',
      'OneVsRest',
      6,
      (n) => dryRun([ASSEMBLER, { type: 'OneVsRest', classifier: tree(n) }]),
    ],
    ['VECTOR_WIDTH', 'FeatureHasher', 10, (n) => dryRun([hasher(n)])],
    ['VECTOR_WIDTH', 'HashingTF', 10, (n) => dryRun(hashingTf(n))],
    ['VECTOR_WIDTH', 'VectorAssembler', 10, (n) => dryRun([hasher(n - 1), joining])],
    ['VECTOR_WIDTH', 'RFormula', 10, (n) => dryRun([hasher(n - 1), formula('hashed + x')])],
    ['PRODUCTS', 'PolynomialExpansion', 5, (n) => dryRun([hasher(1, 'features'), expansion(n)])],
    ['PRODUCTS', 'Interaction', 5, (n) => dryRun([hasher(n), interaction])],
    ['PRODUCTS', 'RFormula', 5, (n) => dryRun([hasher(n), formula('hashed:x')])],
  ])('PIPEFIT_MAX_%s in %s', (name, _, most, send) =>
    expectLimit(most, send, 422, `(PIPEFIT_MAX_${name})`),
  );

  const indexer = { type: 'StringIndexer', inputCol: 'id', outputCol: 'index' };

  test.each([
    ['VECTOR_WIDTH', [indexer, { type: 'OneHotEncoder', inputCol: 'index', outputCol: 'coded' }]],
    ['VECTOR_WIDTH', [formula('id')]],
    ['PRODUCTS', [formula('kind:id')]],
  ])('PIPEFIT_MAX_%s fails the job where only a fit shows the width', async (name, stages) => {
    expect((await dryRun(stages)).status).toBe(200);
    expectRefusal(await train(stages), 422, `(PIPEFIT_MAX_${name})`);
  });

  test('what was stored under higher limits still opens, and cannot be imported anew', async () => {
    const { http } = service;
    expect(Object.keys((await http.rows('wide'))[0])).toHaveLength(10);
    expect((await post('/v1/queries', { sql: 'FROM wide' })).body.columns).toHaveLength(10);
    // The tree is deep enough to give each training row its own label.
    expect((await post('/v1/models/large/predict', { x: 4, kind: 'k1' })).body.prediction).toBe(8);
    const scoring = {
      model: 'large',
      dataset: 'small',
      output: 'scored',
      columns: ['s', 'prediction'],
    };
    expect((await http.job('/v1/scorings', scoring)).columns).toHaveLength(7);
    expect((await http.get('/v1/models/large/export?format=spark')).status).toBe(200);
    const file = await (
      await fetch(`${http.url}/v1/models/large/export?format=pipefit`)
    ).arrayBuffer();
    const imported = await post('/v1/models/again/import?wait=100', new Uint8Array(file));
    expectRefusal(imported, 422, '3 stages (PIPEFIT_MAX_STAGES)');
  });

  test('a job that passes the limit on memory fails at its first try', async () => {
    // 128 MB of weights, which the optimiser holds many times over.
    const network = { type: 'MultilayerPerceptronClassifier', layers: [2, 4000, 4000, 23] };
    const reply = await train([ASSEMBLER, network]);
    expectRefusal(reply, 422, '500 MB (PIPEFIT_MAX_JOB_RSS_MB)');
    expect(startsOf(reply.headers.get('location')?.split('/').at(-1))).toBe(1);
    expect((await train(LINE)).status).toBe(200);
  });

  test('a full queue refuses new jobs, but neither a repeat nor a schedule', async () => {
    const { http } = service;
    const submit = (key) => post('/v1/trainings', training(LINE), { 'idempotency-key': key });
    const queued = async () => (await http.get('/v1/jobs?state=queued')).body.items;
    const release = await holdTrainings(first.postgres.url);
    await submit('running');
    await expect.poll(queued, PATIENTLY).toEqual([]);
    const waiting = [await submit('first'), await submit('second')];
    expect(waiting.map(({ status }) => status)).toEqual([202, 202]);

    const uploads = () => first.objects.filter((key) => key.startsWith('uploads/'));
    const before = uploads();
    for (const refused of [
      await submit('third'),
      await upload('a\n1\n'),
      await post('/v1/datasets', { name: 'r', rows: [ROW] }),
    ]) {
      expectRefusal(refused, 429, '2 jobs (PIPEFIT_MAX_QUEUED_JOBS)');
      expect([refused.body.code, refused.headers.get('retry-after')]).toEqual(['queue-full', '5']);
    }
    expect(before).toEqual(expect.arrayContaining(uploads()));
    expect((await submit('second')).body.id).toBe(waiting[1].body.id);

    await http.put('/v1/models/line/schedule', { cron: EVERY_OTHER_SECOND });
    await expect.poll(queued, PATIENTLY).toHaveLength(3);
    await http.delete('/v1/models/line/schedule');
    await release();
    await expect.poll(queued, PATIENTLY).toEqual([]);
    expect(
      (await post('/v1/trainings?wait=100', training(LINE), { 'idempotency-key': 'third' })).status,
    ).toBe(200);
  });
});

describe('limits on time', () => {
  const SPARK_HOME = temporaryFolder();
  beforeAll(() => {
    mkdirSync(join(SPARK_HOME, 'bin'));
    writeFileSync(join(SPARK_HOME, 'bin/spark-submit'), '#!/bin/sh\nexec sleep 100\n', {
      mode: 0o755,
    });
  });
  afterAll(() => removeFolder(SPARK_HOME));
  under({
    PIPEFIT_ADMIN_KEY: 'secret',
    PIPEFIT_MAX_JOB_SECONDS: '1',
    PIPEFIT_MAX_SPARK_JOB_SECONDS: '2',
    PIPEFIT_MAX_REQUESTS_PER_MINUTE: '8',
    PIPEFIT_SPARK_MASTER: 'local[1]',
    SPARK_HOME,
  });

  test.each([
    ['local', '1 s (PIPEFIT_MAX_JOB_SECONDS)'],
    ['spark', '2 s (PIPEFIT_MAX_SPARK_JOB_SECONDS)'],
  ])('a %s job that runs too long fails at its first try', async (backend, words) => {
    const release = await holdTrainings(first.postgres.url);
    const reply = await train(LINE, { backend });
    await release();
    expectRefusal(reply, 422, words);
    expect(startsOf(reply.headers.get('location')?.split('/').at(-1))).toBe(1);
  });

  test('a key has each request counted once, whichever way it is answered', async () => {
    const newKey = async (name) =>
      service.http.withKey((await post('/v1/keys', { name, scope: 'read' })).body.key);
    const [busy, other] = [await newKey('busy'), await newKey('other')];
    const PATH = '/v1/models/line/predict';
    // By the router, as it loads the model; by the shortcut; handed back by it; and another route.
    const ways = [
      () => busy.post(`${PATH}?absent=null`, ROW),
      () => busy.post(PATH, ROW),
      () => busy.post(PATH, [ROW]),
      () => busy.get('/v1/models'),
    ];
    for (const send of [...ways, ...ways]) {
      expect((await send()).status).toBe(200);
      expect((await busy.get('/health/live')).status).toBe(200);
    }
    for (const send of ways) {
      const refused = await send();
      expectRefusal(refused, 429, '8 requests (PIPEFIT_MAX_REQUESTS_PER_MINUTE)');
      expect(refused.body.code).toBe('rate-limited');
      expect(refused.body.detail).toContain(`again in ${refused.headers.get('retry-after')} s`);
    }
    const tensors = await busy.get('/v2');
    expect(tensors.body.error).toContain(`again in ${tensors.headers.get('retry-after')} s`);
    expect((await other.post(PATH, ROW)).status).toBe(200);
  });
});
