import type { Case } from '../case.ts';
import { columnRows } from '../feature-tables.ts';
import { combinations, generated, nameOf, table } from '../tables.ts';

const rows = generated(
  { a: 'double', b: 'long', label: 'double', amount: 'double' },
  { rows: 60, seed: 10 },
  (draw) => [
    draw.pick([0, 1, 2, 700, null]),
    draw.pick([3, 4]),
    draw.pick([0, 0, 0, 1, 1, null, Number.NaN]),
    draw.pick([draw.normal(), draw.normal() * 50, draw.normal(), null, Number.NaN]),
  ],
);
const unseen = (...values: unknown[]): Case['table'] =>
  table(
    { a: 'double', b: 'long' },
    values.map((b) => [b, Number.isInteger(b) ? b : null]),
  );
const small = (...pairs: unknown[][]): Case['table'] =>
  table({ a: 'double', label: 'double' }, pairs);

const both = { type: 'TargetEncoder', inputCols: ['a', 'b'], outputCols: ['x', 'y'] };
const single = { type: 'TargetEncoder', inputCol: 'a', outputCol: 'x' };

const questions: Case[] = [
  ...combinations({ targetType: ['binary', 'continuous'], smoothing: [0, 7.5] }).map((params) => ({
    name: nameOf(params),
    table: rows,
    stages: [{ ...both, ...params, labelCol: params.targetType === 'binary' ? 'label' : 'amount' }],
  })),
  {
    name: 'unseen values with keep',
    table: rows,
    scoreOn: unseen(1, 3, 9, null, 0.5, -2, Number.NaN),
    stages: [{ ...both, smoothing: 2, handleInvalid: 'keep' }],
  },
  {
    name: 'after a StringIndexer',
    table: columnRows,
    stages: [
      { type: 'StringIndexer', inputCol: 'colour', outputCol: 'a' },
      { ...single, outputCol: 'mean' },
    ],
  },
  { name: 'an unseen value', table: rows, scoreOn: unseen(9), stages: [single] },
  { name: 'an unseen null', table: small([0, 1]), scoreOn: unseen(null), stages: [single] },
  { name: 'a category with no label', table: small([0, 1], [1, null]), stages: [single] },
  {
    name: 'a fraction in a row with no label',
    table: small([0, 1], [0, 0], [0.5, null]),
    stages: [{ ...single, handleInvalid: 'keep' }],
  },
  ...[0.5, -1, Number.NaN].map((value) => ({
    name: `${value} as a category`,
    table: small([0, 1], [value, 0]),
    stages: [single],
  })),
  { name: 'a label of 2', table: small([0, 1], [1, 2]), stages: [single] },
  { name: 'no label at all', table: small([0, null]), stages: [single] },
  { name: 'text', table: columnRows, stages: [{ ...single, inputCol: 'colour' }] },
];

// Spark marks the means as categories. Here they are quantities, so arities are not compared.
export const cases: Case[] = questions.map((question) => ({
  ...question,
  arrange: ({ arities: _, ...answer }) => answer,
}));
