import type { ScalarColumn } from '../frame/column.ts';
import type { Field } from '../frame/field.ts';
import type { Frame } from '../frame/frame.ts';
import { rowsWhere, takeIntegers } from '../frame/take.ts';
import { lastPredictor, type Model } from '../pipeline/model.ts';
import { type Factors, SIDES, type Side } from './factorization.ts';
import { IdIndex, type Ids } from './id-index.ts';
import { joinLists, type Lists, listAt, NO_MEMBERS, ownersOf, rowsByKey } from './lists.ts';
import { type PairColumns, pairColumnsOf } from './pair-columns.ts';

/** A model's users and items, under the ids that its callers know. */
export interface Recommender extends Readonly<Record<Side, Factors>> {
  readonly columns: PairColumns;
  readonly rank: number;
  /** The items that each user had a row for in training, where the model knows. */
  readonly rated?: Lists;
}

/** Undefined unless the last predictor can recommend. */
export function recommenderOf(model: Pick<Model, 'steps' | 'fields'>): Recommender | undefined {
  const step = lastPredictor(model.steps);
  const columns = pairColumnsOf(model);
  if (!step?.stage.recommends || !columns) return undefined;
  const { rank, userFactors, itemFactors, rated } = step.stage.recommends.factors(step.fitted);
  const own = step.stage.recommends.columns(step.params);
  const asGiven = (side: Side, factors: Factors): Factors => {
    if (own[side] === columns[side].name) return factors;
    const ids = labelled(factors.ids, labelsOf(model, own[side]), columns[side]);
    return { ids, features: factors.features.subarray(0, ids.length * rank) };
  };
  const users = asGiven('users', userFactors);
  return { columns, rank, users, items: asGiven('items', itemFactors), rated };
}

/** An indexer's labels, without the one that it keeps for unseen values. */
function labelsOf(model: Pick<Model, 'steps' | 'fields'>, column: string): readonly string[] {
  const labels = model.fields.get(column)?.categories?.labels ?? [];
  const indexer = model.steps.find(({ plan }) =>
    plan.outputs.some(({ field }) => field.name === column),
  );
  return indexer?.params.handleInvalid === 'keep' ? labels.slice(0, -1) : labels;
}

/** The values behind ascending indices, up to the first that has no label. */
function labelled(indices: Ids, labels: readonly string[], { type }: Field): Ids {
  const texts: string[] = [];
  for (const index of indices) {
    const text = labels[Number(index)];
    if (text === undefined) break;
    texts.push(text);
  }
  if (type === 'string') return texts;
  const numbers = Float64Array.from(texts, (text) =>
    Number(type === 'boolean' ? text === 'true' : text),
  );
  return type === 'long' && !numbers.every(Number.isSafeInteger) ? texts : numbers;
}

/** The position of each row's user or item, or -1 where training never saw it. */
export function positionsIn(frame: Frame, recommender: Recommender, side: Side): Int32Array {
  const column = frame.column(recommender.columns[side].name) as ScalarColumn;
  return IdIndex.of(recommender[side].ids).findAll(column);
}

/** The rows whose user and item training saw. */
export function knownPairs(frame: Frame, recommender: Recommender): Frame {
  const [users, items] = SIDES.map((side) => positionsIn(frame, recommender, side));
  if (!users.includes(-1) && !items.includes(-1)) return frame;
  return frame.take(rowsWhere(frame.rowCount, (row) => users[row] >= 0 && items[row] >= 0));
}

const ratersOf = new WeakMap<Lists, Lists>();

/** Gives the ascending partners that a user or an item had in training. */
export function partnersOf({ rated, items }: Recommender, side: Side): (at: number) => Int32Array {
  if (!rated) return () => NO_MEMBERS;
  if (side === 'users') return (user) => listAt(rated, user);
  // One more, for an indexer's unseen value.
  const raters = ratersOf.get(rated) ?? transposed(rated, items.ids.length + 1);
  ratersOf.set(rated, raters);
  return (item) => listAt(raters, item);
}

function transposed(lists: Lists, count: number): Lists {
  const { offsets, members } = rowsByKey(lists.members, count);
  return { offsets, members: takeIntegers(ownersOf(lists), members) };
}

/** `recommender`, knowing what its users had rated when `newer` was trained. */
export function withHistoryOf(recommender: Recommender, newer: Recommender): Recommender {
  const newerUsers = IdIndex.of(newer.users.ids);
  const ownItems = IdIndex.of(recommender.items.ids);
  const asOwn = Array.from<number | string, number>(newer.items.ids, (id) => ownItems.find(id));
  const ratedBy = partnersOf(newer, 'users');
  const lists = Array.from<number | string, Int32Array>(recommender.users.ids, (id) => {
    const user = newerUsers.find(id);
    const items = user < 0 ? NO_MEMBERS : ratedBy(user).map((item) => asOwn[item] ?? -1);
    return items.filter((item) => item >= 0).sort();
  });
  return { ...recommender, rated: joinLists(lists) };
}
