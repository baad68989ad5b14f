import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { loadModel } from '../../engine/index.ts';
import { useService } from '../support/service.ts';

const service = useService();

const converted = (file) => readFileSync(new URL(`../pmml/converted/${file}`, import.meta.url));
const { rows, answers } = JSON.parse(converted('answers.json').toString());
const { predictions, classes, probabilities } = answers.forest;
const document = converted('forest.pmml');
const INPUTS = ['x', 'y', 'z', 'visits'];

const upload = (name, body) =>
  service.http.post(`/v1/models/${name}/import?wait=60`, body, {
    'content-type': 'application/xml',
  });
const exported = (name) => service.http.get(`/v1/models/${name}/export?format=pmml`);

beforeAll(async () => {
  await service.http.job('/v1/datasets', { name: 'shop', rows });
  expect((await upload('forest', document)).body.result).toMatchObject({ format: 'pmml' });
});

test("scikit-learn's model answers a row and tensors, as it does in a process", async () => {
  const { body } = await service.http.post('/v1/models/forest/predict', rows[0]);
  expect(body).toMatchObject({
    predictedLabel: predictions[0],
    probability: probabilities[0].map((chance) => expect.closeTo(chance, 9)),
  });
  expect(Object.keys(body.probabilities)).toEqual(classes);
  expect((await loadModel(document)).predict(rows[0])).toEqual(body);

  const row = rows[1];
  const inputs = INPUTS.map((name) => ({
    name,
    shape: [1],
    datatype: 'FP64',
    data: [row[name]],
  }));
  const { outputs } = (await service.http.post('/v2/models/forest/infer', { inputs })).body;
  expect(outputs.find(({ name }) => name === 'predictedLabel').data).toEqual([predictions[1]]);
});

test('it scores a dataset, and is measured against the raw label', async () => {
  const request = { model: 'forest', dataset: 'shop' };
  await service.http.job('/v1/scorings', { ...request, output: 'scored' });
  expect((await service.http.rows('scored')).map((row) => row.predictedLabel)).toEqual(predictions);
  const { metrics } = await service.http.job('/v1/evaluations', request);
  const right = rows.filter(({ size }, i) => size === predictions[i]);
  expect(metrics.accuracy).toBeCloseTo(right.length / rows.length, 12);
});

test('it goes out as it came, and cannot learn online', async () => {
  expect((await exported('forest')).text).toBe(document.toString());
  const { status, body } = await service.http.post('/v1/models/forest/updates', { rows });
  expect([status, body.detail]).toEqual([422, expect.stringContaining('cannot learn online')]);
});

test('a trained pipeline goes out and comes back', async () => {
  const stages = [
    { type: 'RFormula', formula: 'size ~ x + colour' },
    { type: 'DecisionTreeClassifier' },
  ];
  await service.http.train({ model: 'tree', dataset: 'shop', pipeline: { stages } });
  const response = await exported('tree');
  expect(response.headers.get('content-disposition')).toContain('tree@1.pmml');
  await upload('again', response.text);
  const [before, after] = await Promise.all(
    ['tree', 'again'].map((name) => service.http.post(`/v1/models/${name}/predict`, rows)),
  );
  expect([after.status, after.body]).toEqual([200, before.body]);
});

test('what either side cannot hold is refused by name', async () => {
  const stages = [{ type: 'Tokenizer', inputCol: 'colour', outputCol: 'words' }];
  await service.http.train({ model: 'words', dataset: 'shop', pipeline: { stages } });
  const response = await exported('words');
  expect([response.status, response.text]).toEqual([422, expect.stringContaining('Tokenizer')]);
  const { body } = await upload('card', Buffer.from('<PMML version="4.4"><Scorecard/></PMML>'));
  expect(JSON.stringify(body)).toContain('Scorecard');
});
