import type { Case } from '../case.ts';
import { generated, table } from '../tables.ts';

const numbers = (gaps: readonly unknown[]): Case['table'] =>
  generated({ x: 'double', n: 'long' }, { rows: 24, seed: 5 }, (draw) => [
    draw.pick([...gaps, -Infinity, Infinity, -1, 0, 0.5, draw.normal(), draw.normal()]),
    draw.pick([...gaps.filter((gap) => gap === null), 0, 1, 5, 9, 10]),
  ]);

const open = ['-Infinity', -1, 0, 0.5, 1e7, 'Infinity'];
const closed = [0, 5, 10];
const single = { type: 'Bucketizer', inputCol: 'x', outputCol: 'bucket', splits: open };
const columns = { type: 'Bucketizer', inputCols: ['x', 'n'], outputCols: ['a', 'b'] };
const several = { ...columns, splitsArray: [open, closed] };
const onWhole = (name: string, ...stages: Case['stages']): Case => ({
  name,
  table: numbers([]),
  stages,
});

export const cases: Case[] = [
  onWhole('one column', single),
  ...['error', 'skip', 'keep'].flatMap((handleInvalid) =>
    Object.entries({ null: [null, null], NaN: [Number.NaN, Number.NaN] }).map(([name, gaps]) => ({
      name: `${name} with ${handleInvalid}`,
      table: numbers(gaps),
      stages: [{ ...several, handleInvalid }],
    })),
  ),
  onWhole(
    'buckets name the positions of an encoding',
    several,
    { type: 'OneHotEncoder', inputCol: 'a', outputCol: 'hot' },
    { type: 'VectorAssembler', inputCols: ['hot', 'b'], outputCol: 'v' },
    {
      type: 'VectorSlicer',
      inputCol: 'v',
      outputCol: 's',
      names: ['hot_-Infinity, -1.0', 'hot_0.5, 1.0E7', 'b'],
    },
  ),
  ...['skip', 'keep'].map((handleInvalid) => ({
    name: `out of range with ${handleInvalid}`,
    table: table({ x: 'double' }, [[3], [10.5]]),
    stages: [{ ...single, splits: closed, handleInvalid }],
  })),
  onWhole('two splits', { ...single, splits: ['-Infinity', 'Infinity'] }),
  onWhole('a repeated split', { ...single, splits: ['-Infinity', 1, 1, 'Infinity'] }),
  onWhole('NaN as a split', { ...single, splits: ['-Infinity', 'NaN', 'Infinity'] }),
  onWhole('too few lists of splits', { ...columns, splitsArray: [open] }),
  onWhole('splits for several columns', { ...columns, splits: open }),
  onWhole('both forms of splits', { ...several, splits: open }),
];
