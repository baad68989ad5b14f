import { beforeAll, expect, test } from 'vitest';
import { draws } from '../conformance/tables.ts';
import { useService } from '../support/service.ts';

const service = useService();

/** The label is x², plus 2 in the north. `noise` has no part in it, and `fixed` never varies. */
function csv(rows, seed) {
  const draw = draws(seed);
  const lines = Array.from({ length: rows }, () => {
    const [x, region] = [3 + draw.normal() / 2, draw.pick(['north', 'south'])];
    return [x, draw.normal(), 7, region, x * x + (region === 'north' ? 2 : 0)].join();
  });
  return ['x,noise,fixed,region,label', ...lines].join('\n');
}

const continuous = { featureType: 'continuous', labelType: 'continuous' };
const stages = [
  { type: 'StringIndexer', inputCol: 'region', outputCol: 'index' },
  { type: 'TargetEncoder', inputCol: 'index', outputCol: 'place', targetType: 'continuous' },
  { type: 'VectorAssembler', inputCols: ['noise', 'x', 'fixed', 'place'], outputCol: 'raw' },
  { type: 'VectorSizeHint', inputCol: 'raw', size: 4 },
  { type: 'VarianceThresholdSelector', featuresCol: 'raw', outputCol: 'varied' },
  {
    type: 'UnivariateFeatureSelector',
    featuresCol: 'varied',
    outputCol: 'useful',
    ...continuous,
    selectionThreshold: 2,
  },
  { type: 'RobustScaler', inputCol: 'useful', outputCol: 'scaled', withCentering: true },
  { type: 'PCA', inputCol: 'scaled', outputCol: 'components' },
  { type: 'PolynomialExpansion', inputCol: 'components', outputCol: 'features' },
  { type: 'LinearRegression', regParam: 1e-9 },
];

const predict = async (model, body) =>
  (await service.http.post(`/v1/models/${model}/predict`, body)).body;

beforeAll(async () => {
  await service.http.upload('plots', csv(300, 1));
  const grid = { 'PCA.k': [1, 2], 'PolynomialExpansion.degree': [1, 2] };
  const tuning = { type: 'CrossValidator', grid };
  await service.http.train({ model: 'yield', dataset: 'plots', pipeline: { stages }, tuning });
});

test('tuning finds the settings that can express the label, and the model shows what was kept', async () => {
  const { body } = await service.http.get('/v1/models/yield');
  const stage = (id) => body.stages.find((it) => it.id === id);
  expect(stage('VarianceThresholdSelector').fitted.selectedNames).toEqual(['noise', 'x', 'place']);
  expect(stage('UnivariateFeatureSelector').fitted.selectedNames).toEqual(['x', 'place']);
  expect(stage('PolynomialExpansion').params.degree).toBe(2);
  const [first, second] = stage('PCA').fitted.explainedVariance;
  expect(first + second).toBeCloseTo(1, 12);
  const row = { x: 2.5, noise: 9, fixed: 7, region: 'north' };
  expect((await predict('yield', row)).prediction).toBeCloseTo(8.25, 5);
});

test('a batch gets the bits that /predict gives, before and after a retraining', async () => {
  await service.http.upload('plots', csv(200, 2));
  const retrained = await service.http.job('/v1/models/yield/retrain', {});
  expect(retrained.model).toBe('yield@2');
  const rows = await service.http.rows('plots');
  for (const model of ['yield@1', 'yield@2']) {
    const request = { model, dataset: 'plots', output: 'scored' };
    const { dataset } = await service.http.job('/v1/scorings', request);
    expect(await service.http.rows(dataset)).toMatchObject(await predict(model, rows));
  }
});

test('infinite splits and hashed columns pass through the API and the model file', async () => {
  const splits = ['-Infinity', 3, 'Infinity'];
  const prepare = [
    { type: 'Bucketizer', inputCol: 'x', outputCol: 'half', splits },
    { type: 'QuantileDiscretizer', inputCol: 'noise', outputCol: 'quarter', numBuckets: 4 },
    { type: 'FeatureHasher', inputCols: ['half', 'quarter'], outputCol: 'hashed' },
  ];
  await service.http.train({ model: 'hashed', dataset: 'plots', pipeline: { stages: prepare } });
  const { body } = await service.http.get('/v1/models/hashed');
  expect(body.stages[0].params.splits).toEqual(splits);
  expect(body.stages[1].fitted.splits.at(-1)).toBe('Infinity');
  const { hashed } = await predict('hashed', { x: 1e9, noise: 1e9 });
  expect(hashed.size).toBe(2 ** 18);
  expect(hashed.values.toSorted()).toEqual([1, 3]);
});
