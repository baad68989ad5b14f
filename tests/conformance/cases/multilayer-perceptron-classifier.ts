import type { Case } from '../case.ts';
import { denseTable, linearCases, sparseTable } from '../linear-tables.ts';
import { draws } from '../tables.ts';

const third = ([a, b]: readonly number[]): number => Number(a > 0) + Number(b > 1);
const scaled = ([a, b, c, d]: number[]): number[] => [a, (b - 30) / 10, 5 * (c + 1), d];
const plain = denseTable(third, scaled, 150);
const twoSided = denseTable(([a, b]) => Number(a * b > 0), scaled);

const weights = (count: number): number[] => Array.from({ length: count }, draws(5).normal);

const fit = linearCases('MultilayerPerceptronClassifier', {
  fitted: ['weights', 'numClasses', 'numFeatures'],
  summary: ['objectiveHistory', 'totalIterations', 'accuracy', 'weightedRecall'],
});
const short = { layers: [4, 5, 3], maxIter: 10, seed: 7 };
const gd = { ...short, solver: 'gd' };

export const cases: Case[] = [
  fit('dense', plain, short),
  fit('dense', plain, { ...short, layers: [4, 3], blockSize: 1 }),
  fit('dense', plain, { ...short, maxIter: 0, thresholds: [0.1, 0.8, 0.3] }),
  fit('sparse', sparseTable(third), { ...short, layers: [8, 6, 3], blockSize: 64 }),
  fit('dense', plain, gd),
  fit('dense', plain, { ...gd, stepSize: 0.8, maxIter: 40, tol: 0.02 }),
  fit('two classes', twoSided, { ...short, layers: [4, 31, 7, 2], maxIter: 5 }),
  fit('a spare class', twoSided, { ...short, maxIter: 3, probabilityCol: '' }),
  { ...fit('', plain, { ...short, initialWeights: weights(43) }), name: 'given weights' },
  {
    ...fit('', plain, { layers: [4, 5, 3], maxIter: 25 }),
    name: 'a longer fit',
    quality: { of: 'summary.accuracy', better: 'higher' },
  },
  { ...fit('', plain, { ...short, initialWeights: weights(40) }), name: 'too few weights' },
  fit('too few inputs', plain, { ...short, layers: [3, 5, 3] }),
  fit('too few classes', plain, { ...short, layers: [4, 5, 2] }),
];
