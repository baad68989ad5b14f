import type { Case } from '../case.ts';
import { generated, table } from '../tables.ts';

const numbers = (rows: number, gaps: readonly unknown[] = []): Case['table'] =>
  generated({ x: 'double', n: 'long' }, { rows, seed: 6 }, (draw) => [
    draw.pick([...gaps, draw.normal(), draw.normal(), draw.normal()]),
    draw.pick([0, 0, 0, 0, 1, 2, 50]),
  ]);

const single = { type: 'QuantileDiscretizer', inputCol: 'x', outputCol: 'bucket' };
const several = { type: 'QuantileDiscretizer', inputCols: ['x', 'n'], outputCols: ['a', 'b'] };
const column = (...values: unknown[]): Case['table'] =>
  table(
    { x: 'double' },
    values.map((x) => [x]),
  );

export const cases: Case[] = [
  ...[2, 3, 7, 10, 25, 150].map((numBuckets) => ({
    name: `${numBuckets} buckets`,
    table: numbers(100),
    stages: [{ ...single, numBuckets }],
    fitted: ['splits'],
  })),
  ...Object.entries({ numBuckets: 5, numBucketsArray: [3, 10] }).map(([name, value]) => ({
    name: `several columns with ${name}`,
    table: numbers(70),
    stages: [{ ...several, [name]: value }],
    fitted: ['splitsArray'],
  })),
  ...['error', 'skip', 'keep'].map((handleInvalid) => ({
    name: `null and NaN with ${handleInvalid}`,
    table: numbers(60, [null, Number.NaN]),
    stages: [{ ...several, numBuckets: 4, handleInvalid }],
    fitted: ['splitsArray'],
  })),
  {
    name: 'many rows, with no error allowed',
    table: numbers(2000),
    stages: [{ ...single, numBuckets: 9, relativeError: 0 }],
    fitted: ['splits'],
  },
  { name: 'a constant', table: column(4, 4, 4), stages: [single], fitted: ['splits'] },
  {
    name: 'infinities',
    table: column(-Infinity, -Infinity, 1, 2, Infinity, Infinity),
    stages: [{ ...single, numBuckets: 6 }],
    fitted: ['splits'],
  },
  { name: 'only infinities', table: column(Infinity, Infinity), stages: [single] },
  { name: 'no value', table: column(null, Number.NaN), stages: [single] },
  { name: 'one bucket', table: numbers(9), stages: [{ ...single, numBuckets: 1 }] },
  { name: 'too few counts', table: numbers(9), stages: [{ ...several, numBucketsArray: [3] }] },
  {
    name: 'counts for one column',
    table: numbers(9),
    stages: [{ ...single, numBucketsArray: [3] }],
  },
  {
    name: 'both forms of count',
    table: numbers(9),
    stages: [{ ...several, numBuckets: 3, numBucketsArray: [3, 3] }],
  },
];
