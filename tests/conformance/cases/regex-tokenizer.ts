import type { Case } from '../case.ts';
import { nameOf, table } from '../tables.ts';
import { NULL_TEXT, SENTENCES } from '../text-tables.ts';

const tokenizer = { type: 'RegexTokenizer', inputCol: 'text', outputCol: 'words' };

export const cases: Case[] = [
  ...[
    {},
    { minTokenLength: 0 },
    { minTokenLength: 2, toLowercase: false },
    { pattern: '\\W' },
    { pattern: '[ ,]', minTokenLength: 0 },
    { pattern: '\\b', minTokenLength: 0 },
    { pattern: '\\w+|[^\\w\\s]', gaps: false },
    { pattern: '[\\p{L}\\p{M}\\p{N}]+', gaps: false },
    { pattern: '(?i)(T)he|\\S+$', gaps: false, toLowercase: false },
    { pattern: '[a-' },
    { minTokenLength: -1 },
  ].map((params) => ({
    name: nameOf(params),
    table: SENTENCES,
    stages: [{ ...tokenizer, ...params }],
  })),
  {
    name: 'empty matches',
    table: table({ text: 'string' }, [['ab, c 한'], ['']]),
    stages: [{ ...tokenizer, pattern: '[a-z]*', gaps: false, minTokenLength: 0 }],
  },
  { name: 'a null', table: NULL_TEXT, stages: [tokenizer] },
];
