import type { Row } from '../frame/rows.ts';
import { dataError, type InputError, quote } from '../validation/errors.ts';
import { nearest } from '../validation/nearest.ts';

/** What an input that a row does not mention means. */
export type Absent = 'error' | 'null';

/** Spares a row with a great many keys a slow search for a misspelling. */
const MOST_COMPARED = 2000;

export function foldKey(key: string): string {
  return key.trim().normalize().toLowerCase();
}

/**
 * The position in `keys` of each input: its exact name or, failing that, its name in another case
 * or with outer spaces. An absent input, where that is allowed, gets -1.
 */
export function matchKeys(
  inputs: readonly string[],
  keys: readonly string[],
  absent: Absent,
): number[] {
  const exact = new Map(inputs.map((name): [string, number[]] => [name, []]));
  const loose = new Map(inputs.map((name): [string, number[]] => [foldKey(name), []]));
  const spare: string[] = [];
  keys.forEach((key, position) => {
    const matches = exact.get(key) ?? loose.get(foldKey(key));
    if (matches) matches.push(position);
    else if (spare.length < MOST_COMPARED) spare.push(key);
  });
  return inputs.map((name) => {
    const named = exact.get(name) ?? [];
    const [position = -1, rival] = named.length > 0 ? named : (loose.get(foldKey(name)) ?? []);
    if (rival !== undefined) {
      const both = `as ${quote(keys[position])} and as ${quote(keys[rival])}`;
      throw dataError(`The input ${quote(name)} is given twice, ${both}. Send one.`, [name]);
    }
    if (position < 0 && absent === 'error') throw absentError(name, nearest(name, spare));
    return position;
  });
}

function absentError(name: string, similar: string | undefined): InputError {
  const advice =
    similar === undefined
      ? 'Send null for a missing value, or pass absent=null.'
      : `Is ${quote(similar)} a misspelling of it?`;
  return dataError(`The input ${quote(name)} is absent. ${advice}`, [name]);
}

/** Picks the inputs' values out of a row object. Each call overwrites the list that it returns. */
export function valuePicker(
  inputs: readonly string[],
): (row: unknown, absent: Absent) => readonly unknown[] {
  const values: unknown[] = inputs.map(() => null);
  /** A client's rows tend to have the same keys, so the last match is kept: each key's inputs. */
  let last: { keys: string[]; absent: Absent; targets: number[][] } | undefined;

  /** V8 reads the values of a `for…in` loop by position, with no search for each name. */
  function pickAsBefore(row: Row, absent: Absent): boolean {
    if (last?.absent !== absent) return false;
    const { keys, targets } = last;
    let at = 0;
    for (const key in row) {
      if (key !== keys[at]) return false;
      const own = targets[at++];
      for (let k = 0; k < own.length; k++) values[own[k]] = row[key];
    }
    return at === keys.length;
  }

  function pickAfresh(row: Row, absent: Absent): unknown[] {
    const keys = Object.keys(row);
    const targets = keys.map((): number[] => []);
    for (const [i, at] of matchKeys(inputs, keys, absent).entries()) {
      values[i] = at < 0 ? null : row[keys[at]];
      targets[at]?.push(i);
    }
    last = { keys, absent, targets };
    return values;
  }

  return (row, absent) => {
    if (!isRow(row)) {
      throw dataError(`A row is an object with a key for each input, not ${quote(row)}.`);
    }
    return pickAsBefore(row, absent) ? values : pickAfresh(row, absent);
  };
}

function isRow(value: unknown): value is Row {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
