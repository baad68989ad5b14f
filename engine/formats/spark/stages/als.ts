import { z } from 'zod';
import type { Factors } from '../../../recommendation/factorization.ts';
import { als } from '../../../stages/recommendation/als.ts';
import { FLOAT, INT, listOf } from '../cells.ts';
import { declare } from '../declaration.ts';
import { fault } from '../faults.ts';
import type { SavedFolder } from '../saved-folder.ts';

const FACTOR = { id: INT, features: listOf(FLOAT) };
const TABLES = ['userFactors', 'itemFactors'] as const;

function factorsFrom(
  saved: SavedFolder,
  table: string,
  rank: number,
): Factors & { ids: Float64Array } {
  const rows = saved.rows(FACTOR, table).sort((a, b) => a.id - b.id);
  const odd = rows.find(({ features }) => features.length !== rank);
  if (odd) throw fault(`The id ${odd.id} of ${table} does not have ${rank} factors.`);
  const features = new Float32Array(rows.length * rank);
  for (const [i, row] of rows.entries()) features.set(row.features, i * rank);
  return { ids: Float64Array.from(rows, ({ id }) => id), features };
}

const areInts = ({ ids }: Factors): boolean =>
  ids instanceof Float64Array && ids.every((id) => id === (id | 0));

/** Spark's model keeps only the params that score. */
export const sparkAls = declare(als, 'recommendation.ALSModel', {
  paramsIn(params, saved) {
    saved.warn(
      'Spark does not save what ALS was fitted on. An evaluation looks for a column "rating" by default, and excludeRated has no pairs to leave out.',
    );
    return { ...params, rank: saved.metadata(z.object({ rank: z.int() })).rank };
  },
  fallback: { ratingCol: '' },
  read: (saved, { rank }) => ({
    rank,
    userFactors: factorsFrom(saved, 'userFactors', rank),
    itemFactors: factorsFrom(saved, 'itemFactors', rank),
  }),
  paramsOut({ params: { userCol, itemCol, predictionCol, coldStartStrategy, blockSize } }) {
    return { userCol, itemCol, predictionCol, coldStartStrategy, blockSize };
  },
  write(folder, { fitted }) {
    const { rank } = fitted;
    for (const table of TABLES) {
      const { ids, features } = fitted[table];
      const rows = Array.from(ids as Float64Array, (id, i) => ({
        id,
        features: [...features.subarray(i * rank, (i + 1) * rank)],
      }));
      folder.rows(FACTOR, rows, table);
    }
    folder.metadata({ rank });
  },
  clues: ({ userCol, itemCol }) => [userCol, itemCol].map((name) => ({ name, type: 'long' })),
  limit: {
    when: 'with ids that are text or beyond 32 bits',
    applies: ({ fitted }) => !TABLES.every((table) => areInts(fitted[table])),
  },
});
