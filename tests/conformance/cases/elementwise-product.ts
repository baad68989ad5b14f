import type { Case } from '../case.ts';
import {
  assembling,
  columnRows,
  denseRows,
  rowsWithNaN,
  rowsWithNull,
  sparseRows,
} from '../feature-tables.ts';

const product = { type: 'ElementwiseProduct', inputCol: 'v', outputCol: 'weighted' };
const stages = [{ ...product, scalingVec: [0.5, 0, -2, 3] }];

export const cases: Case[] = [
  { name: 'dense', table: denseRows, stages },
  { name: 'sparse', table: sparseRows, stages },
  { name: 'NaN', table: rowsWithNaN, stages },
  { name: 'categories are lost', table: columnRows, stages: [...assembling, ...stages] },
  { name: 'a null', table: rowsWithNull, stages },
  { name: 'too few weights', table: denseRows, stages: [{ ...product, scalingVec: [1, 2] }] },
];
