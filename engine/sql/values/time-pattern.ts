import { quote } from '../../validation/errors.ts';
import { fail } from '../problem.ts';

/* The syntax of patterns such as `yyyy-MM-dd`, which both formatting and parsing read. */

/** Each letter, and the most times that it may be repeated. */
const WIDEST = {
  y: 6,
  M: 4,
  L: 4,
  d: 2,
  D: 3,
  E: 4,
  Q: 3,
  q: 3,
  H: 2,
  h: 2,
  K: 2,
  k: 2,
  m: 2,
  s: 2,
  S: 9,
  a: 1,
  X: 3,
  x: 3,
  Z: 3,
} as const;

export type Letter = keyof typeof WIDEST;

/** Plain text, or a run of one letter. */
export type Piece = string | { readonly letter: Letter; readonly width: number };

export const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
export const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

/** Four letters ask for a name in full, and fewer for its first three. */
export function namesAt(names: readonly string[], width: number): readonly string[] {
  return width < 4 ? names.map((name) => name.slice(0, 3)) : names;
}

const LONGEST_PATTERN = 200;

export function piecesOf(pattern: string): Piece[] {
  const refuse = (problem: string): never => fail(`The pattern ${quote(pattern)} ${problem}.`);
  if (pattern.length > LONGEST_PATTERN) refuse(`has more than ${LONGEST_PATTERN} characters`);
  const pieces = pattern.matchAll(/'((?:[^']|'')*)'|([a-zA-Z])\2*|./gs);
  return Array.from(pieces, ([run, quoted, letter]): Piece => {
    if (quoted !== undefined) return quoted === '' ? "'" : quoted.replaceAll("''", "'");
    if (run === "'") return refuse('has a quote that is not closed');
    if (!letter) return '[]{}#'.includes(run) ? refuse(`needs quotes around ${run}`) : run;
    if (!Object.hasOwn(WIDEST, letter)) {
      refuse(`has the letter ${letter}, which is not one of ${Object.keys(WIDEST).join(' ')}`);
    }
    const widest = WIDEST[letter as Letter];
    if (run.length > widest) refuse(`has ${run}, and ${letter.repeat(widest)} is the longest`);
    return { letter: letter as Letter, width: run.length };
  });
}
