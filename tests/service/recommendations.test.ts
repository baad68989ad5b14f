import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { loadModel } from '../../engine/index.ts';
import { ratings } from '../conformance/ratings.ts';
import { Command } from '../support/command.ts';
import { Http } from '../support/http.ts';
import { useService } from '../support/service.ts';

const service = useService({ PIPEFIT_ADMIN_KEY: 'the-admin-key-of-this-test' });

/** Past 2^53, where a double would take neighbours for one user. */
const wide = (user) => `${9007199254741000n + BigInt(user)}`;
const all = ratings({ users: 40, items: 25, density: 0.6, seed: 4 }).rows;
const csv = (rows) =>
  ['user,title,rating', ...rows.map(({ user, title, rating }) => [wide(user), title, rating])].join(
    '\n',
  );
const USER = wide(3);
const TITLES = [...new Set(all.map(({ title }) => title))];

const stages = [
  { type: 'StringIndexer', inputCol: 'title', outputCol: 'item', handleInvalid: 'keep' },
  { type: 'ALS', rank: 3 },
];
const training = { model: 'films', dataset: 'ratings', pipeline: { stages } };
const recommend = (body, model = 'films') =>
  service.http.post(`/v1/models/${model}/recommend`, body);
const lists = (request) => ({ model: 'films', output: 'lists', ...request });

beforeAll(async () => {
  await service.http.upload('ratings', csv(all));
  await service.http.train(training);
  await service.http.train({ ...training, model: 'indexer', pipeline: { stages: [stages[0]] } });
});

describe('POST /recommend', () => {
  test('lists the items with the highest predictions, for a key that may only predict', async () => {
    const pairs = TITLES.map((title) => ({ user: USER, title }));
    const predicted = (await service.http.post('/v1/models/films/predict', pairs)).body
      .map(({ prediction }, i) => ({ id: TITLES[i], score: prediction }))
      .sort((a, b) => b.score - a.score);
    const { key } = (await service.http.post('/v1/keys', { name: 'app', scope: 'predict' })).body;
    const reply = await service.http
      .withKey(key)
      .post('/v1/models/films/recommend', `{"user": ${USER}, "count": 4}`);
    expect(reply.body).toEqual({ items: predicted.slice(0, 4) });
    expect(reply.headers.get('pipefit-model')).toBe('films@1');

    const rated = all.filter(({ user }) => user === 3).map(({ title }) => title);
    expect((await recommend({ user: USER, count: 99, excludeRated: true })).body.items).toEqual(
      predicted.filter(({ id }) => !rated.includes(id)),
    );
  });

  test.each([
    [
      { user: wide(4) },
      'films',
      404,
      'unknown-id',
      /user "9007199254741004" was not in the training/,
    ],
    [{ item: '__unknown' }, 'films', 404, 'unknown-id', /item "__unknown"/],
    [{ user: USER }, 'nothing', 404, 'not-found', /nothing/],
    [{ user: USER }, 'indexer', 422, 'invalid-request', /cannot recommend/],
    [{ user: 'abc' }, 'films', 422, 'invalid-data', /takes a number/],
    [{ user: USER, item: TITLES[0] }, 'films', 422, 'invalid-request', /either "user" or "item"/],
    ['', 'films', 422, 'invalid-request', /either "user" or "item"/],
    [{ user: USER, count: 0 }, 'films', 422, 'invalid-request', /count: Expected at least 1/],
    [{ usr: USER }, 'films', 422, 'invalid-request', /Did you mean "user"/],
    ['{"user": ', 'films', 400, 'unreadable-request', /JSON/],
  ])('refuses %j for %s', async (body, model, status, code, detail) => {
    expect((await recommend(body, model)).body).toMatchObject({
      status,
      code,
      detail: expect.stringMatching(detail),
    });
  });

  test('answers alike under `pipefit serve` and from loadModel', async () => {
    const headers = { authorization: 'Bearer the-admin-key-of-this-test' };
    const download = await fetch(`${service.http.url}/v1/models/films/export`, { headers });
    const file = join(service.dataDir, 'films.pipefit');
    writeFileSync(file, new Uint8Array(await download.arrayBuffer()));
    const command = new Command(['serve', file], { PIPEFIT_PORT: '0' });
    onTestFinished(() => command.stop());
    const http = new Http(await command.ready());
    const request = { item: TITLES[2], count: 3 };
    const { body } = await recommend(request);
    expect(body.items).toHaveLength(3);
    for (const path of ['/recommend', '/v1/models/films/recommend']) {
      expect((await http.post(path, request)).body).toEqual(body);
    }
    const model = await loadModel(file);
    expect(model.recommend(request)).toEqual(body);
    expect(model.recommend({ user: BigInt(USER) })).toEqual((await recommend({ user: USER })).body);
  });
});

