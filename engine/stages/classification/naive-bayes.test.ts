import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerCase } from '../../../tests/conformance/run-case.ts';
import { draws, sparse, table } from '../../../tests/conformance/tables.ts';

type Rows = readonly (readonly [features: number[], label: number])[];

function outputs(
  rows: Rows,
  params: object,
  scored = rows.map(([x]) => x),
  shape: (x: number[]) => unknown = (x) => x,
): Record<string, unknown[]> {
  const columns = { features: rows[0][0].length, label: 'double' } as const;
  return answerCase({
    name: '',
    table: table(
      columns,
      rows.map(([x, label]) => [shape(x), label]),
    ),
    scoreOn: table(
      columns,
      scored.map((x) => [shape(x), 0]),
    ),
    stages: [{ type: 'NaiveBayes', ...params }],
  }).columns as Record<string, unknown[]>;
}

const near = (rows: number[][]): unknown => rows.map((row) => row.map((p) => expect.closeTo(p, 9)));

test('a class with no rows keeps its number, and has no chance', () => {
  const rows: Rows = [
    [[1, 0], 0],
    [[0, 1], 2],
  ];
  for (const modelType of ['multinomial', 'complement', 'bernoulli', 'gaussian']) {
    expect(outputs(rows, { modelType }), modelType).toMatchObject({
      prediction: [0, 2],
      probability: rows.map(() => [expect.any(Number), 0, expect.any(Number)]),
    });
  }
});

test('with no smoothing, only what a class never showed rules it out', () => {
  const rows: Rows = [
    [[1, 0], 0],
    [[1, 1], 1],
    [[0, 1], 1],
  ];
  // Multinomial: P(x₀ | class) is 1 and 1/3, under priors of 1/3 and 2/3.
  expect(
    outputs(rows, { smoothing: 0 }, [
      [1, 0],
      [1, 1],
    ]).probability,
  ).toEqual(
    near([
      [0.6, 0.4],
      [0, 1],
    ]),
  );
  const flags = outputs(rows, { smoothing: 0, modelType: 'bernoulli' }, [
    [1, 0],
    [1, 1],
    [0, 0],
  ]);
  expect(flags.probability).toEqual(
    near([
      [1, 0],
      [0, 1],
      [0.5, 0.5],
    ]),
  );
  const complement = outputs(rows, { smoothing: 0, modelType: 'complement' }, [
    [1, 0],
    [1, 1],
  ]);
  expect(complement.probability).toEqual(
    near([
      [0.75, 0.25],
      [0, 1],
    ]),
  );
});

test('a gaussian model is not moved by the layout, nor by a thousand empty features', () => {
  fc.assert(
    fc.property(fc.nat(999), (seed) => {
      const draw = draws(seed);
      const rows: Rows = Array.from({ length: 20 }, (_, i) => [
        [draw.normal(), i % 3 && draw.normal()],
        i % 2,
      ]);
      const padded: Rows = rows.map(([x, label]) => [[...x, ...Array(1100).fill(0)], label]);
      const params = { modelType: 'gaussian' };
      expect(outputs(padded, params, undefined, sparse).probability).toEqual(
        near(outputs(rows, params).probability as number[][]),
      );
    }),
    { numRuns: 5 },
  );
});

test('a refused value is named with its row and its feature', () => {
  expect(() =>
    outputs(
      [
        [[1, 0], 0],
        [[0, -2], 1],
      ],
      {},
    ),
  ).toThrow(/Row 2: .* has -2 for feature "features_1"/);
  expect(() =>
    outputs(
      [
        [[3], 0],
        [[3], 1],
      ],
      { modelType: 'gaussian' },
    ),
  ).toThrow(/No feature varies/);
});
