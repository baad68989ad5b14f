import type { Case } from '../case.ts';
import { generated, nameOf } from '../tables.ts';

const mixed = generated(
  {
    real: 'double',
    count: 'long',
    flag: 'boolean',
    größe: 'string',
    word: 'string',
    day: 'date',
    v: 1,
  },
  { rows: 24, seed: 9 },
  (draw) => [
    draw.pick([null, Number.NaN, 0, 2, 1e7, 1e-4, draw.normal()]),
    draw.pick([null, 0, -3, 12, 9007199254740993n]),
    draw.pick([null, true, false]),
    draw.pick([null, '', 'a', 'ab', 'abc', 'naïve', '猫🐈', 'long '.repeat(300)]),
    draw.pick(['a', 'bc', 'é']),
    '2024-01-31',
    [1],
  ],
);

const hasher = {
  type: 'FeatureHasher',
  inputCols: ['real', 'count', 'flag', 'größe', 'word'],
  outputCol: 'hashed',
};

export const cases: Case[] = [
  {},
  { categoricalCols: ['real', 'count'] },
  { numFeatures: 1 },
  { numFeatures: 3, categoricalCols: ['count', 'flag'] },
  { numFeatures: 5000, inputCols: ['größe'] },
  { numFeatures: 7, inputCols: ['flag', 'real', 'flag'] },
  { numFeatures: 0 },
  { inputCols: ['day'] },
  { inputCols: ['v'] },
].map((params) => ({ name: nameOf(params), table: mixed, stages: [{ ...hasher, ...params }] }));
