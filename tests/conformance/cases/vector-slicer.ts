import type { Case } from '../case.ts';
import { assembling, columnRows, denseRows, rowsWithNull, sparseRows } from '../feature-tables.ts';
import { nameOf } from '../tables.ts';

const slicer = { type: 'VectorSlicer', inputCol: 'v', outputCol: 'slice' };

export const cases: Case[] = [
  ...[
    [1, 3],
    [3, 0, 2],
  ].flatMap((indices) =>
    Object.entries({ denseRows, sparseRows }).map(([name, table]) => ({
      name: `${nameOf({ indices })} ${name}`,
      table,
      stages: [{ ...slicer, indices }],
    })),
  ),
  ...[
    { names: ['on', 'x', 'hue'] },
    { indices: [2], names: ['hue'] },
    { indices: [1], names: ['hue'] },
    { indices: [1, 1] },
    { names: ['x', 'x'] },
    { names: ['hew'] },
    { indices: [4] },
    { indices: [-1] },
    {},
  ].map((params) => ({
    name: nameOf(params),
    table: columnRows,
    stages: [...assembling, { ...slicer, ...params }],
    names: true,
  })),
  { name: 'names where there are none', table: denseRows, stages: [{ ...slicer, names: ['x'] }] },
  { name: 'a null', table: rowsWithNull, stages: [{ ...slicer, indices: [0] }] },
];
