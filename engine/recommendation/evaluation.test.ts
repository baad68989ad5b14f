import { describe, expect, test } from 'vitest';
import { frameOf } from '../../tests/conformance/case.ts';
import { ratings } from '../../tests/conformance/ratings.ts';
import { table } from '../../tests/conformance/tables.ts';
import { fitOn, listFor, modelFrom } from '../../tests/support/ratings.ts';
import { evaluate, parseEvaluation } from '../evaluation/evaluate.ts';
import { transform } from '../pipeline/transform.ts';
import { compare } from '../promotion/compare.ts';
import { hashesFor } from '../promotion/held-out.ts';
import { createPredictor } from '../serving/predictor.ts';
import { train } from '../training/train.ts';
import { joinLists } from './lists.ts';
import { recommenderOf } from './recommender.ts';

const all = ratings({ users: 40, items: 30, density: 0.6, seed: 3 });
const part = (test) => ({ ...all, rows: all.rows.filter(test) });
const [learnt, held] = [part((_, i) => i % 4 > 0), part((_, i) => i % 4 === 0)];
const strangers = [
  { user: 1, name: 'new' },
  { item: 1, title: 'new' },
].map((ids) => ({ ...held.rows[0], ...ids }));
const trained = (stage, more = {}, test = held) =>
  train(
    { pipeline: { stages: [{ type: 'ALS', rank: 3, ...stage }] }, ...more },
    { train: frameOf(learnt), test: frameOf(test) },
  );
const measure = (model, rows, spec) =>
  evaluate(parseEvaluation(spec), transform(model, frameOf(rows)), recommenderOf(model));

describe('RankingEvaluator on a recommender', () => {
  // Every user ranks the items 1, 2, 3, 4, 5. User 1 rated items 1 and 3 in training.
  const model = modelFrom(
    { id: [1, 2, 3], features: [[1], [1], [1]] },
    { id: [1, 2, 3, 4, 5], features: [[5], [4], [3], [2], [1]] },
    joinLists([Int32Array.of(0, 2), new Int32Array(0), new Int32Array(0)]),
  );
  const rows = table({ user: 'long', item: 'long', rating: 'long', liked: 'boolean' }, [
    [1, 3, 1, false],
    [1, 5, 1, false],
    [2, 1, 1, true],
    [2, 2, 0, false],
    [3, 1, -1, false],
  ]);

  test('judges lists without the items rated in training, unless the rows repeat them', () => {
    // User 1 gets 2, 3 and wants 3 and 5. User 2 gets 1, 2 and wants 1. User 3 wants nothing.
    const second = 1 / Math.log2(3);
    expect(measure(model, rows, { type: 'RankingEvaluator', k: 2 })).toEqual({
      meanAveragePrecision: (1 / 4 + 1) / 2,
      meanAveragePrecisionAtK: (1 / 4 + 1) / 2,
      precisionAtK: 1 / 2,
      ndcgAtK: expect.closeTo((second / (1 + second) + 1) / 2, 14),
      recallAtK: (1 / 2 + 1) / 2,
    });
  });

  test('takes relevance from labelCol', () => {
    const spec = { type: 'RankingEvaluator', k: 1e9, labelCol: 'liked' };
    expect(measure(model, rows, spec)).toMatchObject({ ndcgAtK: 1, precisionAtK: 1e-9 });
    expect(() => measure(model, rows, { ...spec, labelCol: 'likd' })).toThrow(/"liked"/);
    expect(() => measure(model, { ...rows, rows: rows.rows.slice(0, 2) }, spec)).toThrow(
      /none has "liked" above 0/,
    );
  });

  test('agrees with the same lists as array columns, which are checked against Spark', () => {
    const stage = { userCol: 'name', itemCol: 'title', ratingCol: 'plays', implicitPrefs: true };
    const { model, metrics, evaluator } = trained(stage);
    const liked = held.rows.filter(({ plays }) => plays > 0);
    const lists = [...new Set(liked.map(({ name }) => name))].map((user) => [
      listFor(model, { user, excludeRated: true }).map(({ id }) => id),
      liked.filter(({ name }) => name === user).map(({ title }) => title),
    ]);
    const arrays = frameOf(table({ prediction: 'array<string>', label: 'array<string>' }, lists));
    expect(evaluator).toMatchObject({ type: 'RankingEvaluator', metricName: 'ndcgAtK' });
    for (const [name, value] of Object.entries(evaluate(parseEvaluation(evaluator), arrays))) {
      expect(metrics.test[name], name).toBeCloseTo(value, 14);
    }
  });
});

