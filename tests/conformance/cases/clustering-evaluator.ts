import type { Case, Table } from '../case.ts';
import { TABLES } from '../cluster-cases.ts';
import { combinations, nameOf, table } from '../tables.ts';

const evaluated = (name: string, rows: Table, params: object = {}): Case => ({
  name,
  table: rows,
  stages: [],
  evaluator: { type: 'ClusteringEvaluator', predictionCol: 'group', ...params },
});

const few = (...rows: unknown[][]): Table =>
  table({ features: 2, group: 'double', w: 'double' }, rows);

const PAIRS = [
  [[1, 2], 7, 1],
  [[2, 2], 7, 2],
  [[6, 1], -0.5, 1],
  [[5, 4], -0.5, 0.5],
];

export const cases: Case[] = [
  ...combinations({
    on: ['overlapping', 'sparse'],
    distanceMeasure: ['squaredEuclidean', 'cosine'],
    weightCol: [undefined, 'w'],
  }).map(({ on, ...params }) => evaluated(`${on}: ${nameOf(params)}`, TABLES[on], params)),
  evaluated('any numbers as clusters', few(...PAIRS)),
  evaluated('a cluster of one row', few(...PAIRS, [[3, 3], 2, 1])),
  evaluated('a row with no weight', few(...PAIRS, [[30, 3], 7, 0]), { weightCol: 'w' }),
  evaluated('equal rows in two clusters', few(...[0, 0, 1, 1].map((group) => [[3, 4], group, 1]))),
  evaluated('a null cluster', few(...PAIRS, [[3, 3], null, 1])),
  evaluated('a negative weight', few(...PAIRS, [[3, 3], 7, -1]), { weightCol: 'w' }),
];
