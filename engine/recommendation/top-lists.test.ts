import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { draws } from '../../tests/conformance/tables.ts';
import { listFor, modelFrom } from '../../tests/support/ratings.ts';
import { frameToRows } from '../frame/rows.ts';
import { native } from '../native/addon.ts';
import { ListScorer } from '../serving/list-scorer.ts';
import { joinLists } from './lists.ts';

afterEach(() => {
  native().setThreads(2);
  native().limitInstructionSet('avx512');
});

function vectors(count, rank, value) {
  const id = Array.from({ length: count }, (_, i) => 10 * i);
  return { id, features: id.map(() => Array.from({ length: rank }, () => Math.fround(value()))) };
}

/** Scores every pair, and sorts. */
function byBruteForce(own, others, count, isExcluded) {
  return own.features.map((x, i) =>
    others.features
      .map((y, j) => ({ id: others.id[j], score: x.reduce((sum, a, k) => sum + a * y[k], 0) }))
      .filter((_, j) => !isExcluded(i, j))
      .sort((a, b) => b.score - a.score)
      .slice(0, count),
  );
}

test('single lists and the kernel give the best of all pairs, bit for bit', () => {
  const shapes = fc.record({
    userCount: fc.constantFrom(1, 3, 130),
    itemCount: fc.integer({ min: 1, max: 70 }),
    rank: fc.integer({ min: 1, max: 12 }),
    count: fc.integer({ min: 1, max: 40 }),
    side: fc.constantFrom('users', 'items'),
    excludeRated: fc.boolean(),
    hasTies: fc.boolean(),
    threads: fc.constantFrom(1, 2),
    instructions: fc.constantFrom('baseline', 'avx2', 'avx512'),
    seed: fc.nat(999),
  });
  const property = fc.property(shapes, (shape) => {
    const { rank, count, side, excludeRated } = shape;
    native().setThreads(shape.threads);
    native().limitInstructionSet(shape.instructions);
    const draw = draws(shape.seed);
    const value = shape.hasTies ? () => draw.pick([-1, 0, 1]) : draw.normal;
    const [users, items] = [shape.userCount, shape.itemCount].map((n) => vectors(n, rank, value));
    const rated = users.id.map(() => [...items.id.keys()].filter(() => draw.uniform() < 0.4));
    const model = modelFrom(users, items, joinLists(rated.map((list) => Int32Array.from(list))));
    const [own, other] = side === 'users' ? ['user', 'item'] : ['item', 'user'];
    const { id: owners } = side === 'users' ? users : items;
    const expected =
      side === 'users'
        ? byBruteForce(users, items, count, (u, i) => excludeRated && rated[u].includes(i))
        : byBruteForce(items, users, count, (i, u) => excludeRated && rated[u].includes(i));

    expect(owners.map((id) => listFor(model, { [own]: id, count, excludeRated }))).toEqual(
      expected,
    );
    const scorer = new ListScorer(model, { for: side, count, excludeRated });
    expect([...scorer.score(scorer.everyone(), () => {})].flatMap(frameToRows)).toEqual(
      expected.flatMap((list, i) =>
        list.map(({ id, score }, k) => ({ [own]: owners[i], rank: k + 1, [other]: id, score })),
      ),
    );
  });
  fc.assert(property, { numRuns: 40 });
});

test('a list goes on across pauses, and a table across batches', () => {
  const draw = draws(1);
  const [users, items] = [2, 9000].map((count) => vectors(count, 10, draw.normal));
  const model = modelFrom(users, items);
  expect(listFor(model, { user: 10 })).toEqual(byBruteForce(users, items, 10, () => false)[1]);

  const scorer = new ListScorer(model, { for: 'items', count: 1, excludeRated: false });
  const batches = [...scorer.score(scorer.everyone(), () => {})];
  expect(batches.length).toBeGreaterThan(1);
  expect(batches.flatMap((batch) => [...batch.numbers('user').values])).toEqual(
    byBruteForce(items, users, 1, () => false).map(([{ id }]) => id),
  );
});

test('refuses to leave out rated pairs where the model does not know them', () => {
  const one = vectors(1, 1, () => 1);
  expect(() => listFor(modelFrom(one, one), { user: 0, excludeRated: true })).toThrow(/elsewhere/);
});

test('refuses a table of lists that is too long', () => {
  const many = vectors(2000, 1, () => 1);
  const scorer = new ListScorer(modelFrom(many, many), { for: 'users', count: 10_000 });
  expect(() => scorer.requireRoom(500_000)).not.toThrow();
  expect(() => scorer.requireRoom(500_001)).toThrow(/1,000,002,000 rows/);
});
