import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { frameOf, recordingFor, TOLERANCES } from '../../../tests/conformance/case.ts';
import { cases } from '../../../tests/conformance/cases/als.ts';
import { deviation } from '../../../tests/conformance/deviation.ts';
import { ratings } from '../../../tests/conformance/ratings.ts';
import { table } from '../../../tests/conformance/tables.ts';
import { fitOn, listFor, modelFrom } from '../../../tests/support/ratings.ts';
import { readModelFile, writeModelFile } from '../../formats/model-file.ts';
import { describeStages } from '../../pipeline/describe.ts';
import { createPredictor } from '../../serving/predictor.ts';
import { als } from './als.ts';

const rated = ratings({ users: 12, items: 9, density: 0.6, seed: 2 });
const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);

test("scores with Spark's factors as Spark does", () => {
  const { answers } = recordingFor('ALS');
  const withFactors = cases.filter(({ fitted }) => fitted);
  expect(withFactors).toHaveLength(3);
  for (const { name, scoreOn } of withFactors) {
    const { fitted, columns } = answers[name];
    const predictor = createPredictor(modelFrom(fitted.userFactors, fitted.itemFactors));
    const ours = predictor.predictMany(scoreOn.rows).map(({ prediction }) => prediction);
    expect(deviation(ours, columns.prediction).size, name).toBeLessThan(TOLERANCES.float32);
  }
});

test("leaves each user's vector where the objective has no downward slope", () => {
  const settings = fc.record({
    rank: fc.integer({ min: 1, max: 18 }),
    regParam: fc.constantFrom(0, 0.01, 1),
    implicitPrefs: fc.boolean(),
    nonnegative: fc.boolean(),
    alpha: fc.constantFrom(0, 3),
    seed: fc.nat(),
  });
  // Some users have more ratings than the kernel takes in one block.
  const shapes = fc.record({ items: fc.constantFrom(5, 30, 150), seed: fc.nat(99) });
  const property = fc.property(settings, shapes, (params, shape) => {
    const data = ratings({ users: 40, density: 0.5, ...shape });
    const model = fitOn(data, { type: 'ALS', ratingCol: 'plays', maxIter: 2, ...params });
    const { userFactors, itemFactors } = describeStages(model)[0].fitted;
    for (const [u, x] of userFactors.features.entries()) {
      const own = data.rows.filter(({ user }) => user === userFactors.id[u]);
      const terms = itemFactors.features.flatMap((y, i) => {
        const plays = own.find(({ item }) => item === itemFactors.id[i])?.plays;
        if (!params.implicitPrefs) return plays === undefined ? [] : { y, weight: 1, goal: plays };
        return { y, weight: 1 + params.alpha * Math.abs(plays ?? 0), goal: Number(plays > 0) };
      });
      const counted = own.filter(({ plays }) => !params.implicitPrefs || plays > 0).length;
      const size = (vector) => Math.hypot(...vector);
      const scale = terms.reduce(
        (sum, { y, weight, goal }) => sum + weight * size(y) * (size(x) * size(y) + Math.abs(goal)),
        params.regParam * counted * size(x),
      );
      for (const [k, factor] of x.entries()) {
        const slope = terms.reduce(
          (sum, { y, weight, goal }) => sum + weight * (dot(x, y) - goal) * y[k],
          params.regParam * counted * factor,
        );
        const isHeld = params.nonnegative && factor === 0;
        // Rounding to single precision moves a factor by 6e-8 of itself.
        if ((isHeld ? -slope : Math.abs(slope)) > 1e-7 * scale) return false;
        if (params.nonnegative && factor < 0) return false;
      }
    }
    return true;
  });
  fc.assert(property, { numRuns: 40 });
});

test('with no ratingCol, each row is a rating of 1', () => {
  const ones = { ...rated, rows: rated.rows.map((row) => ({ ...row, rating: 1 })) };
  const stage = { type: 'ALS', implicitPrefs: true };
  expect(fitOn(rated, { ...stage, ratingCol: '' }).steps[0].fitted).toEqual(
    fitOn(ones, stage).steps[0].fitted,
  );
});

