import { type CharSet, not, property, range, shorthand, union } from './characters.ts';
import type { Cursor } from './cursor.ts';

/* The parts of a pattern that stand for one character: literals, escapes and classes. */

const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };

export function readCharacter(cursor: Cursor): CharSet {
  const member = readMember(cursor);
  return typeof member === 'number' ? range(member, member, cursor.flags) : member;
}

function readMember(cursor: Cursor): CharSet | number {
  const [character] = cursor.take(/./suy) ?? [];
  if (character === undefined) throw cursor.error('has a [ that is never closed');
  if (character === '[') return cursor.nested(() => readClass(cursor));
  return character === '\\' ? readEscape(cursor) : (character.codePointAt(0) as number);
}

/** After `[`. A `]` that comes first is a member, and `^` negates the whole intersection. */
function readClass(cursor: Cursor): CharSet {
  const isNegated = cursor.takeAdjacent(/\^/y) !== null;
  const operands: CharSet[][] = [[]];
  do {
    if (cursor.take(/&&/y)) operands.push([]);
    else operands[operands.length - 1].push(readRange(cursor));
  } while (!cursor.take(/]/y));
  const sets = operands.filter((members) => members.length > 0).map(union);
  if (sets.length === 0) throw cursor.error('has a class with nothing on either side of &&');
  const all: CharSet = (c) => sets.every((set) => set(c));
  return isNegated ? not(all) : all;
}

function readRange(cursor: Cursor): CharSet {
  const low = readMember(cursor);
  if (typeof low !== 'number') return low;
  const high = cursor.take(/-(?![[\]])/y) ? readMember(cursor) : low;
  if (typeof high === 'number' && high >= low) return range(low, high, cursor.flags);
  throw cursor.error('has a range that does not run from a character up to another');
}

/** After a backslash. */
function readEscape(cursor: Cursor): CharSet | number {
  const coded = readCode(cursor);
  if (coded !== undefined) return coded;
  const named = cursor.takeAdjacent(/([pP])(?:\{([^}]*)\}|([A-Z]))/y);
  if (named) {
    const set = property(named[2] ?? named[3], cursor.flags);
    if (!set) throw cursor.lacks(`the character property \\${named[0]}`);
    return named[1] === 'p' ? set : not(set);
  }
  const [letter] = cursor.takeAdjacent(/./suy) ?? [];
  if (letter === undefined) throw cursor.error('ends in a backslash');
  if (!/[a-zA-Z0-9]/.test(letter)) return letter.codePointAt(0) as number;
  if (letter === 'N') throw cursor.lacks('a character by its name, \\N{…}');
  const meant = CONTROLS[letter] ?? shorthand(letter, cursor.flags);
  if (meant === undefined) throw cursor.error(`has an escape \\${letter} that is not valid there`);
  return meant;
}

/** A character given by its number. */
function readCode(cursor: Cursor): number | undefined {
  const pair = cursor.takeAdjacent(/u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
  if (pair) return String.fromCharCode(hex(pair[1]), hex(pair[2])).codePointAt(0);
  const digits = cursor.takeAdjacent(/x([\da-fA-F]{2})|x\{([\da-fA-F]+)\}|u([\da-fA-F]{4})/y);
  if (digits) {
    const code = hex(digits[1] ?? digits[2] ?? digits[3]);
    if (code > 0x10ffff) throw cursor.error(`has \\${digits[0]}, which is beyond Unicode`);
    return code;
  }
  const octal = cursor.takeAdjacent(/0([0-3][0-7]{2}|[0-7]{1,2})/y);
  if (octal) return Number.parseInt(octal[1], 8);
  const control = cursor.takeAdjacent(/c(.)/sy);
  return control ? control[1].charCodeAt(0) ^ 64 : undefined;
}

function hex(digits: string): number {
  return Number.parseInt(digits, 16);
}
