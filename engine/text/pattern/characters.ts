/* Sets of characters, as Java's patterns define them. */

export type CharSet = (codePoint: number) => boolean;

/** The inline flags in force, by their letters: `i`, `d`, `m`, `s`, `u`, `x` and `U`. */
export type Flags = ReadonlySet<string>;

export const not =
  (set: CharSet): CharSet =>
  (c) =>
    !set(c);

export function union(sets: readonly CharSet[]): CharSet {
  return sets.length === 1 ? sets[0] : (c) => sets.some((set) => set(c));
}

/** The set that `members` spells between the brackets of a JavaScript class. */
export function listed(members: string): CharSet {
  const expression = new RegExp(`[${members}]`, 'u');
  return (c) => expression.test(String.fromCodePoint(c));
}

const ALPHANUMERIC = '\\p{Alpha}\\p{Nd}';
const CASED = '\\p{Lowercase}\\p{Uppercase}\\p{Lt}';
const UNPRINTED = '\\p{Cc}\\p{Cs}\\p{Cn}\\p{Zl}\\p{Zp}';

/** Each POSIX class in ASCII, and under the flag `U`. */
const POSIX = new Map<string, readonly [string, string]>([
  ['ASCII', ['\\0-\\x7f', '\\0-\\x7f']],
  ['Alnum', ['a-zA-Z0-9', ALPHANUMERIC]],
  ['Alpha', ['a-zA-Z', '\\p{Alpha}']],
  ['Blank', [' \\t', '\\p{Zs}\\t']],
  ['Cntrl', ['\\0-\\x1f\\x7f', '\\p{Cc}']],
  ['Digit', ['0-9', '\\p{Nd}']],
  ['Graph', ['!-~', `^${UNPRINTED}\\p{Zs}`]],
  ['Lower', ['a-z', '\\p{Lowercase}']],
  ['Print', [' -~', `^${UNPRINTED}`]],
  ['Punct', ['!-/:-@\\[-`{-~', '\\p{P}']],
  ['Space', [' \\t-\\r', '\\p{White_Space}']],
  ['Upper', ['A-Z', '\\p{Uppercase}']],
  ['XDigit', ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}']],
]);

/** What may follow `Is`, in upper case and without underscores. */
const BINARY = new Map([
  ['ALPHABETIC', '\\p{Alpha}'],
  ['ASSIGNED', '\\P{Cn}'],
  ['CONTROL', '\\p{Cc}'],
  ['HEXDIGIT', '\\p{Nd}\\p{Hex_Digit}'],
  ['IDEOGRAPHIC', '\\p{Ideographic}'],
  ['JOINCONTROL', '\\p{Join_Control}'],
  ['LETTER', '\\p{L}'],
  ['LOWERCASE', '\\p{Lowercase}'],
  ['PUNCTUATION', '\\p{P}'],
  ['TITLECASE', '\\p{Lt}'],
  ['UPPERCASE', '\\p{Uppercase}'],
  ['WHITESPACE', '\\p{White_Space}'],
  ...Array.from(POSIX, ([name, [, members]]) => [name.toUpperCase(), members] as const),
]);

/** What a class of one case becomes when case is ignored. */
const CASELESS = new Map([
  ...['a-z', 'A-Z'].map((members) => [members, 'a-zA-Z'] as const),
  ...['Ll', 'Lu', 'Lt'].map((name) => [`\\p{gc=${name}}`, '\\p{LC}'] as const),
  ...['Lowercase', 'Uppercase', 'Lt'].map((name) => [`\\p{${name}}`, CASED] as const),
]);

/** The set of `\d`, `\s`, `\w`, `\h` or `\v`, or for a capital its complement. */
export function shorthand(letter: string, flags: Flags): CharSet | undefined {
  const wide = flags.has('U');
  const members = {
    d: wide ? '\\p{Nd}' : '0-9',
    s: wide ? '\\p{White_Space}' : ' \\t-\\r',
    w: wide ? `${ALPHANUMERIC}\\p{M}\\p{Pc}\\p{Join_Control}` : '\\w',
    h: '\\p{Zs}\\t\\u180e',
    v: '\\n-\\r\\x85\\u2028\\u2029',
  }[letter.toLowerCase()];
  if (members === undefined) return undefined;
  return listed(letter === letter.toLowerCase() ? members : `^${members}`);
}

/** The set of `\p{name}`: a POSIX class, a general category, a script or a binary property. */
export function property(name: string, flags: Flags): CharSet | undefined {
  const members = propertyMembers(name, flags);
  if (members === undefined) return undefined;
  try {
    return listed((flags.has('i') && CASELESS.get(members)) || members);
  } catch {
    return undefined;
  }
}

function propertyMembers(name: string, flags: Flags): string | undefined {
  const [, prefix, rest] = /^(Is|(?:sc|script|gc|general_category)=)?(\w+)$/.exec(name) ?? [];
  if (rest === undefined) return undefined;
  const category = /^(LC|[A-Z][a-z]?)$/.test(rest) && rest !== 'Yi' ? `\\p{gc=${rest}}` : undefined;
  const titled = rest.toLowerCase().replace(/(?<=^|_)[a-z]/g, (first) => first.toUpperCase());
  const script = `\\p{sc=${titled}}`;
  if (prefix === undefined) return POSIX.get(rest)?.[flags.has('U') ? 1 : 0] ?? category;
  if (prefix !== 'Is') return prefix.startsWith('s') ? script : category;
  return BINARY.get(rest.toUpperCase().replaceAll('_', '')) ?? category ?? script;
}

/** The characters from `low` to `high`, and their other cases under the flag `i`. */
export function range(low: number, high: number, flags: Flags): CharSet {
  const holds: CharSet = (c) => c >= low && c <= high;
  if (!flags.has('i')) return holds;
  if (!flags.has('u')) {
    return (c) => holds(c) || ((c | 32) >= 97 && (c | 32) <= 122 && holds(c ^ 32));
  }
  const folded = lower(upper(low));
  if (low === high) return (c) => lower(upper(c)) === folded;
  return (c) => holds(c) || holds(upper(c)) || holds(lower(upper(c)));
}

/** A character whose capital is several, as that of ß is, stays as it is. */
function upper(c: number): number {
  const [first, second] = String.fromCodePoint(c).toUpperCase();
  return second === undefined ? (first.codePointAt(0) as number) : c;
}

function lower(c: number): number {
  return String.fromCodePoint(c).toLowerCase().codePointAt(0) as number;
}

/** What ends a line: `\n` alone under the flag `d`. */
export function lineEnds(flags: Flags): CharSet {
  if (flags.has('d')) return (c) => c === 10;
  return (c) => c === 10 || c === 13 || c === 0x85 || c === 0x2028 || c === 0x2029;
}

/** `set`, with its answers for ASCII looked up. */
export function tabulated(set: CharSet): CharSet {
  const ascii = Uint8Array.from({ length: 128 }, (_, c) => Number(set(c)));
  return (c) => (c < 128 ? ascii[c] === 1 : set(c));
}
