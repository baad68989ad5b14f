import { beforeAll, expect, test } from 'vitest';
import { draws } from '../conformance/tables.ts';
import { useService } from '../support/service.ts';

const service = useService();

const THREE = [
  [0, 0],
  [20, 0],
  [0, 20],
];

function pointsAbout(centers, count, seed) {
  const draw = draws(seed);
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = centers[i % centers.length];
    return { x: x + draw.normal(), y: y + draw.normal() };
  });
}

const store = (name, rows) => service.http.job('/v1/datasets', { name, rows });
const predict = async (model, row) =>
  (await service.http.post(`/v1/models/${model}/predict`, row)).body;
const lastStage = async (model) =>
  (await service.http.get(`/v1/models/${model}`)).body.stages.at(-1);

function train(model, stage, rest = {}) {
  const assembler = { type: 'VectorAssembler', inputCols: ['x', 'y'], outputCol: 'features' };
  const pipeline = { stages: [assembler, { id: 'last', ...stage }] };
  return service.http.train({ model, dataset: 'points', pipeline, ...rest });
}

beforeAll(() => store('points', pointsAbout(THREE, 300, 1)));

test.each(['KMeans', 'BisectingKMeans', 'GaussianMixture'])(
  '%s is tuned over k, and scores rows and datasets alike',
  async (type) => {
    const tuning = { type: 'TrainValidationSplit', grid: { 'last.k': [2, 3, 5] } };
    const { metrics } = await train(type, { type }, { tuning });
    expect(metrics.train.silhouette).toBeGreaterThan(0.98);
    expect((await lastStage(type)).summary.clusterSizes).toEqual([100, 100, 100]);

    await service.http.job('/v1/scorings', { model: type, dataset: 'points', output: 'scored' });
    const rows = (await service.http.rows('scored')).slice(0, 6);
    const replies = await predict(
      type,
      rows.map(({ x, y }) => ({ x, y })),
    );
    expect(rows).toMatchObject(replies);
    expect(new Set(replies.map(({ prediction }) => prediction))).toEqual(new Set([0, 1, 2]));
  },
);

test('retraining goes live when the groups have moved, and not when they have stayed', async () => {
  await store('moving', pointsAbout(THREE, 300, 2));
  await train('moving', { type: 'KMeans', k: 3 }, { dataset: 'moving' });
  const verdictOn = async (rows) => {
    await store('moving', rows);
    return (await service.http.job('/v1/models/moving/retrain', {})).comparison;
  };
  expect(await verdictOn(pointsAbout(THREE, 300, 3))).toMatchObject({
    verdict: 'not-better',
    metricName: 'silhouette',
  });
  const moved = pointsAbout(
    [
      [0, 0],
      [30, 0],
      [60, 0],
    ],
    300,
    4,
  );
  expect(await verdictOn(moved)).toMatchObject({ verdict: 'better' });
});

test('updates move a centre as far as decayFactor lets them', async () => {
  await store(
    'three',
    [0, 2, 100].map((x) => ({ x, y: 0 })),
  );
  await train('stream', { type: 'KMeans' }, { dataset: 'three' });
  const lowestAfter = async (options) => {
    await service.http.job('/v1/models/stream/updates', { rows: [{ x: 10, y: 0 }], ...options });
    return Math.min(...(await lastStage('stream')).fitted.clusterCenters.map(([x]) => x));
  };
  expect(await lowestAfter({})).toBeCloseTo((0 + 2 + 10) / 3, 12);
  expect(await lowestAfter({ decayFactor: 0.5 })).toBeCloseTo((1.5 * 4 + 10) / 2.5, 12);
  const refused = await service.http.post('/v1/models/stream/updates', {
    rows: [{}],
    decayFactor: 2,
  });
  expect([refused.status, refused.body.errors[0].pointer]).toEqual([422, '/decayFactor']);
});

test('an isolation forest answers with a flag and a score, and can be tuned against labels', async () => {
  const strays = [
    [10, 10],
    [-9, 30],
    [35, -8],
  ].map(([x, y]) => ({ x, y, label: 1 }));
  await store('labelled', [
    ...pointsAbout(THREE, 300, 5).map((row) => ({ ...row, label: 0 })),
    ...strays,
    ...strays,
  ]);
  const stage = { type: 'IsolationForest', contamination: 0.05 };
  expect((await train('strays', stage)).metrics).toEqual({});
  const [usual, stray] = await predict('strays', [
    { x: 0, y: 0 },
    { x: 40, y: 40 },
  ]);
  expect([usual, stray]).toEqual(
    [0, 1].map((prediction) => ({ prediction, anomalyScore: expect.any(Number) })),
  );
  const { fitted, summary } = await lastStage('strays');
  expect(stray.anomalyScore).toBeGreaterThan(fitted.threshold);
  expect(summary.numAnomalies).toBe(15);

  await service.http.job('/v1/scorings', { model: 'strays', dataset: 'points', output: 'flagged' });
  expect((await service.http.rows('flagged')).filter(({ prediction }) => prediction)).toHaveLength(
    15,
  );

  const { metrics } = await train('strays', stage, {
    dataset: 'labelled',
    evaluator: { type: 'BinaryClassificationEvaluator', rawPredictionCol: 'anomalyScore' },
    tuning: {
      type: 'TrainValidationSplit',
      trainRatio: 0.5,
      grid: { 'last.maxSamples': [2, 128] },
    },
  });
  expect(metrics.train.areaUnderROC).toBeGreaterThan(0.95);
});
