import { type Accepts, NUMERIC_OR_BOOLEAN } from '../../pipeline/column-plan.ts';
import { nullError, type RowBinder } from '../../pipeline/row.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { scoreOf } from '../../recommendation/factorization.ts';
import { IdIndex, type Ids } from '../../recommendation/id-index.ts';
import { paramError, quote } from '../../validation/errors.ts';
import { predictionSample } from '../regression/summary.ts';
import { fitAls } from './als/fit.ts';
import { describeFactors, factorizationSchema } from './als/fitted.ts';
import { type AlsParams, alsParams } from './als/params.ts';
import { notAnId } from './als/ratings.ts';

const IDS: Accepts = {
  types: ['long', 'double', 'string'],
  wording: 'a column of whole numbers or text',
};

export const als = defineEstimator({
  type: 'ALS',
  family: 'recommendation',
  help: 'Learns a vector for each user and each item from ratings, to score pairs and recommend.',
  params: alsParams,
  fitted: factorizationSchema,

  plan(params, columns, fitted) {
    if (params.userCol === params.itemCol) {
      throw paramError(['itemCol'], `userCol and itemCol are both ${quote(params.userCol)}.`);
    }
    const sides = [
      ['userCol', fitted?.userFactors],
      ['itemCol', fitted?.itemFactors],
    ] as const;
    for (const [param, factors] of sides) {
      const { name, type } = columns.read(param, IDS);
      if (factors && type !== 'long' && (type === 'string') !== Array.isArray(factors.ids)) {
        throw paramError([param], `The fitted ids do not suit ${quote(name)}, of type ${type}.`);
      }
    }
    if (params.ratingCol) columns.learnFrom('ratingCol', NUMERIC_OR_BOOLEAN);
    columns.add('predictionCol', { type: 'double' });
  },

  fit: fitAls,

  bind(params, { rank, userFactors, itemFactors }, row) {
    const findUser = bindId(row, params.userCol, userFactors.ids);
    const findItem = bindId(row, params.itemCol, itemFactors.ids);
    const prediction = row.number(params.predictionCol);
    const keepsUnseen = params.coldStartStrategy === 'nan';
    return () => {
      const user = findUser();
      const item = findItem();
      const isKnown = user >= 0 && item >= 0;
      prediction.set(
        isKnown
          ? scoreOf(rank, userFactors.features, user, itemFactors.features, item)
          : Number.NaN,
      );
      return isKnown || keepsUnseen;
    };
  },

  skipReason: 'its coldStartStrategy is "drop", and training never saw the user or the item',

  recommends: {
    columns: (params) => ({
      users: params.userCol,
      items: params.itemCol,
      rating: params.ratingCol || undefined,
      predictsRating: predictsRating(params),
    }),
    factors: (fitted) => fitted,
  },

  summarize(params, _, scored) {
    if (!predictsRating(params)) return {};
    const [ratings, predictions] = [params.ratingCol, params.predictionCol].map(
      (name) => scored.numbers(name).values,
    );
    return { predictionSample: predictionSample(ratings, predictions) };
  },

  describe: (_, fitted) => describeFactors(fitted),
});

function predictsRating({ implicitPrefs, ratingCol }: AlsParams): boolean {
  return !implicitPrefs && ratingCol !== '';
}

/** Gives the position of the row's id, or -1 for one that the fit never saw. */
function bindId(row: RowBinder, column: string, ids: Ids): () => number {
  const slot = row.scalar(column);
  const index = IdIndex.of(ids);
  return () => {
    if (slot.isNull) throw nullError(column);
    if (slot.kind === 'number' && !Number.isInteger(slot.value)) throw notAnId(column, slot.value);
    return index.findIn(slot);
  };
}
