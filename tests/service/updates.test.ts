import { afterAll, beforeAll, expect, test } from 'vitest';
import { asCsv, lineTraining, pointsOn } from '../support/lines.ts';
import { PATIENTLY, useService } from '../support/service.ts';

const service = useService({ PIPEFIT_KEPT_UPDATES: '3' });
const TRAINED = pointsOn(1, 0, 100);
let worker;

beforeAll(async () => {
  worker = service.join('worker');
  await Promise.all([service.http.upload('points', asCsv(TRAINED)), worker.ready()]);
});
afterAll(() => worker.stop());

const train = (name, changes) =>
  service.http.train(lineTraining(name, { dataset: 'points@1', ...changes }));
const update = (name, rows) => service.http.job(`/v1/models/${name}/updates`, { rows });
const describeModel = async (reference) => (await service.http.get(`/v1/models/${reference}`)).body;

test('the live model follows a target that shifts twice', async () => {
  await train('shifting');
  for (const slope of [3, -2]) {
    let result;
    for (let batch = 0; batch < 4; batch++) {
      result = await update('shifting', pointsOn(slope, 1000 * batch, 500));
      if (batch === 0)
        expect(result.metrics.train.rmse).toBeLessThan(result.metricsBefore.rmse / 2);
    }
    expect(result).toMatchObject({ live: true, rowCount: 500 });
    const { body, headers } = await service.http.post('/v1/models/shifting/predict', { x: 5 });
    expect(headers.get('pipefit-model')).toBe(result.model);
    expect(body.prediction).toBeCloseTo(5 * slope, 1);
  }
});

test('concurrent calls apply once each, in the order in which they were accepted', async () => {
  await Promise.all([train('racing'), train('serial')]);
  const batches = Array.from({ length: 8 }, (_, i) => pointsOn(i, 100 * i, 20));
  const send = (rows, i) =>
    service.http.post('/v1/models/racing/updates', { rows }, { 'idempotency-key': `batch ${i}` });
  const ids = (await Promise.all(batches.map(send))).map(({ body }) => body.id);
  expect((await send(batches[0], 0)).body.id).toBe(ids[0]);
  await Promise.all(ids.map((id) => service.http.get(`/v1/jobs/${id}?wait=100`)));

  const accepted = (await service.http.get('/v1/jobs?kind=update&subject=racing')).body.items;
  accepted.reverse();
  expect(accepted.map(({ result }) => result.model)).toEqual(
    batches.map((_, i) => `racing@${i + 2}`),
  );
  for (const { id } of accepted) await update('serial', batches[ids.indexOf(id)]);
  expect((await describeModel('racing')).stages).toEqual((await describeModel('serial')).stages);
});

test('updates inherit the training and the rows seen, and are pruned unless under an alias', async () => {
  const before = service.objects;
  await train('pruned');
  const streamed = pointsOn(2, 100, 60);
  for (let i = 0; i < 6; i++) {
    await update('pruned', streamed.slice(10 * i, 10 * i + 10));
    if (i === 0) await service.http.put('/v1/models/pruned/aliases/kept', { version: 2 });
  }
  const { items } = (await service.http.get('/v1/models/pruned/versions')).body;
  expect(items.map(({ version, updatedFrom }) => [version, updatedFrom])).toEqual([
    [7, 6],
    [6, 5],
    [5, 4],
    [2, 1],
    [1, null],
  ]);
  expect((await describeModel('pruned')).training).toEqual(
    (await describeModel('pruned@1')).training,
  );

  await service.http.delete('/v1/models/pruned@1');
  expect((await service.http.get('/v1/models/pruned/drift')).body.columns).toHaveLength(1);
  await service.http.upload('points', asCsv([...TRAINED, ...streamed, ...pointsOn(2, 500, 50)]));
  const { comparison } = await service.http.job('/v1/models/pruned/retrain');
  expect(comparison).toMatchObject({ against: 'pruned@7', rowCount: 25 });

  await service.http.delete('/v1/models/pruned');
  await service.http.delete('/v1/datasets/points@2');
  const left = () => service.objects.filter((key) => !before.includes(key));
  await expect.poll(left, PATIENTLY).toEqual([]);
});

test('a bad batch changes nothing, names its fault, and does not hold up the next', async () => {
  await train('strict');
  const refusal = async (body) =>
    (await service.http.post('/v1/models/strict/updates?wait=100', body)).body;
  const [row] = TRAINED;
  expect(await refusal({ rows: [row, { x: 1 }] })).toMatchObject({
    status: 422,
    errors: [{ pointer: '/rows/1/y' }],
  });
  expect((await refusal({ rows: [{ x: 'wide', y: 1 }] })).detail).toContain('"wide"');
  expect((await refusal({ rows: [row, { x: 1, y: null }] })).detail).toContain('Row 2');
  expect((await refusal({ rows: [] })).status).toBe(422);
  expect((await refusal({ rows: [row], stepSize: 0 })).errors[0].pointer).toBe('/stepSize');
  expect((await refusal(`{"rows": ${'['.repeat(1e5)}${']'.repeat(1e5)}}`)).detail).toContain(
    'PIPEFIT_MAX_JSON_DEPTH',
  );
  expect((await update('strict', [{ X: '1', y: 1 }])).model).toBe('strict@2');
});

test('a model that cannot learn online is pointed to retrain', async () => {
  const stages = [
    { type: 'VectorAssembler', inputCols: ['x'], outputCol: 'features' },
    { type: 'DecisionTreeRegressor', labelCol: 'y' },
  ];
  await train('tree', { pipeline: { stages } });
  const { status, body } = await service.http.post('/v1/models/tree/updates', { rows: TRAINED });
  expect(status).toBe(422);
  expect(body.detail).toMatch(/^DecisionTreeRegressor cannot learn online.*retrain/);
});
