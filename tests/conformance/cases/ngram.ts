import type { Case } from '../case.ts';
import { NULL_LIST, NULL_TOKENS, TOKEN_LISTS } from '../text-tables.ts';

const nGram = { type: 'NGram', inputCol: 'words', outputCol: 'runs' };

export const cases: Case[] = [
  { name: 'defaults', table: TOKEN_LISTS, stages: [nGram] },
  ...[0, 1, 4, 9].map((n) => ({ name: `n=${n}`, table: TOKEN_LISTS, stages: [{ ...nGram, n }] })),
  { name: 'null tokens', table: NULL_TOKENS, stages: [nGram] },
  { name: 'a null list', table: NULL_LIST, stages: [nGram] },
];