describe('ids', () => {
  const TEXT = ['', '007', '7', '__proto__', '__unknown', '영화', '😀'];
  const SPELLINGS = {
    text: ['string', TEXT],
    'whole doubles': ['double', [-3, 0, 1, 1e7, 2e7, 1e18, 1e300]],
    'scattered longs': ['long', [-(2 ** 40), -1, 0, 5, 2 ** 31, 2 ** 45, 2 ** 53 - 1]],
    'longs past 2^53': [
      'long',
      [-5, 1, 20, 300, '9007199254740992', '9007199254740993', '9223372036854775807'],
    ],
  };
  const indexer = { type: 'StringIndexer', inputCols: ['user', 'item'], outputCols: ['u', 'i'] };
  const indexed = { type: 'ALS', userCol: 'u', itemCol: 'i' };
  const PIPELINES = {
    alone: [{ type: 'ALS' }],
    indexed: [indexer, indexed],
    'indexed, keeping unseen values': [{ ...indexer, handleInvalid: 'keep' }, indexed],
  };

  for (const [spelling, [type, ids]] of Object.entries(SPELLINGS)) {
    const rows = ids.flatMap((user, u) => ids.map((item, i) => [user, item, (u * u + 3 * i) % 5]));
    const data = table({ user: type, item: type, rating: 'double' }, rows.slice(3));

    test.each(Object.keys(PIPELINES))(`${spelling} come back as given, %s`, (name) => {
      const model = readModelFile(writeModelFile(fitOn(data, ...PIPELINES[name])));
      const predictor = createPredictor(model);
      for (const id of ids) {
        for (const [own, other] of [
          ['user', 'item'],
          ['item', 'user'],
        ]) {
          const list = listFor(model, { [own]: id });
          expect(new Set(list.map((entry) => entry.id))).toEqual(new Set(ids));
          const predicted = list.map((entry) =>
            predictor.predictOne({ [own]: id, [other]: entry.id }),
          );
          expect(list.map(({ score }) => ({ prediction: score }))).toEqual(predicted);
        }
      }
    });
  }

  test("text gives the model that Spark's alphabetical indices give", () => {
    const direct = fitOn(rated, { type: 'ALS', userCol: 'name', itemCol: 'title' });
    const first = { ...indexer, inputCols: ['name', 'title'], stringOrderType: 'alphabetAsc' };
    expect(listFor(direct, { user: 'u3' })).toEqual(
      listFor(fitOn(rated, first, indexed), { user: 'u3' }),
    );
  });

  test('the index that stands for null is never recommended', () => {
    const rows = [...rated.rows, { ...rated.rows[0], item: null }];
    const model = fitOn({ ...rated, rows }, ...PIPELINES['indexed, keeping unseen values']);
    const items = new Set(rated.rows.map(({ item }) => item));
    expect(new Set(listFor(model, { user: 0, count: 99 }).map(({ id }) => id))).toEqual(items);
  });
});

describe('refuses', () => {
  const withRating = (rating) => ({
    ...rated,
    rows: rated.rows.map((row) => ({ ...row, rating })),
  });

  test.each([
    [rated, { itemCol: 'user' }, /userCol and itemCol are both "user"/],
    [rated, { itemCol: 'rating' }, /Row \d+: Column "rating" is \d\.5\. An id must be a whole/],
    [rated, { rank: 1001 }, /at most 1000/],
    [withRating(1e39), {}, /Row 1: Column "rating" is 1e\+39/],
    [withRating(3e38), { regParam: 0, rank: 2 }, /overflow/],
    [withRating(0), { implicitPrefs: true }, /No value in column "rating" is above 0/],
  ])('a fit that cannot work: %#', (data, params, message) => {
    expect(() => fitOn(data, { type: 'ALS', ...params })).toThrow(message);
  });

  test('a rank that would exhaust memory', () => {
    const ids = new Float64Array(150_000).map((_, i) => i);
    const column = { kind: 'number', values: ids, nulls: null };
    const frame = frameOf(rated)
      .take(new Int32Array(ids.length))
      .with(['user', 'item'].map((name) => ({ field: { name, type: 'long' }, column })));
    expect(() => als.fit(als.params.parse({ rank: 1000 }), frame, {})).toThrow(/at most 894\./);
  });

  const model = fitOn(rated, { type: 'ALS', rank: 2 });
  const { userFactors, rated: lists } = model.steps[0].fitted;
  test.each([
    { rank: 3 },
    { userFactors: { ...userFactors, ids: userFactors.ids.toReversed() } },
    { userFactors: { ...userFactors, ids: userFactors.ids.map((id) => id + 0.5) } },
    { userFactors: { ...userFactors, features: userFactors.features.with(3, Number.NaN) } },
    { rated: { ...lists, members: lists.members.with(-1, 9) } },
    { rated: { ...lists, members: lists.members.toReversed() } },
    { rated: { ...lists, offsets: lists.offsets.with(1, -1) } },
    { rated: { ...lists, offsets: lists.offsets.subarray(1) } },
  ])('an edited file: %#', (change) => {
    const steps = [{ ...model.steps[0], fitted: { ...model.steps[0].fitted, ...change } }];
    expect(() => readModelFile(writeModelFile({ ...model, steps }))).toThrow(/cannot be read: ALS/);
  });
});
