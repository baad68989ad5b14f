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
  const members = new Int32Array(offsets[lists.length]);
  for (let i = 0; i < lists.length; i++) members.set(lists[i], offsets[i]);
  return { offsets, members };
}

/** The offsets of lists that have a member for each of `keys`, which lie below `keyCount`. */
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

/** Whether an ascending list has `member`. */
export function hasMember(list: Int32Array, member: number): boolean {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (list[middle] < member) low = middle + 1;
    else high = middle;
  }
  return low < list.length && list[low] === member;
}
