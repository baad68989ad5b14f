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
import { combinations, generated, nameOf, table } from '../tables.ts';

const scaler = { type: 'RobustScaler', inputCol: 'v', outputCol: 'scaled' };
const fitted = ['median', 'range'];

export const cases: Case[] = [
  ...combinations({
    layout: ['dense', 'sparse'],
    withCentering: [false, true],
    withScaling: [true, false],
  }).map(({ layout, ...params }) => ({
    name: `${layout} ${nameOf(params)}`,
    table: layout === 'dense' ? denseRows : sparseRows,
    stages: [{ ...scaler, ...params }],
    fitted,
  })),
  {
    name: 'a range that leaves out the median, on new rows',
    table: denseRows,
    scoreOn: strangeRows,
    stages: [{ ...scaler, lower: 0.6, upper: 0.95 }],
    fitted,
  },
  {
    name: 'many rows, with no error allowed',
    table: generated({ v: 2 }, { rows: 1500, seed: 2 }, (draw) => [
      [draw.normal(), draw.uniform()],
    ]),
    stages: [{ ...scaler, lower: 0.1, upper: 0.7, relativeError: 0 }],
    fitted,
  },
  { name: 'NaN in training', table: rowsWithNaN, stages: [scaler], fitted },
  { name: 'categories are lost', table: columnRows, stages: [...assembling, scaler] },
  { name: 'only NaN', table: table({ v: 2 }, [[[1, Number.NaN]]]), stages: [scaler] },
  { name: 'a null', table: rowsWithNull, stages: [scaler] },
  { name: 'lower above upper', table: denseRows, stages: [{ ...scaler, lower: 0.8 }] },
  { name: 'upper at 1', table: denseRows, stages: [{ ...scaler, upper: 1 }] },
];
