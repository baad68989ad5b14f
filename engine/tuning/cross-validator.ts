import { z } from 'zod';
import type { Frame } from '../frame/frame.ts';
import { randomDraws, type Seed } from '../frame/random.ts';
import { NUMERIC } from '../pipeline/column-plan.ts';
import { seed } from '../pipeline/params.ts';
import { checkedNumbers } from '../pipeline/training-columns.ts';
import { dataError, quote, within } from '../validation/errors.ts';
import { defineTuner, tunerParams } from './tuner.ts';

const MOST_FOLDS = 1000;

export const crossValidator = defineTuner({
  type: 'CrossValidator',
  help: 'Scores each setting of the grid on every fold in turn, and refits the best on all rows.',
  params: z.strictObject({
    numFolds: z.int().min(2).max(MOST_FOLDS).default(3).describe('The number of folds.'),
    foldCol: z
      .string()
      .default('')
      .describe("A column with each row's fold, from 0, which takes the place of the random draw."),
    seed: seed('org.apache.spark.ml.tuning.CrossValidator'),
    ...tunerParams,
  }),

  plan(params, columns) {
    if (params.foldCol) columns.learnFrom('foldCol', NUMERIC);
  },

  folds({ numFolds, foldCol, seed }, frame) {
    const ofRow = foldCol
      ? within(['foldCol'], () => givenFolds(frame, foldCol, numFolds))
      : drawnFolds(frame.rowCount, numFolds, seed);
    const used = new Set(ofRow);
    const empty = Array.from({ length: numFolds }).findIndex((_, fold) => !used.has(fold));
    if (empty < 0) return { count: numFolds, ofRow };
    const problem = foldCol
      ? `No row has ${empty} in column ${quote(foldCol)}`
      : `Fold ${empty + 1} draws none of the ${frame.rowCount} rows`;
    throw dataError(`${problem}. Lower numFolds, or add rows.`, ['numFolds']);
  },
});

function givenFolds(frame: Frame, name: string, count: number): Int32Array {
  const isFold = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < count;
  const rule = `A fold is a whole number from 0 to ${count - 1}.`;
  return new Int32Array(checkedNumbers(frame, name, isFold, rule));
}

/** pyspark's folds: fold i takes the draws from i·h up to (i + 1)·h, rounded as those products are. */
function drawnFolds(rowCount: number, count: number, seed: Seed): Int32Array {
  const h = 1 / count;
  const folds = randomDraws(rowCount, seed).map((draw) => {
    let fold = Math.floor(draw * count) + 1;
    while (draw < fold * h) fold--;
    return fold < count ? fold : -1;
  });
  return new Int32Array(folds);
}
