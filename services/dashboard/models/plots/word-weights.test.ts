import { expect, test } from 'vitest';
import { wordWeights } from './word-weights.ts';

const stages = [
  { params: {}, fitted: { vocabulary: ['good', 'bad'] } },
  { params: { inputCols: ['age', 'counts'] }, fitted: {} },
];

test("a binary model's coefficients speak for the second class and against the first", () => {
  const fitted = { featureNames: ['age', 'counts_good', 'counts_bad'], coefficients: [9, 2, -1] };
  expect(wordWeights(stages, fitted, 0)).toEqual([
    { label: 'bad', value: 1 },
    { label: 'good', value: -2 },
  ]);
});

test('with a row for each class, a word is measured against the other classes', () => {
  const theta = [[-1, -4], [-2, -1], { indices: [0], values: [-6] }];
  expect(wordWeights(stages, { featureNames: ['good', 'bad'], theta }, 0)).toEqual([
    { label: 'good', value: 3 },
    { label: 'bad', value: -3.5 },
  ]);
});
