import type { Case } from '../case.ts';
import {
  assembling,
  columnRows,
  denseRows,
  rowsWithNaN,
  rowsWithNull,
  sparseRows,
  strangeRows,
} from '../feature-tables.ts';

const stages = [{ type: 'MaxAbsScaler', inputCol: 'v', outputCol: 'scaled' }];
const fitted = ['maxAbs'];

export const cases: Case[] = [
  { name: 'dense', table: denseRows, stages, fitted },
  { name: 'sparse', table: sparseRows, stages, fitted },
  { name: 'rows outside the training range', table: denseRows, scoreOn: strangeRows, stages },
  { name: 'NaN in training', table: rowsWithNaN, stages, fitted },
  { name: 'categories are lost', table: columnRows, stages: [...assembling, ...stages] },
  { name: 'a null', table: rowsWithNull, stages },
];
