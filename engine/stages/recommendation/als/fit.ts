import type { Frame } from '../../../frame/frame.ts';
import { SparkRandom } from '../../../frame/random.ts';
import { native } from '../../../native/addon.ts';
import { type FitContext, type FitResult, shared } from '../../../pipeline/stage.ts';
import { dataError, quote } from '../../../validation/errors.ts';
import type { AlsModel } from './fitted.ts';
import type { AlsParams } from './params.ts';
import { type RatedSide, readRatings } from './ratings.ts';
import { startingFactors } from './start.ts';

/** 1 GB. */
const MOST_FACTORS = 2 ** 28;

export function fitAls(params: AlsParams, frame: Frame, context: FitContext): FitResult<AlsModel> {
  const { rank, maxIter, userCol, itemCol, ratingCol } = params;
  const { users, items } = shared(context, ['ratings', userCol, itemCol, ratingCol], () =>
    readRatings(params, frame),
  );
  requireRoomForFactors(rank, users.ids.length, items.ids.length);
  if (params.implicitPrefs && !users.ratings.some((rating) => rating > 0)) {
    const detail = `No value in column ${quote(ratingCol)} is above 0, so no row shows an interest.`;
    throw dataError(detail, ['ratingCol']);
  }

  const seeds = new SparkRandom(params.seed);
  const userFeatures = startingFactors(users.ids, rank, params.numUserBlocks, seeds.long());
  const itemFeatures = startingFactors(items.ids, rank, params.numItemBlocks, seeds.long());
  const solve = (side: RatedSide, fixed: Float32Array, solved: Float32Array): void => {
    if (native().solveFactors(side.partners, side.ratings, fixed, params, solved)) return;
    throw dataError('The factors overflow. Scale the ratings down, or change regParam or alpha.');
  };
  for (let round = 0; round < maxIter; round++) {
    context.progress(round / maxIter, `round ${round + 1} of ${maxIter}`);
    solve(items, userFeatures, itemFeatures);
    solve(users, itemFeatures, userFeatures);
  }
  return {
    fitted: {
      rank,
      userFactors: { ids: users.ids, features: userFeatures },
      itemFactors: { ids: items.ids, features: itemFeatures },
      rated: users.partners,
    },
    summary: { numRatings: frame.rowCount },
  };
}

function requireRoomForFactors(rank: number, numUsers: number, numItems: number): void {
  const most = Math.floor(MOST_FACTORS / (numUsers + numItems));
  if (rank <= most) return;
  const detail = `With ${numUsers} users and ${numItems} items, rank can be at most ${most}.`;
  throw dataError(detail, ['rank']);
}
