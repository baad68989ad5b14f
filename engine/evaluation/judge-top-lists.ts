import type { Frame } from '../frame/frame.ts';
import { rowsWhere, takeIntegers } from '../frame/take.ts';
import { finiteLabels } from '../pipeline/training-columns.ts';
import { hasMember, listAt, rowsByKey } from '../recommendation/lists.ts';
import { partnersOf, positionsIn, type Recommender } from '../recommendation/recommender.ts';
import { topLists } from '../recommendation/top-lists.ts';
import { dataError, quote } from '../validation/errors.ts';
import type { Judged } from './ranking-metrics.ts';

/**
 * Judges each user's top `k` against that user's rows, whose ids the model must know. A row is
 * relevant if its `label` is above 0. What a user rated in training is left out of the list, since
 * it would crowd out the rest, unless the rows have it too.
 */
export function* judgeTopLists(
  recommender: Recommender,
  rows: Frame,
  label: string | undefined,
  k: number,
): Generator<Judged> {
  const labels = label === undefined ? undefined : finiteLabels(rows, label);
  const items = positionsIn(rows, recommender, 'items');
  const userCount = recommender.users.ids.length;
  const rowsOfUser = rowsByKey(positionsIn(rows, recommender, 'users'), userCount);
  const isRelevant = (row: number): boolean => !labels || labels[row] > 0;
  const users = rowsWhere(userCount, (user) => listAt(rowsOfUser, user).some(isRelevant));
  if (users.length === 0) {
    throw dataError(`No row is relevant: none has ${quote(label)} above 0.`, ['labelCol']);
  }

  const itemsIn = (own: Int32Array): Int32Array => takeIntegers(items, own).sort();
  const ratedBy = partnersOf(recommender, 'users');
  const excludedFor = (user: number): Int32Array => {
    const present = itemsIn(listAt(rowsOfUser, user));
    return ratedBy(user).filter((item) => !hasMember(present, item));
  };
  for (const { positions, width, best } of topLists(recommender, 'users', users, k, excludedFor)) {
    for (const [i, user] of positions.entries()) {
      const relevant = new Set(takeIntegers(items, listAt(rowsOfUser, user).filter(isRelevant)));
      const hits = [...rowsWhere(width, (place) => relevant.has(best[i * width + place]))];
      yield { hits, relevantCount: relevant.size };
    }
  }
}
