import type { Case } from '../case.ts';
import { nameOf, table } from '../tables.ts';
import { NULL_LIST, NULL_TOKENS, SENTENCES, TOKEN_LISTS } from '../text-tables.ts';

const hasher = { type: 'HashingTF', inputCol: 'words', outputCol: 'counts' };

const OTHER_TERMS = {
  'array<long>': [0, -1, 7, 7, '9007199254740993'],
  'array<double>': [0, 1, -2.5, Number.NaN, Infinity],
  'array<boolean>': [true, false, true],
  'array<date>': ['2024-01-31'],
};

export const cases: Case[] = [
  ...[{}, { numFeatures: 7 }, { numFeatures: 7, binary: true }, { numFeatures: 0 }].map(
    (params) => ({ name: nameOf(params), table: TOKEN_LISTS, stages: [{ ...hasher, ...params }] }),
  ),
  {
    name: 'after a tokenizer',
    table: SENTENCES,
    stages: [
      { type: 'Tokenizer', inputCol: 'text', outputCol: 'words' },
      { ...hasher, numFeatures: 10_007 },
    ],
  },
  ...Object.entries(OTHER_TERMS).map(([type, terms]) => ({
    name: type,
    table: table({ words: type as keyof typeof OTHER_TERMS }, [[terms], [[]]]),
    stages: [hasher],
  })),
  { name: 'null tokens', table: NULL_TOKENS, stages: [hasher] },
  { name: 'a null list', table: NULL_LIST, stages: [hasher] },
];
