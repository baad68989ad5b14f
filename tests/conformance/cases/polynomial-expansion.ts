import type { Case } from '../case.ts';
import {
  assembling,
  columnRows,
  denseRows,
  rowsWithNull,
  sparseRows,
  strangeRows,
} from '../feature-tables.ts';
import { sparse, table } from '../tables.ts';

const expansion = { type: 'PolynomialExpansion', inputCol: 'v', outputCol: 'products' };
const few = (rows: Case['table']): Case['table'] => ({ ...rows, rows: rows.rows.slice(0, 6) });
const wide = (at: (j: number) => boolean): object =>
  sparse(Array.from({ length: 60 }, (_, j) => (at(j) ? j - 20.5 : 0)));

export const cases: Case[] = [
  ...[1, 2, 3, 5].flatMap((degree) =>
    Object.entries({ denseRows, sparseRows, strangeRows }).map(([name, rows]) => ({
      name: `degree=${degree} ${name}`,
      table: few(rows),
      stages: [{ ...expansion, degree }],
    })),
  ),
  {
    name: 'wide and sparse',
    table: table({ v: 60 }, [[wide((j) => j % 19 === 0)], [wide((j) => j > 57)]]),
    stages: [{ ...expansion, degree: 3 }],
  },
  {
    name: 'one feature',
    table: table({ v: 1 }, [[[-1.5]]]),
    stages: [{ ...expansion, degree: 9 }],
  },
  { name: 'NaN', table: table({ v: 3 }, [[[2, Number.NaN, 3]]]), stages: [expansion] },
  { name: 'categories are lost', table: few(columnRows), stages: [...assembling, expansion] },
  { name: 'a null', table: rowsWithNull, stages: [expansion] },
  { name: 'degree 0', table: denseRows, stages: [{ ...expansion, degree: 0 }] },
];