describe('cold-start rows', () => {
  const withStrangers = { ...held, rows: [...held.rows, ...strangers] };

  test('are left out of the errors, and counted', () => {
    const { model, metrics } = trained({}, {}, withStrangers);
    const squares = createPredictor(model)
      .predictMany(held.rows)
      .map(({ prediction }, i) => (prediction - held.rows[i].rating) ** 2);
    expect(metrics.test.mse).toBeCloseTo(squares.reduce((a, b) => a + b) / squares.length, 12);
    expect(metrics.test.coldStartRows).toBe(2);
    expect(metrics.train).not.toHaveProperty('coldStartRows');
  });

  test.each(['nan', 'drop'])('are refused under %s when there are no others', (strategy) => {
    expect(() =>
      trained({ coldStartStrategy: strategy }, {}, { ...held, rows: strangers }),
    ).toThrow(/test rows: .*none has both a user and an item that training saw/);
  });

  test.each([undefined, { type: 'RankingEvaluator' }])(
    'do not stop a tuning by %j',
    (evaluator) => {
      const stages = [
        { type: 'StringIndexer', inputCol: 'name', outputCol: 'u', handleInvalid: 'keep' },
        { type: 'ALS', userCol: 'u', ratingCol: 'plays', rank: 3 },
      ];
      const tuning = { type: 'CrossValidator', grid: { 'ALS.maxIter': [0, 8] } };
      const frame = frameOf({ ...all, rows: [...all.rows, ...strangers] });
      const { results, best } = train(
        { pipeline: { stages }, tuning, evaluator },
        { train: frame },
      ).tuning;
      expect(results.map(({ metric }) => Number.isFinite(metric))).toEqual([true, true]);
      expect(best.index).toBe(1);
    },
  );
});

describe('comparing versions', () => {
  const early = part((_, i) => i % 4 === 1);
  const stage = { type: 'ALS', rank: 3, ratingCol: 'plays' };
  const versus = (model, rival, evaluator) =>
    compare(
      { model, evaluator },
      { model: rival, seen: hashesFor(rival, frameOf(early)) },
      { train: frameOf(learnt), heldOut: frameOf({ ...held, rows: [...held.rows, ...strangers] }) },
    );
  const RMSE = { type: 'RegressionEvaluator', labelCol: 'plays' };
  const RANKING = { type: 'RankingEvaluator' };

  test.each([RMSE, RANKING])('by $type, more ratings win on the pairs that both know', (spec) => {
    const rival = fitOn({ ...early, rows: early.rows.filter(({ user }) => user !== 0) }, stage);
    const { users, items } = recommenderOf(rival);
    const shared = held.rows.filter(
      ({ user, item }) => users.ids.includes(user) && items.ids.includes(item),
    );
    expect(shared.length).toBeLessThan(held.rows.length);
    expect(versus(fitOn(learnt, stage), rival, spec)).toMatchObject({
      verdict: 'better',
      rowCount: shared.length,
    });
  });

  test('a version gains nothing from knowing more of what was rated', () => {
    const model = fitOn(learnt, stage);
    const [step] = model.steps;
    const forgetful = {
      ...model,
      steps: [{ ...step, fitted: { ...step.fitted, rated: undefined } }],
    };
    const { verdict, candidate, live } = versus(model, forgetful, RANKING);
    expect([verdict, candidate]).toEqual(['not-better', live]);
  });

  test('versions with other id columns cannot be compared', () => {
    const rival = fitOn(early, { ...stage, userCol: 'item', itemCol: 'user' });
    expect(versus(fitOn(learnt, stage), rival, RANKING).reason).toMatch(/of "user" to "item"/);
  });
});
