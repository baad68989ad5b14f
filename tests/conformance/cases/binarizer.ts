import type { Case } from '../case.ts';
import {
  assembling,
  columnRows,
  denseRows,
  rowsWithNaN,
  rowsWithNull,
  sparseRows,
} from '../feature-tables.ts';
import { generated } from '../tables.ts';

const mixed = generated(
  { x: 'double', n: 'double', v: 2, word: 'string' },
  { rows: 24, seed: 3 },
  (draw) => [
    draw.pick([null, Number.NaN, 0, 0.5, Infinity, draw.normal(), draw.normal()]),
    draw.pick([null, -2, 0, 1, 2]),
    [draw.normal(), 0.5],
    'a',
  ],
);

const single = { type: 'Binarizer', inputCol: 'x', outputCol: 'bit' };
const several = { type: 'Binarizer', inputCols: ['x', 'n', 'v'], outputCols: ['a', 'b', 'c'] };
const vector = { ...single, inputCol: 'v' };
const onMixed = (name: string, stage: Case['stages'][number]): Case => ({
  name,
  table: mixed,
  stages: [stage],
});

export const cases: Case[] = [
  onMixed('defaults', single),
  onMixed('a negative threshold', { ...single, threshold: -0.5 }),
  onMixed('one threshold for several columns', { ...several, threshold: 0.5 }),
  onMixed('a threshold for each column', { ...several, thresholds: [0.5, 1, -0.2] }),
  ...[-2, 0, 3].flatMap((threshold) =>
    Object.entries({ denseRows, sparseRows, rowsWithNaN }).map(([name, table]) => ({
      name: `threshold=${threshold} ${name}`,
      table,
      stages: [{ ...vector, threshold }],
    })),
  ),
  { name: 'a vector with categories', table: columnRows, stages: [...assembling, vector] },
  { name: 'a null vector', table: rowsWithNull, stages: [vector] },
  onMixed('too few thresholds', { ...several, thresholds: [1] }),
  onMixed('both forms of threshold', { ...several, threshold: 1, thresholds: [1, 2, 3] }),
  onMixed('thresholds for one column', { ...single, thresholds: [1] }),
  onMixed('text', { ...single, inputCol: 'word' }),
];
