import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerCase } from '../../../tests/conformance/run-case.ts';
import { draws, table } from '../../../tests/conformance/tables.ts';
import type { JsonObject } from '../../frame/json.ts';

type Rows = readonly (readonly [features: number[], label: number, offset?: number | null])[];

const answer = (rows: Rows, params: object): JsonObject =>
  answerCase({
    name: '',
    table: table({ features: rows[0][0].length, label: 'double', offset: 'double' }, rows),
    stages: [{ type: 'GeneralizedLinearRegression', ...params }],
  });

const MODELS = [
  ...['identity', 'log', 'inverse'].flatMap((link) => [{ link }, { family: 'gamma', link }]),
  ...['logit', 'probit', 'cloglog'].map((link) => ({ family: 'binomial', link })),
  { family: 'poisson', link: 'sqrt' },
  { family: 'tweedie', variancePower: 1.5 },
];

test.each(MODELS)("%j predicts each group's mean when a feature marks the group", (params) => {
  fc.assert(
    fc.property(fc.nat(999), (seed) => {
      const draw = draws(seed);
      const rows: Rows = Array.from({ length: 12 }, (_, i) => [
        [i % 2],
        0.2 + 0.6 * draw.uniform(),
      ]);
      const means = [0, 1].map((group) =>
        rows.reduce((sum, [[x], y]) => sum + (x === group ? y / 6 : 0), 0),
      );
      expect(answer(rows, { ...params, tol: 1e-10 }).columns).toEqual({
        prediction: rows.map(([[x]]) => expect.closeTo(means[x], 9)),
      });
    }),
    { numRuns: 5 },
  );
});

test('collinear features still predict, and warn that they have no standard errors', () => {
  const rows: Rows = [
    [[0, 0], 1],
    [[0, 0], 3],
    [[1, 2], 4],
    [[1, 2], 8],
  ];
  const { columns, summary } = answer(rows, { family: 'poisson' });
  expect(columns).toEqual({ prediction: [2, 2, 6, 6].map((mean) => expect.closeTo(mean, 6)) });
  expect(summary).toMatchObject({ warnings: [expect.stringContaining('no standard errors')] });
  expect(summary).not.toHaveProperty('pValues');
});

test('classes that a feature parts completely give a warning', () => {
  const rows: Rows = [
    [[0], 0],
    [[1], 0],
    [[2], 1],
    [[3], 1],
  ];
  expect(answer(rows, { family: 'binomial' })).toMatchObject({
    columns: { prediction: [0, 0, 1, 1].map((p) => expect.closeTo(p, 6)) },
    summary: { warnings: [expect.stringContaining('still moving after 25 iterations')] },
  });
});

test.each([
  [{ link: 'log' }, /Row 1: Column "label" is 0\. The link has no value/],
  [{ family: 'gamma' }, /Row 1: .* gamma family must be above 0/],
  [{ offsetCol: 'offset' }, /Row 2: Column "offset" is null/],
  [{ family: 'tweedie', link: 'log' }, /takes linkPower/],
  [{ family: 'poisson', variancePower: 1.5 }, /variancePower has no effect/],
  [{ linkPower: 0 }, /linkPower has no effect/],
])('refuses %j', (params, message) => {
  expect(() =>
    answer(
      [
        [[0], 0, 1],
        [[1], 2, null],
        [[2], 3, 1],
      ],
      params,
    ),
  ).toThrow(message);
});
