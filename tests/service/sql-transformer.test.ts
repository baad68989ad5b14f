import { beforeAll, expect, test } from 'vitest';
import { useService } from '../support/service.ts';

const service = useService();

/** ln(price) = 1 + size / 20, and every tenth price is missing as 0. */
function sales(count) {
  const lines = Array.from(
    { length: count },
    (_, i) => `${i},${i % 40},${i % 10 === 9 ? 0 : Math.exp(1 + (i % 40) / 20)}`,
  );
  return ['id,size,price', ...lines].join('\n');
}

const statement = (size) =>
  `SELECT * EXCEPT (size), ${size} AS size, ln(price) AS label FROM __THIS__ WHERE price > 0 AND size < 100`;
const request = (first) => ({
  model: 'price',
  dataset: 'sales',
  pipeline: {
    stages: [
      { type: 'SQLTransformer', id: 'prepare', statement: first },
      { type: 'VectorAssembler', inputCols: ['size'], outputCol: 'features' },
      { type: 'LinearRegression' },
      {
        type: 'SQLTransformer',
        statement: 'SELECT id, exp(prediction) AS prediction FROM __THIS__',
      },
    ],
  },
  evaluator: { type: 'RegressionEvaluator', labelCol: 'price' },
});
const predict = (rows) => service.http.post('/v1/models/price/predict', rows);

beforeAll(async () => {
  await service.http.upload('sales', sales(120));
  const grid = { 'prepare.statement': [statement('sqrt(size)'), statement('size / 20')] };
  await service.http.train({
    ...request(statement('size')),
    tuning: { type: 'CrossValidator', grid },
  });
});

test('tuning picks a statement, and the model asks only for what predicting reads', async () => {
  const { inputs, stages } = (await service.http.get('/v1/models/price')).body;
  expect(inputs).toEqual([{ name: 'size', type: 'long' }]);
  expect(stages[0].params.statement).toBe(statement('size / 20'));
  expect(stages[0].fitted).toEqual({ inputCols: ['size', 'price'], outputCols: ['size', 'label'] });
});

test('predicts, and skips a row that fails the WHERE', async () => {
  const { body } = await predict([{ size: 60 }, { size: 100 }]);
  expect(body).toEqual([{ prediction: expect.closeTo(Math.exp(4), 6) }, null]);
  const one = await predict({ size: 100 });
  expect([one.status, one.body.detail]).toEqual([422, expect.stringContaining('fails a WHERE')]);
});

test('scores a dataset, rows without a price included', async () => {
  await service.http.job('/v1/scorings', { model: 'price', dataset: 'sales', output: 'scored' });
  const row = (await service.http.rows('scored'))[9];
  expect(row).toEqual({ id: 9, size: 9, price: 0, prediction: expect.closeTo(Math.exp(1.45), 6) });
});

test('retrains, and compares the versions on rows that meet the WHERE', async () => {
  await service.http.upload('sales', sales(400));
  const { comparison } = await service.http.job('/v1/models/price/retrain');
  expect(comparison.live).toBeCloseTo(0, 6);
  expect(comparison.candidate).toBeCloseTo(0, 6);
});

test('a dry run lists the columns that each stage leaves', async () => {
  const { body } = await service.http.post(
    '/v1/trainings?dryRun=true',
    request(statement('double(size)')),
  );
  expect(body.stages[0].columns.map(({ name, type }) => `${name} ${type}`)).toEqual([
    'id long',
    'price double',
    'size double',
    'label double',
  ]);
  expect(body.stages[3].columns.map(({ name }) => name)).toEqual(['id', 'prediction']);
});

test('refuses a mistake at once, with its place', async () => {
  const { status, body } = await service.http.post(
    '/v1/trainings',
    request(statement('avg(size)')),
  );
  expect(status).toBe(422);
  expect(body.detail).toContain('Line 1, position 25: The aggregate AVG');
  expect(body.errors[0].pointer).toBe('/pipeline/stages/0/statement');
});
