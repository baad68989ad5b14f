import { z } from 'zod';
import { randomDraws } from '../frame/random.ts';
import { seed } from '../pipeline/params.ts';
import { dataError } from '../validation/errors.ts';
import { defineTuner, tunerParams } from './tuner.ts';

export const trainValidationSplit = defineTuner({
  type: 'TrainValidationSplit',
  help: 'Scores each setting of the grid on one held-out share, and refits the best on all rows.',
  params: z.strictObject({
    trainRatio: z
      .number()
      .gt(0)
      .lt(1)
      .default(0.75)
      .describe('The share of rows to fit on. The others validate.'),
    seed: seed('org.apache.spark.ml.tuning.TrainValidationSplit'),
    ...tunerParams,
  }),

  folds({ trainRatio, seed }, { rowCount }) {
    const draws = randomDraws(rowCount, seed);
    const ofRow = new Int32Array(draws.map((draw) => (draw >= trainRatio ? 0 : -1)));
    if (ofRow.includes(0) && ofRow.includes(-1)) return { count: 1, ofRow };
    const purpose = ofRow.includes(0) ? 'fit' : 'validate';
    const problem = `The split leaves none of the ${rowCount} rows to ${purpose} on.`;
    throw dataError(`${problem} Change trainRatio or the seed, or add rows.`, ['trainRatio']);
  },
});
