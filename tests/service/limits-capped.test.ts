import { gzipSync } from 'node:zlib';
import { afterEach, beforeAll, expect, test } from 'vitest';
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
import { useService } from '../support/service.ts';

/* The default limits, against input that would fill the small heap that each process has here. */

const MB = 2 ** 20;
const service = useService({ NODE_OPTIONS: '--max-old-space-size=200' });

const post = (path, body?, headers?) => service.http.post(path, body, headers);
const upload = (file) => post('/v1/datasets?wait=100&name=sent', file);
const train = (stages, more?) => post('/v1/trainings?wait=100', training(stages, more));
const predict = (body, headers?) => post('/v1/models/line/predict', body, headers);
const query = (expression) => post('/v1/queries', { sql: `SELECT ${expression} FROM small` });

const LINE = [ASSEMBLER, { type: 'LinearRegression' }];

beforeAll(async () => {
  await service.http.upload('small', SMALL_CSV);
  await service.http.train(training(LINE, { model: 'line' }));
});

afterEach(async () => {
  expect((await predict({ x: 3, z: 1 })).body.prediction).toBeCloseTo(6);
  expect(service.command.stderr).not.toContain('out of memory');
});

/** About a thousandth of its size. Members that follow one another unpack as one file. */
const bomb = (megabytes) => Buffer.concat(Array(megabytes).fill(gzipSync(Buffer.alloc(MB, '1\n'))));
const deep = () => nested(5_000_000, '[', '', ']');
const many = (item) => `[${`${item},`.repeat(5_000_000)}${item}]`;

const values = counting(1000, (i) => i + 1);
const grid = Object.fromEntries(
  ['maxIter', 'regParam', 'tol', 'epsilon'].map((param) => [`LinearRegression.${param}`, values]),
);
const formula = (text) => ({ type: 'RFormula', formula: `label ~ ${text}` });
const WIDEST = [hasher(2 ** 24, 'a'), hasher(2 ** 24, 'b')];
const ofBoth = (type) => ({ type, inputCols: ['a', 'b'], outputCol: 'both' });
const scalers = counting(200, (i) => ({
  type: 'Normalizer',
  inputCol: 'products',
  outputCol: `n${i}`,
}));

test.each<[string, () => Promise<unknown>, number, string]>([
  ['a gzip bomb', () => upload(bomb(4000)), 413, 'PIPEFIT_MAX_UNPACK_RATIO'],
  [
    'one as a prediction',
    () => predict(bomb(4000), { 'content-encoding': 'gzip' }),
    413,
    'PIPEFIT_MAX_BODY_MB',
  ],
  [
    'a million columns',
    () => upload(`${'a,'.repeat(1e6)}a\n${'1,'.repeat(1e6)}1\n`),
    413,
    'PIPEFIT_MAX_COLUMNS',
  ],
  ['300,000 named ones', () => upload(wideCsv(300_000)), 413, 'PIPEFIT_MAX_COLUMNS'],
  [
    '300,000 keys',
    () => upload(`{${counting(300_000, (i) => `"c${i}":1`)}}`),
    413,
    'PIPEFIT_MAX_COLUMNS',
  ],
  ['deep JSON as a request', () => post('/v1/trainings', deep()), 400, 'PIPEFIT_MAX_JSON_DEPTH'],
  ['as a prediction', () => predict(deep()), 400, 'PIPEFIT_MAX_JSON_DEPTH'],
  ['as an update', () => post('/v1/models/line/updates', deep()), 400, 'PIPEFIT_MAX_JSON_DEPTH'],
  ['as a file', () => upload(`{"a":${deep()}}`), 400, 'PIPEFIT_MAX_JSON_DEPTH'],
  ['millions of objects in a request', () => post('/v1/trainings', many('{}')), 413, '4,000,000'],
  ['in a row', () => predict(`{"x":${many('{}')}}`), 413, '4,000,000'],
  [
    'a deep formula',
    () => train([formula(nested(30_000, '(', 'x', ')'))]),
    422,
    'PIPEFIT_MAX_FORMULA_DEPTH',
  ],
  [
    'a deep SQLTransformer',
    () => train([selecting(nested(40_000, '(', 'x', ')'))]),
    422,
    'PIPEFIT_MAX_SQL_DEPTH',
  ],
  ['a deep query', () => query(nested(10_000, '(SELECT ', 'x', ')')), 422, 'PIPEFIT_MAX_SQL_DEPTH'],
  ['a long chain in one', () => query(`x${'+x'.repeat(40_000)}`), 422, 'limit of 1,000 operations'],
  ['100,000 stages', () => train(Array(100_000).fill(ASSEMBLER)), 422, 'PIPEFIT_MAX_STAGES'],
  [
    'a grid of 10^12',
    () => train(LINE, { tuning: { type: 'CrossValidator', grid } }),
    422,
    'PIPEFIT_MAX_GRID_SIZE',
  ],
  ['degree 20', () => train([hasher(30, 'features'), expansion(20)]), 422, 'PIPEFIT_MAX_PRODUCTS'],
  [
    'a product of wide vectors',
    () => train([...WIDEST, ofBoth('Interaction')]),
    422,
    'PIPEFIT_MAX_PRODUCTS',
  ],
  ['the same in a formula', () => train([...WIDEST, formula('a:b')]), 422, 'PIPEFIT_MAX_PRODUCTS'],
  [
    'the two assembled',
    () => train([...WIDEST, ofBoth('VectorAssembler')]),
    422,
    'PIPEFIT_MAX_VECTOR_WIDTH',
  ],
  [
    'names that fill the heap',
    () => train([ASSEMBLER, expansion(500), ...scalers]),
    422,
    '--max-old-space-size',
  ],
  [
    'a depth of 1,000',
    () => train([ASSEMBLER, { type: 'GBTRegressor', maxDepth: 1000 }]),
    422,
    'PIPEFIT_MAX_TREE_DEPTH',
  ],
])('%s', async (_, send, status, words) => expectRefusal(await send(), status, words));
