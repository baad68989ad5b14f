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
import { table } from '../tables.ts';

const normalizer = { type: 'Normalizer', inputCol: 'v', outputCol: 'unit' };
const infinite = table({ v: 2 }, [[[-Infinity, 2]], [[Number.NaN, 0]]]);

export const cases: Case[] = [
  ...[1, 2, 3.5, 'Infinity'].flatMap((p) =>
    Object.entries({ denseRows, sparseRows, strangeRows, rowsWithNaN, infinite }).map(
      ([name, table]) => ({ name: `p=${p} ${name}`, table, stages: [{ ...normalizer, p }] }),
    ),
  ),
  { name: 'categories are lost', table: columnRows, stages: [...assembling, normalizer] },
  { name: 'a null', table: rowsWithNull, stages: [normalizer] },
  { name: 'p below 1', table: denseRows, stages: [{ ...normalizer, p: 0.5 }] },
];