describe('top lists from POST /v1/scorings', () => {
  test('hold what the route gives, and can be published as a lookup', async () => {
    const result = await service.http.job(
      '/v1/scorings',
      lists({ recommend: { for: 'users', count: 3 } }),
    );
    expect(result).toMatchObject({ model: 'films@1', rowCount: 120, skippedRows: 0 });
    expect(result.columns.map(({ name }) => name)).toEqual(['user', 'rank', 'item', 'score']);
    await service.http.job('/v1/lookups/picks', { dataset: result.dataset, key: 'user' }, 'PUT');
    const { items } = (await recommend({ user: USER, count: 3 })).body;
    expect((await service.http.get(`/v1/lookups/picks/${USER}`)).body.items).toEqual(
      items.map(({ id, score }, i) => ({ user: USER, rank: i + 1, item: id, score })),
    );
  });

  test('go to those whom a dataset names, once each', async () => {
    await service.http.upload('wanted', ['Title', TITLES[5], 'new', TITLES[5]].join('\n'));
    const request = lists({ dataset: 'wanted', recommend: { for: 'items', count: 2 } });
    const { dataset, skippedRows, warnings } = await service.http.job('/v1/scorings', request);
    const { items } = (await recommend({ item: TITLES[5], count: 2 })).body;
    expect(await service.http.rows(dataset)).toEqual(
      items.map(({ id, score }, i) => ({ user: id, rank: i + 1, item: TITLES[5], score })),
    );
    expect([skippedRows, warnings]).toEqual([1, [expect.stringContaining('1 of 3 rows')]]);
  });

  test.each([
    [{ model: 'indexer', recommend: { for: 'users' } }, '/model'],
    [{ dataset: 'wanted', recommend: { for: 'users' } }, '/dataset'],
    [{ recommend: { for: 'user' } }, '/recommend/for'],
    [{ recommend: { for: 'users' }, columns: ['prediction'] }, '/columns'],
    [{}, '/dataset'],
  ])('refuse %j at once', async (request, pointer) => {
    const { body } = await service.http.post('/v1/scorings', lists(request));
    expect(body).toMatchObject({ status: 422, errors: [{ pointer }] });
  });
});

test('a dropped pair is left out of a scoring, and explained on its own', async () => {
  const dropping = { stages: [{ type: 'ALS', itemCol: 'title', coldStartStrategy: 'drop' }] };
  await service.http.train({ ...training, model: 'drops', pipeline: dropping });
  await service.http.upload('pairs', csv([all[0], { ...all[0], user: 4 }]));
  const result = await service.http.job(
    '/v1/scorings',
    lists({ model: 'drops', dataset: 'pairs' }),
  );
  expect(result).toMatchObject({ rowCount: 1, skippedRows: 1 });
  const predict = (model) =>
    service.http.post(`/v1/models/${model}/predict`, { user: 1, title: TITLES[0] });
  expect((await predict('drops')).body.detail).toContain('coldStartStrategy');
  expect((await predict('films')).body).toEqual({ prediction: null });
});

test.each([
  ['errors', undefined, 'rmse'],
  ['ranks', { type: 'RankingEvaluator', metricName: 'recallAtK', k: 3 }, 'recallAtK'],
])(
  'a model judged by %s is evaluated, and replaced by a better one',
  async (name, evaluator, metricName) => {
    const liked = all.map((row) => ({ ...row, rating: row.rating - 3 }));
    await service.http.upload(name, csv(liked.filter((_, i) => i % 5 === 0)));
    await service.http.train({ ...training, model: name, dataset: name, evaluator });
    await service.http.upload(name, csv([...liked, { ...liked[0], user: 4 }]));
    const { metrics } = await service.http.job('/v1/evaluations', { model: name, dataset: name });
    expect(metrics[metricName]).toBeGreaterThan(0);
    expect(metrics.coldStartRows).toBeGreaterThan(0);
    expect(await service.http.job(`/v1/models/${name}/retrain`, {})).toMatchObject({
      live: true,
      comparison: { verdict: 'better', metricName },
    });
  },
);
