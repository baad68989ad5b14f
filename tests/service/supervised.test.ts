import { beforeAll, describe, expect, test } from 'vitest';
import { draws } from '../conformance/tables.ts';
import { useService } from '../support/service.ts';

const service = useService();

/** Each kind sits at a corner of its own. Visits double with each unit of x. */
const CORNERS = { ant: [1, 1], bee: [5, 1], cat: [1, 5] };
const draw = draws(1);
const rows = Array.from({ length: 150 }, () => {
  const [kind, corner] = draw.pick(Object.entries(CORNERS));
  const [x, y] = corner.map((at) => at + draw.uniform() - 0.5);
  return { x, y, kind, isBee: kind === 'bee', pet: 'yes', visits: 3 * 2 ** x };
});
const BEE = { x: 5, y: 1 };

const request = (model: string, label: string, stage: object, more: object = {}): object => ({
  model,
  dataset: 'corners',
  pipeline: { stages: [{ type: 'RFormula', formula: `${label} ~ x + y` }, stage] },
  ...more,
});
const split = { weights: [0.7, 0.3], seed: 1 };

beforeAll(() => service.http.job('/v1/datasets', { name: 'corners', rows }));

describe.each([
  ['svc', 'isBee', { type: 'LinearSVC' }, 'true', 'areaUnderROC'],
  ['ovr', 'kind', { type: 'OneVsRest', classifier: { type: 'LinearSVC' } }, 'bee', 'accuracy'],
])('%s, which has no probabilities', (model, label, stage, word, metric) => {
  test('is measured by the default evaluator, and can be retrained', async () => {
    const { metrics, warnings } = await service.http.train(request(model, label, stage, { split }));
    expect([metrics.test[metric], warnings]).toEqual([1, undefined]);
    const again = await service.http.job(`/v1/models/${model}/retrain`, {});
    expect(again).toMatchObject({ live: false, comparison: { live: 1, candidate: 1 } });
  });

  test("answers in the label's words: to a row, to tensors, and in a scored dataset", async () => {
    const { body } = await service.http.post(`/v1/models/${model}/predict`, BEE);
    expect(body).toEqual({ prediction: expect.any(Number), predictedLabel: word });

    const inputs = Object.entries(BEE).map(([name, value]) => ({
      name,
      shape: [1],
      datatype: 'FP64',
      data: [value],
    }));
    const inferred = await service.http.post(`/v2/models/${model}/infer`, { inputs });
    expect(inferred.body.outputs).toMatchObject([
      { name: 'prediction', data: [body.prediction] },
      { name: 'predictedLabel', data: [word] },
    ]);

    await service.http.job('/v1/scorings', {
      model,
      dataset: 'corners',
      output: `${model}-scored`,
    });
    const scored = await service.http.rows(`${model}-scored`);
    expect(scored.map((row) => row.predictedLabel)).toEqual(rows.map((row) => String(row[label])));
  });
});

test.each([
  { type: 'NaiveBayes', modelType: 'gaussian' },
  { type: 'MultilayerPerceptronClassifier', layers: [2, 4, 3] },
])('$type gives each label its probability', async (stage) => {
  await service.http.train(request(stage.type, 'kind', stage));
  const { body } = await service.http.post(`/v1/models/${stage.type}/predict`, BEE);
  expect(body).toMatchObject({
    predictedLabel: 'bee',
    probabilities: { bee: expect.closeTo(1, 2) },
  });
});

test('a Poisson model finds the rate at which visits double', async () => {
  const stage = { type: 'GeneralizedLinearRegression', family: 'poisson' };
  await service.http.train(request('glm', 'visits', stage));
  const { fitted, summary } = (await service.http.get('/v1/models/glm')).body.stages[1];
  expect(fitted.coefficients).toEqual([expect.closeTo(Math.LN2, 8), expect.closeTo(0, 8)]);
  expect(summary.pValues).toEqual([
    expect.closeTo(0, 8),
    expect.closeTo(1, 6),
    expect.closeTo(0, 8),
  ]);
  const { body } = await service.http.post('/v1/models/glm/predict', BEE);
  expect(body).toEqual({ prediction: expect.closeTo(96, 6) });
});

test('an isotonic model reads a plain column', async () => {
  const stages = [{ type: 'IsotonicRegression', featuresCol: 'x', labelCol: 'visits' }];
  await service.http.train({ model: 'curve', dataset: 'corners', pipeline: { stages } });
  const { body } = await service.http.post('/v1/models/curve/predict', { x: rows[0].x });
  expect(body).toEqual({ prediction: rows[0].visits });
});

test('a fault in a nested classifier points into it', async () => {
  const stage = { type: 'OneVsRest', classifier: { type: 'LinearSVC', regParm: 1 } };
  const { status, body } = await service.http.post('/v1/trainings', request('bad', 'kind', stage));
  expect([status, body.errors]).toEqual([
    422,
    [
      {
        pointer: '/pipeline/stages/1/classifier/regParm',
        detail: expect.stringContaining('regParam'),
      },
    ],
  ]);
});

test("a single class is a warning in the training's result", async () => {
  const { warnings } = await service.http.train(request('pets', 'pet', { type: 'NaiveBayes' }));
  expect(warnings).toEqual([expect.stringContaining('Column "pet" is "yes" in every')]);
});
