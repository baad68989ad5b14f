import type { Case, Table } from '../case.ts';
import { ratings } from '../ratings.ts';
import { nameOf } from '../tables.ts';

const rated = ratings({ users: 20, items: 14, density: 0.6, seed: 1 });
const withRows = (rows: Table['rows']): Table => ({ ...rated, rows });
const changed = (values: object): Table =>
  withRows(rated.rows.map((row, i) => (i === 2 ? { ...row, ...values } : row)));

/** Every pair in a spread of them, rated or not. */
const pairs = withRows(
  Array.from({ length: 30 }, (_, i) => ({
    ...rated.rows[(i * 11) % rated.rows.length],
    item: rated.rows[(i * 5) % rated.rows.length].item,
  })),
);
const cold = withRows([{ user: 1, item: 100 }, rated.rows[0], { user: 0, item: 5 }, rated.rows[9]]);

/** Spark's time goes with the blocks and the rounds. */
const QUICK = { type: 'ALS', rank: 3, maxIter: 3, seed: 7, numUserBlocks: 1, numItemBlocks: 1 };

const fit = (params: object, more: Partial<Case> = {}): Case => ({
  name: nameOf(params),
  table: rated,
  stages: [{ ...QUICK, ...params }],
  scoreOn: pairs,
  agreement: 'float32',
  ...more,
});

const FACTORS = { fitted: ['rank', 'userFactors', 'itemFactors'] };
const implicit = { implicitPrefs: true, ratingCol: 'plays' };

const overSeeds = (params: object): Case =>
  fit(params, {
    name: `over seeds: ${nameOf(params)}`,
    scoreOn: undefined,
    agreement: 'float32',
    evaluator: { type: 'RegressionEvaluator', labelCol: 'rating' },
    quality: { of: 'metrics.rmse', better: 'lower' },
  });

export const cases: Case[] = [
  fit({}, FACTORS),
  fit({ rank: 10, maxIter: 10, seed: 1994790107, numUserBlocks: 10, numItemBlocks: 10 }),
  fit({ maxIter: 0, numUserBlocks: 4, numItemBlocks: 3, seed: '-9007199254740993' }),
  fit({ rank: 1 }),
  fit({ rank: 8, regParam: 1 }),
  fit({ rank: 21 }),
  fit({ rank: 2, regParam: 0 }),
  fit({ predictionCol: 'score', ratingCol: 'plays' }),
  fit({ nonnegative: true }, FACTORS),
  fit({ nonnegative: true, rank: 6, ratingCol: 'plays' }),
  fit(implicit, FACTORS),
  fit({ ...implicit, alpha: 0 }),
  fit({ ...implicit, alpha: 10, rank: 5 }),
  fit({ ...implicit, nonnegative: true }),
  fit({ blockSize: 2, checkpointInterval: -1, finalStorageLevel: 'MEMORY_ONLY' }),
  fit({ coldStartStrategy: 'nan' }, { scoreOn: cold }),
  fit({ coldStartStrategy: 'drop' }, { scoreOn: cold }),
  fit({}, { name: 'repeated pairs', table: withRows([...rated.rows, ...pairs.rows]) }),
  fit(
    {},
    {
      name: 'indexed text ids',
      stages: [
        { type: 'StringIndexer', inputCols: ['name', 'title'], outputCols: ['u', 'i'] },
        { ...QUICK, userCol: 'u', itemCol: 'i' },
      ],
    },
  ),
  overSeeds({}),
  overSeeds({ nonnegative: true }),

  fit({}, { name: 'a null user', table: changed({ user: null }) }),
  fit({}, { name: 'a null rating', table: changed({ rating: null }) }),
  fit({}, { name: 'a NaN rating', table: changed({ rating: Number.NaN }) }),
  fit({}, { name: 'an infinite rating', table: changed({ rating: Infinity }) }),
  fit({}, { name: 'a null item to score', scoreOn: withRows([{ user: 0, item: null }]) }),
  fit({ userCol: 'rating' }, { name: 'fractional ids' }),
  fit({ ratingCol: 'title' }),
  fit({ rank: 0 }),
  fit({ coldStartStrategy: 'mean' }),
];
