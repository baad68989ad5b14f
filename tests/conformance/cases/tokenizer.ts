import type { Case } from '../case.ts';
import { table } from '../tables.ts';
import { NULL_TEXT, SENTENCES } from '../text-tables.ts';

const stages = [{ type: 'Tokenizer', inputCol: 'text', outputCol: 'words' }];

export const cases: Case[] = [
  { name: 'spaces, cases and scripts', table: SENTENCES, stages },
  { name: 'a null', table: NULL_TEXT, stages },
  { name: 'numbers', table: table({ text: 'double' }, [[1]]), stages },
];
