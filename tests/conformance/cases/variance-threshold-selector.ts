import type { Case } from '../case.ts';
import {
  assembling,
  columnRows,
  denseRows,
  rowsWithNaN,
  rowsWithNull,
  sparseRows,
} from '../feature-tables.ts';
import { table } from '../tables.ts';

const selector = { type: 'VarianceThresholdSelector', featuresCol: 'v', outputCol: 'selected' };
const fitted = ['selectedFeatures'];

export const cases: Case[] = [
  ...[0, 2, 1e6].flatMap((varianceThreshold) =>
    Object.entries({ denseRows, sparseRows }).map(([name, table]) => ({
      name: `varianceThreshold=${varianceThreshold} ${name}`,
      table,
      stages: [{ ...selector, varianceThreshold }],
      fitted,
    })),
  ),
  {
    name: 'a variance at the threshold, and a constant that sums inexactly',
    table: table({ v: 3 }, [[[0, 0, 0.1]], [[1, 2, 0.1]], [[2, 4, 0.1]]]),
    stages: [{ ...selector, varianceThreshold: 1 }],
    fitted,
  },
  {
    name: 'names and categories are kept',
    table: columnRows,
    stages: [...assembling, { ...selector, varianceThreshold: 0.3 }],
    names: true,
    fitted,
  },
  { name: 'one row', table: table({ v: 2 }, [[[1, 2]]]), stages: [selector], fitted },
  { name: 'NaN', table: rowsWithNaN, stages: [selector], fitted },
  { name: 'a null', table: rowsWithNull, stages: [selector] },
  { name: 'below 0', table: denseRows, stages: [{ ...selector, varianceThreshold: -1 }] },
];
