import type { Case, Table } from '../case.ts';
import { denseTable, linearCases, sparseTable } from '../linear-tables.ts';
import { table } from '../tables.ts';

const rising = ([a]: readonly number[]): number => a;
const points = (...rows: (number | null)[][]): Table =>
  table({ features: 'double', label: 'double', w: 'double' }, rows);

const steps = points(
  [1, 1, 1],
  [2, 3, 2],
  [2, 1, 1],
  [3, 2, 0],
  [4, 2, 1],
  [5, 2, 1],
  [7, 6, 3],
  [6, 8, 1],
);
const between = points(
  ...[-Infinity, 0, 1, 1.25, 2, 3, 4.5, 5.5, 6, 7, 9, Infinity].map((x) => [x, 0, 1]),
);

const fit = linearCases('IsotonicRegression', {
  fitted: ['boundaries', 'predictions', 'numFeatures'],
  agreement: 'exact',
});

export const cases: Case[] = [
  fit('a vector', denseTable(rising)),
  fit('a vector', denseTable(rising), { featureIndex: 1, isotonic: false, weightCol: 'w' }),
  fit('sparse', sparseTable(rising), { weightCol: 'w' }),
  fit('ties', steps, {}, { scoreOn: between }),
  fit('ties', steps, { weightCol: 'w' }, { scoreOn: between }),
  fit('ties', steps, { isotonic: false }, { scoreOn: between }),
  fit('level', points([1, 4, 1], [2, 4, 1], [3, 4, 1]), {}, { scoreOn: between }),
  fit('one row', points([2, 5, 1]), {}, { scoreOn: between }),
  fit('a vector', denseTable(rising), { featureIndex: 4 }),
  fit('a negative weight', points([1, 1, 1], [2, 2, -1]), { weightCol: 'w' }),
  fit('a null label', points([1, 1, 1], [2, null, 1])),
];
