import type { Case } from '../case.ts';
import { table } from '../tables.ts';
import { corpus, TOKEN_LISTS } from '../text-tables.ts';

const idf = { type: 'IDF', inputCol: 'features', outputCol: 'weighted' };
const fitted = ['idf', 'docFreq', 'numDocs'];

export const cases: Case[] = [
  { name: 'sparse', table: corpus(10), stages: [idf], fitted },
  { name: 'dense', table: corpus(10, (counts) => counts), stages: [idf], fitted },
  { name: 'minDocFreq=3', table: corpus(10), stages: [{ ...idf, minDocFreq: 3 }], fitted },
  {
    name: 'negatives, fractions and NaN',
    table: table({ features: 3 }, [[[-1, 0.5, Number.NaN]], [[2, 0.25, 0]], [[0, 1, 3]]]),
    stages: [idf],
    fitted,
  },
  {
    name: 'after hashing',
    table: TOKEN_LISTS,
    stages: [{ type: 'HashingTF', inputCol: 'words', outputCol: 'features' }, idf],
  },
  { name: 'a null', table: table({ features: 1 }, [[[1]], [null]]), stages: [idf] },
  { name: 'minDocFreq=-1', table: corpus(4), stages: [{ ...idf, minDocFreq: -1 }] },
];
