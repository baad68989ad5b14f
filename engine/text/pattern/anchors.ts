import { type CharSet, type Flags, lineEnds, listed, shorthand, tabulated } from './characters.ts';

/** A test of a position between characters. */
export type Anchor = (text: string, at: number) => boolean;

export const textStart: Anchor = (_, at) => at === 0;
export const textEnd: Anchor = (text, at) => at === text.length;

const splitsCrLf: Anchor = (text, at) => text[at - 1] === '\r' && text[at] === '\n';

/** `^` under the flag `m`. No line starts at the end of the text. */
export function lineStart(flags: Flags): Anchor {
  const ends = lineEnds(flags);
  return (text, at) =>
    at < text.length && (at === 0 || (ends(text.charCodeAt(at - 1)) && !splitsCrLf(text, at)));
}

/** `$` under the flag `m`. */
export function lineEnd(flags: Flags): Anchor {
  const ends = lineEnds(flags);
  const isUnix = flags.has('d');
  return (text, at) =>
    at === text.length || (ends(text.charCodeAt(at)) && (isUnix || !splitsCrLf(text, at)));
}

/** `$` and `\Z`: the end of the text, or just before a line break that ends it. */
export function lastLineEnd(flags: Flags): Anchor {
  const endsLine = lineEnd(flags);
  return (text, at) =>
    (at >= text.length - 1 || (at === text.length - 2 && splitsCrLf(text, at + 1))) &&
    endsLine(text, at);
}

const isLetterOrDigit = tabulated(listed('\\p{L}\\p{Nd}'));
const isMark = tabulated(listed('\\p{Mn}'));

/** Unicode's own bound on a run of accents, which keeps the walk back to their letter short. */
const MOST_MARKS = 30;

/** `\b` as in Java 17, where a word has the letters of any script, and the accents on them. */
export function wordBoundary(flags: Flags): Anchor {
  const isWord: CharSet = flags.has('U')
    ? tabulated(shorthand('w', flags) as CharSet)
    : (c) => c === 95 || isLetterOrDigit(c);
  const inWord = (text: string, at: number): boolean => {
    if (at < 0 || at >= text.length) return false;
    if (isWord(characterAround(text, at))) return true;
    let base = at;
    while (base > 0 && at - base < MOST_MARKS && isMark(characterAround(text, base))) base--;
    return base < at && isLetterOrDigit(characterAround(text, base));
  };
  return (text, at) => inWord(text, at - 1) !== inWord(text, at);
}

/** The character that the UTF-16 unit at `at` is, or is half of. */
function characterAround(text: string, at: number): number {
  const before = text.codePointAt(at - 1) ?? 0;
  return before > 0xffff ? before : (text.codePointAt(at) as number);
}
