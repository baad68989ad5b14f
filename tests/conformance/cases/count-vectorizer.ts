import type { Case } from '../case.ts';
import { nameOf } from '../tables.ts';
import { NULL_LIST, tokenLists } from '../text-tables.ts';

/** No two terms are equally frequent, as Spark leaves the order of ties to chance. */
const table = tokenLists(
  ['a', 'b', 'b', 'b', 'b', 'b', 'b', '한'],
  ['a', 'a', 'A', '', '한'],
  [],
  ['a', 'A', 'A', '한', '한'],
  ['a', '', 'rare'],
);
const unseen = tokenLists(['new', 'a', null, 'a'], ['new'], ['b', 'a', 'b', 'a', 'a', 'A']);

const vectorizer = { type: 'CountVectorizer', inputCol: 'words', outputCol: 'counts' };
const fitted = ['vocabulary'];

export const cases: Case[] = [
  ...[
    {},
    { vocabSize: 3 },
    { minDF: 2 },
    { minDF: 2.5 },
    { minDF: 0.6 },
    { maxDF: 2 },
    { minDF: 0, maxDF: 0.6, vocabSize: 4 },
    { minTF: 2 },
    { minTF: 0.4, binary: true },
    { minTF: 0 },
    { minDF: 3, maxDF: 2 },
    { minDF: 3, maxDF: 0.5 },
    { vocabSize: 0 },
  ].map((params) => ({
    name: nameOf(params),
    table,
    stages: [{ ...vectorizer, ...params }],
    fitted,
  })),
  { name: 'unseen terms', table, scoreOn: unseen, stages: [vectorizer] },
  {
    name: 'unseen terms count towards a share',
    table,
    scoreOn: unseen,
    stages: [{ ...vectorizer, minTF: 0.51 }],
  },
  { name: 'a null list', table: NULL_LIST, stages: [vectorizer] },
];
