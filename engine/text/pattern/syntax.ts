import {
  type Anchor,
  lastLineEnd,
  lineEnd,
  lineStart,
  textEnd,
  textStart,
  wordBoundary,
} from './anchors.ts';
import { type CharSet, type Flags, lineEnds, not, shorthand } from './characters.ts';
import { readCharacter } from './classes.ts';
import type { Cursor } from './cursor.ts';

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
}

export type Node =
  | { readonly kind: 'character'; readonly set: CharSet }
  | { readonly kind: 'anchor'; readonly holds: Anchor }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Node[] }
  | { readonly kind: 'group'; readonly body: Node; readonly number: number }
  | Repeat;

/** The name of each capturing group, by its number. Group 0 is the whole match. */
export type GroupNames = (string | undefined)[];

const LACKING: readonly (readonly [RegExp, string])[] = [
  [/\(\?[=!]/y, 'a lookahead'],
  [/\(\?<[=!]/y, 'a lookbehind'],
  [/\(\?>/y, 'an atomic group'],
  [/\\[1-9k]/y, 'a backreference'],
  [/\\G/y, 'the end of the previous match'],
  [/\\X|\\b\{g\}/y, 'grapheme clusters'],
];

/** Reads a pattern in the syntax of java.util.regex. */
export function parse(cursor: Cursor): { root: Node; groups: GroupNames } {
  const groups: GroupNames = [undefined];
  const root = readChoice(cursor, groups);
  if (cursor.take(/\)/y)) throw cursor.error('has a ) that closes nothing');
  return { root, groups };
}

function readChoice(cursor: Cursor, groups: GroupNames): Node {
  const choices: Node[] = [];
  do {
    const parts: Node[] = [];
    while (!cursor.take(/(?=[|)]|$)/y)) {
      const bare = cursor.take(/\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?\)/y);
      if (bare) setFlags(cursor, bare);
      else parts.push(readRepeat(cursor, readAtom(cursor, groups)));
    }
    choices.push({ kind: 'sequence', parts });
  } while (cursor.take(/\|/y));
  return { kind: 'choice', parts: choices };
}

function readRepeat(cursor: Cursor, body: Node): Node {
  const found = cursor.take(/[*+?]|\{(\d+)(,(\d*))?\}/y);
  if (!found) return body;
  if (cursor.take(/\+/y)) throw cursor.lacks(`a possessive quantifier, ${found[0]}+`);
  const [sign, least, comma, most] = found;
  const min = least === undefined ? Number(sign === '+') : Number(least);
  let max = most ? Number(most) : Infinity;
  if (sign === '?') max = 1;
  else if (least !== undefined && !comma) max = min;
  if (max < min) throw cursor.error(`has a count ${sign} that runs backwards`);
  return { kind: 'repeat', body, min, max, isLazy: cursor.take(/\?/y) !== null };
}

function readAtom(cursor: Cursor, groups: GroupNames): Node {
  for (const [opening, construct] of LACKING) {
    const found = cursor.take(opening);
    if (found) throw cursor.lacks(`${construct}, ${found[0]}`);
  }
  const stray = cursor.take(/[*+?{]/y);
  if (stray) {
    throw cursor.error(`has a ${stray[0]} that repeats nothing. Write \\${stray[0]} to match one`);
  }
  if (cursor.take(/\(/y)) return cursor.nested(() => readGroup(cursor, groups));
  const { flags } = cursor;
  const anchor = cursor.take(/[$^]|\\[AbBzZ]/y);
  if (anchor) return { kind: 'anchor', holds: anchorOf(anchor[0], flags) };
  if (cursor.take(/\\R/y)) return lineBreak(flags);
  if (cursor.take(/\./y)) return character(flags.has('s') ? () => true : not(lineEnds(flags)));
  return character(readCharacter(cursor));
}

/** After `(`. Flags that are set inside a group end with it. */
function readGroup(cursor: Cursor, groups: GroupNames): Node {
  const outer = cursor.flags;
  const plain = cursor.take(/\?([a-zA-Z]*)(?:-([a-zA-Z]*))?:/y);
  const number = groups.length;
  if (plain) setFlags(cursor, plain);
  else groups.push(readName(cursor, groups));
  const body = readChoice(cursor, groups);
  if (!cursor.take(/\)/y)) throw cursor.error('has a ( that is never closed');
  cursor.flags = outer;
  return plain ? body : { kind: 'group', body, number };
}

function readName(cursor: Cursor, groups: GroupNames): string | undefined {
  if (!cursor.take(/\?/y)) return undefined;
  const name = cursor.take(/<([a-zA-Z][a-zA-Z\d]*)>/y)?.[1];
  if (!name) throw cursor.error('has a (? that opens no kind of group. A named one is (?<name>…)');
  if (groups.includes(name)) throw cursor.error(`has two groups named ${name}`);
  return name;
}

function setFlags(cursor: Cursor, [, on, off = '']: RegExpExecArray): void {
  const [unknown] = /[^idmsuxU]/.exec(on + off) ?? [];
  if (unknown) throw cursor.lacks(`the flag ${unknown}`);
  // Unicode classes bring Unicode case with them.
  const flags = new Set([...cursor.flags, ...on.replace('U', 'Uu')]);
  for (const letter of off.replace('U', 'Uu')) flags.delete(letter);
  cursor.flags = flags;
}

function anchorOf(sign: string, flags: Flags): Anchor {
  if (sign === '^') return flags.has('m') ? lineStart(flags) : textStart;
  if (sign === '$' && flags.has('m')) return lineEnd(flags);
  if (sign === '$' || sign === '\\Z') return lastLineEnd(flags);
  if (sign === '\\A') return textStart;
  if (sign === '\\z') return textEnd;
  const isBoundary = wordBoundary(flags);
  return sign === '\\b' ? isBoundary : (text, at) => !isBoundary(text, at);
}

function character(set: CharSet): Node {
  return { kind: 'character', set };
}

function lineBreak(flags: Flags): Node {
  const crLf = [13, 10].map((code) => character((c) => c === code));
  const single = character(shorthand('v', flags) as CharSet);
  return { kind: 'choice', parts: [{ kind: 'sequence', parts: crLf }, single] };
}
