import type { Case } from '../case.ts';
import { denseTable, linearCases, sparseTable } from '../linear-tables.ts';
import { combinations } from '../tables.ts';

const side = ([a]: readonly number[]): number => Number(a > 0.3);
const plain = denseTable(side);

const fitted = ['coefficients', 'intercept', 'numClasses', 'numFeatures'];
const fit = linearCases('LinearSVC', { fitted, summary: ['objectiveHistory', 'totalIterations'] });
const MEASURES = ['accuracy', 'areaUnderROC', 'weightedPrecision', 'recallByLabel', 'roc'];
const maxIter = 10;

export const cases: Case[] = [
  fit('dense', plain, { maxIter }, { summary: ['objectiveHistory', ...MEASURES] }),
  ...combinations({ fitIntercept: [true, false], standardization: [true, false] }).map((params) =>
    fit('dense', plain, { ...params, regParam: 0.1, weightCol: 'w', maxIter }),
  ),
  fit('sparse', sparseTable(side), { regParam: 0.02, weightCol: 'w', maxIter }),
  fit(
    'a constant feature',
    denseTable(side, (x) => [...x, 2]),
    { maxIter },
  ),
  fit('dense', plain, { threshold: 1.5, maxIter, rawPredictionCol: '' }, { summary: ['accuracy'] }),
  fit('dense', plain, { maxIter: 0 }),
  fit('to the end', plain, { regParam: 0.1 }, { summary: ['accuracy'] }),
  fit(
    'three classes',
    denseTable(([a, b]) => Number(a > 0) + Number(b > 0)),
  ),
  fit(
    'a missing feature',
    denseTable(side, (x) => [...x, Number.NaN], 8),
  ),
];
