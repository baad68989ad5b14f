import type { Case } from '../case.ts';
import { nameOf, table } from '../tables.ts';
import { NULL_LIST, NULL_TOKENS, SENTENCES, TOKEN_LISTS } from '../text-tables.ts';

const type = 'StopWordsRemover';
const remover = { type, inputCol: 'words', outputCol: 'kept' };

export const cases: Case[] = [
  ...[
    {},
    { caseSensitive: true },
    { stopWords: [] },
    { stopWords: ['RED', 'éA', ''] },
    { stopWords: ['i'], locale: 'tr' },
    { stopWords: ['i'], locale: 'tr_TR' },
    { stopWords: ['I'], locale: 'az' },
    { stopWords: ['I'], locale: 'de' },
    { locale: 'Turkish' },
  ].map((params) => ({
    name: nameOf(params),
    table: TOKEN_LISTS,
    stages: [{ ...remover, ...params }],
  })),
  {
    name: 'two columns',
    table: table({ a: 'array<string>', b: 'array<string>' }, [
      [['the', 'cat'], ['on']],
      [[], ['a', 'mat']],
    ]),
    stages: [{ type, inputCols: ['a', 'b'], outputCols: ['x', 'y'] }],
  },
  { name: 'null tokens', table: NULL_TOKENS, stages: [remover] },
  { name: 'a null list', table: NULL_LIST, stages: [remover] },
  { name: 'text', table: SENTENCES, stages: [{ ...remover, inputCol: 'text' }] },
];
