import { concatenate } from '../linalg/vectors.ts';

/** Lists of positions: list i is `members` from `offsets[i]` up to `offsets[i + 1]`. */
export interface Lists {
  readonly offsets: Int32Array;
  readonly members: Int32Array;
}

export const NO_MEMBERS: Int32Array = new Int32Array(0);

export function listAt({ offsets, members }: Lists, index: number): Int32Array {
  return members.subarray(offsets[index], offsets[index + 1]);
}

export function joinLists(lists: readonly Int32Array[]): Lists {
  const offsets = new Int32Array(lists.length + 1);
  for (let i = 0; i < lists.length; i++) offsets[i + 1] = offsets[i] + lists[i].length;
  return { offsets, members: concatenate(Int32Array, lists) };
}

/**
 * The offsets of lists that have a member for each of `keys`, which lie below `keyCount`. Those with
 * the key -1 come before the first list.
 */
export function offsetsFor(keys: Int32Array, keyCount: number): Int32Array {
  const offsets = new Int32Array(keyCount + 1);
  for (let row = 0; row < keys.length; row++) offsets[keys[row] + 1]++;
  for (let key = 0; key < keyCount; key++) offsets[key + 1] += offsets[key];
  return offsets;
}

/** For each key below `keyCount`, the rows that have it, ascending. */
export function rowsByKey(keys: Int32Array, keyCount: number): Lists {
  const offsets = offsetsFor(keys, keyCount);
  const next = offsets.slice(0, keyCount);
  const members = new Int32Array(keys.length);
  for (let row = 0; row < keys.length; row++) members[next[keys[row]]++] = row;
  return { offsets, members };
}

/** For each member, the list that it is in. */
export function ownersOf({ offsets, members }: Lists): Int32Array {
  const owners = new Int32Array(members.length);
  for (let i = 0; i + 1 < offsets.length; i++) owners.fill(i, offsets[i], offsets[i + 1]);
  return owners;
}

/** Where `member` is in an ascending range of `members`, or -1. */
export function findMember(
  members: Int32Array,
  member: number,
  first: number,
  end: number,
): number {
  for (let low = first, high = end; low < high; ) {
    const middle = (low + high) >>> 1;
    if (members[middle] === member) return middle;
    if (members[middle] < member) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** Whether an ascending list has `member`. */
export function hasMember(list: Int32Array, member: number): boolean {
  return findMember(list, member, 0, list.length) >= 0;
}
