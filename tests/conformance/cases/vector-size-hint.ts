import type { Case } from '../case.ts';
import { rowsWithNull, sparseRows } from '../feature-tables.ts';

const hint = { type: 'VectorSizeHint', inputCol: 'v', size: 4 };
const assembler = {
  type: 'VectorAssembler',
  inputCols: ['v'],
  outputCol: 'all',
  handleInvalid: 'keep',
};

export const cases: Case[] = [
  { name: 'the right size', table: sparseRows, stages: [hint] },
  ...['error', 'skip', 'optimistic'].flatMap((handleInvalid) => [
    {
      name: `a null with ${handleInvalid}`,
      table: rowsWithNull,
      stages: [{ ...hint, handleInvalid }, assembler],
    },
    {
      name: `another size with ${handleInvalid}`,
      table: sparseRows,
      stages: [{ ...hint, size: 3, handleInvalid }],
    },
  ]),
];
