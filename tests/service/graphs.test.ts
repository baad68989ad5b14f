import { beforeAll, describe, expect, test } from 'vitest';
import { useService } from '../support/service.ts';

const service = useService();

describe('a graph analysis', () => {
  const request = { edges: 'links', srcCol: 'from', dstCol: 'to', output: 'ranks' };
  const RANK = { type: 'PageRank' };
  const post = (change: object) =>
    service.http.post('/v1/graph-analyses?wait=100', { ...request, algorithm: RANK, ...change });

  beforeAll(() =>
    service.http.upload('links', 'from,to,km,lane\nann,hub,1.5,1\nbob,hub,-2,2\nhub,ann,3,3\n'),
  );

  test('makes a dataset that SQL can join and a lookup can serve', async () => {
    const { http } = service;
    const { status, body } = await post({ algorithm: { ...RANK, resetProbability: 0.5 } });
    expect([status, body.kind, body.subject]).toEqual([200, 'graph', 'ranks']);
    expect(body.result).toMatchObject({ dataset: 'ranks@1', rowCount: 3, edgeCount: 3 });
    expect((await http.get('/v1/datasets/ranks')).body.source.datasets).toEqual(['links@1']);

    // bob = 1/6, ann = 1/6 + hub/2, and hub = 1/6 + (ann + bob)/2.
    const sql = 'SELECT pagerank FROM links JOIN ranks ON id = links."from" ORDER BY lane';
    expect((await http.post('/v1/queries', { sql })).body.items).toEqual(
      [7 / 18, 1 / 6, 4 / 9].map((rank) => ({ pagerank: expect.closeTo(rank, 8) })),
    );
    await http.job('/v1/lookups/rank', { dataset: 'ranks', key: 'id' }, 'PUT');
    expect((await http.get('/v1/lookups/rank/hub')).body.items).toEqual([
      { id: 'hub', pagerank: expect.closeTo(4 / 9, 8) },
    ]);
  });

  test.each([
    [{ edges: 'link' }, '/edges', /"link"/],
    [{ srcCol: 'form' }, '/srcCol', /"from"/],
    [{ dstCol: 'km' }, '/dstCol', /text or whole numbers/],
    [{ dstCol: 'from' }, '/dstCol', /both "from"/],
    [{ algorithm: { type: 'Pagerank' } }, '/algorithm/type', /"PageRank"/],
    [{ algorithm: { ...RANK, maxIters: 3 } }, '/algorithm/maxIters', /"maxIter"/],
    [{ algorithm: { ...RANK, resetProbability: 2 } }, '/algorithm/resetProbability', /at most 1/],
    [{ algorithm: { ...RANK, weightCol: 'to' } }, '/algorithm/weightCol', /numeric/],
    [{ algorithm: { type: 'ShortestPaths' } }, '/algorithm/landmarks', /required/],
  ])('refuses %j before it queues a job', async (change, pointer, detail) => {
    const { status, body } = await service.http.post('/v1/graph-analyses', {
      ...request,
      algorithm: RANK,
      ...change,
    });
    expect([status, body.errors]).toEqual([
      422,
      [{ pointer, detail: expect.stringMatching(detail) }],
    ]);
  });

  test.each([
    [{ ...RANK, weightCol: 'km' }, '/onError', /Row 2: Column "km" is -2/],
    [{ type: 'ShortestPaths', landmarks: ['hub', 'eve'] }, '/algorithm/landmarks/1', /"eve"/],
  ])('fails on what only the rows show, and saves nothing: %j', async (algorithm, at, detail) => {
    const { status, body } = await post({ algorithm, output: 'unsaved' });
    expect([status, body.errors]).toEqual([
      422,
      [{ pointer: at, detail: expect.stringMatching(detail) }],
    ]);
    expect((await service.http.get('/v1/datasets/unsaved')).status).toBe(404);
  });

  test('lists its algorithms in pages', async () => {
    const first = (await service.http.get('/v1/graph-algorithms?limit=2')).body;
    const { items } = (await service.http.get(`/v1/graph-algorithms?cursor=${first.next}`)).body;
    expect(items[0].type).toBe('PageRank');
    expect(items[0].params[0]).toMatchObject({ name: 'resetProbability', default: 0.15 });
  });
});

test('association rules train, predict, score a dataset and retrain', async () => {
  const { http } = service;
  const baskets = (...lists: string[][]) =>
    http.job('/v1/datasets', { name: 'baskets', rows: lists.map((items) => ({ items })) });
  const predict = async (items: string[]) =>
    (await http.post('/v1/models/next/predict', { items })).body;

  await baskets(['tea', 'milk'], ['milk', 'tea', 'jam'], ['tea'], ['bread']);
  const pipeline = { stages: [{ type: 'FPGrowth', minSupport: 0.5, minConfidence: 0.9 }] };
  const trained = await http.train({ model: 'next', dataset: 'baskets', pipeline });
  expect([trained.live, trained.metrics]).toEqual([true, {}]);
  expect((await http.get('/v1/models/next')).body.stages[0].fitted.associationRules).toEqual([
    { antecedent: ['milk'], consequent: ['tea'], confidence: 1, lift: 4 / 3, support: 0.5 },
  ]);
  expect(await predict(['milk', 'soap'])).toEqual({ prediction: ['tea'] });

  await baskets(['milk'], ['milk', 'jam'], ['jam', 'milk'], ['jam', 'milk']);
  await http.job('/v1/scorings', { model: 'next', dataset: 'baskets', output: 'offers' });
  expect((await http.rows('offers'))[0]).toEqual({ items: ['milk'], prediction: ['tea'] });
  await http.job('/v1/models/next/retrain', { promote: 'always' });
  await expect.poll(() => predict(['jam'])).toEqual({ prediction: ['milk'] });
});
