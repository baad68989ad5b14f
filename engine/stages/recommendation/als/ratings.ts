import type { NumberColumn, ScalarColumn } from '../../../frame/column.ts';
import type { Frame } from '../../../frame/frame.ts';
import { compareUtf8 } from '../../../frame/spark-text.ts';
import { atRow, nullError, ValueError } from '../../../pipeline/row.ts';
import { checkedNumbers } from '../../../pipeline/training-columns.ts';
import { IdIndex, type Ids, isCompact, MOST_IDS } from '../../../recommendation/id-index.ts';
import { type Lists, offsetsFor, ownersOf } from '../../../recommendation/lists.ts';
import { dataError, quote } from '../../../validation/errors.ts';
import { grouped } from '../../../validation/grouped.ts';
import type { AlsParams } from './params.ts';

/** The training rows by user or by item: each id's partners, and a rating for each of those. */
export interface RatedSide {
  readonly ids: Float64Array | string[];
  readonly partners: Lists;
  readonly ratings: Float32Array;
}

export function readRatings(
  { userCol, itemCol, ratingCol }: AlsParams,
  frame: Frame,
): { users: RatedSide; items: RatedSide } {
  const [userIds, itemIds] = [userCol, itemCol].map((name) => distinctIds(frame, name));
  const positions = (ids: Ids, name: string): Int32Array =>
    IdIndex.of(ids).findAll(frame.column(name) as ScalarColumn);
  const ratings = ratingsOf(frame, ratingCol);
  const items = byOwner(itemIds, positions(itemIds, itemCol), positions(userIds, userCol), ratings);
  // Taken from the rows by item, each user's items ascend.
  const users = byOwner(userIds, items.partners.members, ownersOf(items.partners), items.ratings);
  return { users, items };
}

function byOwner(
  ids: RatedSide['ids'],
  owners: Int32Array,
  partners: Int32Array,
  all: Float32Array,
): RatedSide {
  const offsets = offsetsFor(owners, ids.length);
  const next = offsets.slice();
  const members = new Int32Array(owners.length);
  const ratings = new Float32Array(owners.length);
  for (let row = 0; row < owners.length; row++) {
    const place = next[owners[row]]++;
    members[place] = partners[row];
    ratings[place] = all[row];
  }
  return { ids, partners: { offsets, members }, ratings };
}

function ratingsOf(frame: Frame, name: string): Float32Array {
  if (!name) return new Float32Array(frame.rowCount).fill(1);
  const isRating = (value: number): boolean => Math.abs(value) < 3.4e38;
  const rule = 'A rating must be a number between -3.4e38 and 3.4e38.';
  return new Float32Array(checkedNumbers(frame, name, isRating, rule));
}

export function notAnId(column: string, value: number): ValueError {
  return new ValueError(column, `is ${value}. An id must be a whole number or text.`);
}

/** Ascending. */
function distinctIds(frame: Frame, name: string): RatedSide['ids'] {
  const ids = frame.field(name).type === 'string' ? textIds(frame, name) : numberIds(frame, name);
  if (ids.length <= MOST_IDS) return ids;
  throw dataError(
    `Column ${quote(name)} has ${grouped(ids.length)} ids, and the most is ${grouped(MOST_IDS)}.`,
  );
}

function textIds(frame: Frame, name: string): string[] {
  const { codes, dictionary } = frame.strings(name);
  if (codes.includes(-1)) throw atRow(frame, codes.indexOf(-1), nullError(name));
  const isUsed = new Uint8Array(dictionary.length);
  for (let row = 0; row < codes.length; row++) isUsed[codes[row]] = 1;
  return dictionary.filter((_, code) => isUsed[code]).sort(compareUtf8);
}

function numberIds(frame: Frame, name: string): RatedSide['ids'] {
  const column = frame.numbers(name);
  const { values, nulls } = column;
  let least = Infinity;
  let most = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!Number.isInteger(value)) {
      throw atRow(frame, row, nulls?.[row] ? nullError(name) : notAnId(name, value));
    }
    if (value < least) least = value;
    if (value > most) most = value;
  }
  const isSafe = Number.isSafeInteger(least) && Number.isSafeInteger(most);
  if (!isSafe || !isCompact(least, most, values.length)) return scatteredIds(column, isSafe);
  const isUsed = new Uint8Array(most - least + 1);
  for (let row = 0; row < values.length; row++) isUsed[values[row] - least] = 1;
  const ids: number[] = [];
  for (let i = 0; i < isUsed.length; i++) if (isUsed[i]) ids.push(least + i);
  return Float64Array.from(ids);
}

function scatteredIds({ values, exact }: NumberColumn, isSafe: boolean): RatedSide['ids'] {
  const isFirst = <T>(id: T, i: number, all: ArrayLike<T>): boolean => i === 0 || id !== all[i - 1];
  if (isSafe || !exact) return values.toSorted().filter(isFirst);
  return Array.from(exact.toSorted().filter(isFirst), String).sort(compareUtf8);
}
