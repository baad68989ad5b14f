import { otherSide, type Side, scoreOf } from './factorization.ts';
import { hasMember } from './lists.ts';
import type { Recommender } from './recommender.ts';

export interface Entry {
  readonly position: number;
  readonly score: number;
}

/** The products between two pauses: a small part of a millisecond. */
const STEP_PRODUCTS = 2 ** 16;

/**
 * The best partners of one user or item, less the ascending `excluded`. Of two equals the earlier
 * comes first. It needs no addon, and yields wherever it may pause.
 */
export function* topList(
  recommender: Recommender,
  side: Side,
  position: number,
  count: number,
  excluded: Int32Array,
): Generator<undefined, Entry[], undefined> {
  const { rank } = recommender;
  const own = recommender[side].features.subarray(position * rank, (position + 1) * rank);
  const { ids, features } = recommender[otherSide(side)];
  const shortlist: Entry[] = [];
  let bar = -Infinity;

  function prune(): void {
    shortlist.sort((a, b) => b.score - a.score).splice(count);
    if (shortlist.length === count) bar = shortlist[count - 1].score;
  }

  function offer(candidate: number, score: number): void {
    if (hasMember(excluded, candidate)) return;
    if (shortlist.push({ position: candidate, score }) === 2 * count) prune();
  }

  const step = Math.min(ids.length, Math.ceil(STEP_PRODUCTS / rank));
  const scores = new Float64Array(step);
  for (let begin = 0; begin < ids.length; begin += step) {
    if (begin > 0) yield;
    const length = Math.min(step, ids.length - begin);
    scoreRun(own, features.subarray(begin * rank, (begin + length) * rank), scores);
    for (let i = nextAbove(scores, 0, length, bar); i < length; ) {
      offer(begin + i, scores[i]);
      i = nextAbove(scores, i + 1, length, bar);
    }
  }
  prune();
  return shortlist;
}

/** What `scoreOf` gives for each vector in `features`. Four sums at a time need not wait for each other. */
function scoreRun(own: Float32Array, features: Float32Array, scores: Float64Array): void {
  const rank = own.length;
  const count = (features.length / rank) | 0;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let k = 0, at = i * rank; k < rank; k++, at++) {
      const factor = own[k];
      first += factor * features[at];
      second += factor * features[at + rank];
      third += factor * features[at + 2 * rank];
      fourth += factor * features[at + 3 * rank];
    }
    scores[i] = first;
    scores[i + 1] = second;
    scores[i + 2] = third;
    scores[i + 3] = fourth;
  }
  for (; i < count; i++) scores[i] = scoreOf(rank, own, 0, features, i);
}

function nextAbove(scores: Float64Array, begin: number, end: number, bar: number): number {
  let i = begin;
  while (i < end && scores[i] <= bar) i++;
  return i;
}
