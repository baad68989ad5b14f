import { type Draws, draws } from './tables.ts';

/** A pattern for Java's own engine, which replaces, splits and matches each of the texts. */
export interface PatternCase {
  readonly name: string;
  readonly texts: readonly string[];
  readonly replacement: string;
}

const PROSE = [
  '',
  ' Two  words, 3.5%_x ',
  'Éte\u0301 ß İı ΣΟΦΟΣ 한글 ٣\u00a0a\u3000K\u212a',
  'a\r\nb\rc\u2028[d]-e&\\\u000b\t\n',
  'ab\r\n',
];

const WRITTEN = String.raw`
  \s \s+ \W \w+ \d+ \D \h+ \H \v \V+ \R . .* (?s).+ (?d).+ \b \B \b\w+\b (?U)\w+ (?U)\b (?U)\s (?U)\d
  ^ $ \A \z \Z (?m)^ (?m)$ (?md)^ (?md)$ (?d)$ .$ (?m)^.*$ \s*$ ,|\s* \s?
  [a-e] [^a-e] [a-z&&[^aeiou]]+ [^a-z&&[^aeiou]] [a[0-9]] [^a[0-9]] []d] [^]d] [a-] [-a] [\w-.]+
  [\s\d] [^\W_]+ [a&] [\[\]\\] [a-e&&c-z&&[^d]] [.$^] \Q3.5%\E \Q[d] [\Q]-\E] \\Q \. \-e\&
  \x61 \x{61} \u0061 \0141 \cI \t\n \e|\a|\f
  \p{L}+ \pL \P{L}+ \p{Lu} \p{IsLl} \p{gc=Nd} \p{IsGreek}+ \p{sc=Hangul} \p{IsLatin}+ \p{M} \p{Z}
  \p{Punct} \p{Alpha}+ \p{Alnum}+ \p{Lower} \p{Upper} \p{Space} \p{Blank} \p{Graph}+ \p{Print}+
  \p{Cntrl} \p{XDigit} \p{ASCII}+ \p{IsAlphabetic}+ \p{IsWhite_Space} \p{IsDigit} (?U)\p{Punct}
  (?U)\p{Graph}+ (?U)\p{Print}+ [\p{L}\p{N}]+ [^\p{L}\p{M}\p{N}]+ \p{IsPunct}
  (?i)two (?i)é (?iu)é (?i)k (?iu)k (?iu)[α-ω]+ (?iu)i (?i)[s-x] (?i)[^t] (?i)\p{Lower} (?i)\p{Lu}
  (?i:t)wo (?i)T(?-i)WO ((?i)t)WO (?i)x|T
  \w{2} \w{2,} \w{2,3} \w{2,3}? \w+? \w*? \w?? \w{0} (\w)(\w) (?<first>\w)\w (a)|b (|\w)* (\w|)+
  ( ) [a [] a{2,1} a{ * a** + \y \p{Nope} [z-a] [\b] \xZ (?<1>a) (?<n>a)(?<n>b) (?P<n>a) \x{110000} \
`
  .trim()
  .split(/\s+/);

function randomPattern(draw: Draws, depth: number): string {
  const atom = (): string =>
    depth > 0 && draw.uniform() < 0.45
      ? `(?:${randomPattern(draw, depth - 1)})`
      : draw.pick(['a', 'a', 'b', 'c', '.', '[ab]']);
  const counts = ['', '', '', '*', '+', '?', '*?', '+?', '??', '{2}', '{0,2}', '{1,2}?', '{2,}'];
  const piece = (): string =>
    draw.uniform() < 0.1 ? draw.pick(['^', '$', '\\b']) : atom() + draw.pick(counts);
  const sequence = (): string =>
    Array.from({ length: draw.pick([0, 1, 1, 2, 2, 3]) }, piece).join('');
  return Array.from({ length: draw.pick([1, 1, 2]) }, sequence).join('|');
}

const draw = draws(8);
const generated = Array.from(
  { length: 150 },
  () => `(${randomPattern(draw, 2)})(?:${randomPattern(draw, 1)})`,
);

const REPLACEMENTS = ['$2$1', '$10', '$3', '\\$1\\\\', '$', 'x\\', '$x', `$\{a}`, `$\{b}`];

export const patternCases: readonly PatternCase[] = [
  ...[...WRITTEN, '(?x) t w o | \\d + # digits', '(?x)[a b]\\ '].map((name) => ({
    name,
    texts: PROSE,
    replacement: '<$0>',
  })),
  ...['.', '\\W', '[😀-😎]+', '\\uD83D\\uDE00', '\\x{1F600}', '\\p{L}+'].map((pattern) => ({
    name: `(?:${pattern})`,
    texts: ['a😀😎b𝐀'],
    replacement: '<$0>',
  })),
  ...[...new Set(generated)].map((name) => ({
    name,
    texts: ['', 'aab', 'abab cab', 'ccaaabba'],
    replacement: '<$1>',
  })),
  ...REPLACEMENTS.map((replacement, i) => ({
    name: `(?<a>x)(y)?|${i}`,
    texts: ['xy-x'],
    replacement,
  })),
];
