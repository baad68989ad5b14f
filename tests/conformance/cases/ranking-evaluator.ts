import type { Case } from '../case.ts';
import { generated, table } from '../tables.ts';

const columns = { prediction: 'array<double>', label: 'array<double>' } as const;

/** Lists of any length from 0, in which an id may come twice. */
const lists = generated(columns, { rows: 40, seed: 3 }, (draw) =>
  [14, 8].map((most) =>
    Array.from({ length: Math.floor(draw.uniform() * most) }, () =>
      Math.floor(draw.uniform() * 20),
    ),
  ),
);

const evaluated = (name: string, rows: Case['table'], params: object = {}): Case => ({
  name,
  table: rows,
  stages: [],
  evaluator: { type: 'RankingEvaluator', ...params },
});

export const cases: Case[] = [
  evaluated('defaults', lists),
  ...[1, 3, 50].map((k) => evaluated(`k=${k}`, lists, { k })),
  evaluated('the columns swapped', lists, { predictionCol: 'label', labelCol: 'prediction' }),
  evaluated('nothing relevant', table(columns, [[[1, 2], []]])),
  evaluated('an empty list', table(columns, [[[], [1, 2]]])),
  evaluated('a relevant id listed twice', table(columns, [[[1, 1, 2.5], [1]]]), { k: 2 }),
  evaluated('a null list', table(columns, [[null, [1]]])),
  evaluated('numbers for lists', table({ prediction: 'double', label: 'double' }, [[1, 1]])),
  evaluated('k=0', lists, { k: 0 }),
];
