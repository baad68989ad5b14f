import { native } from '../native/addon.ts';
import { otherSide, type Side } from './factorization.ts';
import { joinLists } from './lists.ts';
import type { Recommender } from './recommender.ts';

/** A list for each of `positions`, in `width` places. A place that is left over holds -1. */
export interface TopLists {
  readonly positions: Int32Array;
  readonly width: number;
  readonly best: Int32Array;
  readonly scores: Float64Array;
}

const BATCH_PLACES = 2 ** 20;
const MOST_BATCH_LISTS = 2 ** 13;

/** What `topList` gives for each of `all`, from the native kernel, one batch at a time. */
export function* topLists(
  recommender: Recommender,
  side: Side,
  all: Int32Array,
  count: number,
  excludedFor: (position: number) => Int32Array,
): Generator<TopLists> {
  const candidates = recommender[otherSide(side)];
  const width = Math.max(1, Math.min(count, candidates.ids.length));
  const batch = Math.min(MOST_BATCH_LISTS, Math.ceil(BATCH_PLACES / width));
  for (let first = 0; first < all.length; first += batch) {
    const positions = all.subarray(first, first + batch);
    const excluded = joinLists(Array.from(positions, excludedFor));
    const best = new Int32Array(positions.length * width);
    const scores = new Float64Array(best.length);
    const queries = { factors: recommender[side].features, positions, excluded };
    native().findTopLists(queries, candidates.features, recommender.rank, width, best, scores);
    yield { positions, width, best, scores };
  }
}
