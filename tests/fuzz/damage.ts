import fc from 'fast-check';
import { oneOf } from './fuzz.ts';

/* Small changes to valid inputs, which get further into a parser than random inputs do. */

export interface Edit {
  /** These choose what to do, where, and with what, each from as many choices as there are. */
  readonly how: number;
  readonly at: number;
  readonly from: number;
}

const choice = fc.noBias(fc.nat());
const edit: fc.Arbitrary<Edit> = fc.noShrink(fc.record({ how: choice, at: choice, from: choice }));

export const edits: fc.Arbitrary<Edit[]> = oneOf([1, 1, 2, 3]).chain((maxLength) =>
  fc.array(edit, { minLength: 1, maxLength }),
);

function pick<T>(items: ArrayLike<T>, chosen: number): T {
  return items[chosen % items.length];
}

export const TOKEN = /[\p{L}\p{N}_]+|\S/gu;

const ODD_TEXTS = [
  ...['', '0', '-1', '0.5', '2147483648', '9'.repeat(40), '1e999', 'NaN', '__proto__'],
  ...['constructor', '\0', '\ud800', '😀', '\n', '\\', '(', ')', '"', "'", '`'],
];

/** `text` with one match of `part` dropped, doubled, or swapped for an odd text or one of `others`. */
export function damagedText(
  text: string,
  { how, at, from }: Edit,
  part: RegExp,
  others?: readonly string[],
): string {
  const matches = [...text.matchAll(part)];
  if (matches.length === 0) return pick(ODD_TEXTS, from);
  const { 0: found, index } = pick(matches, at);
  const other = others ? pick(others, from) : pick(matches, from)[0];
  const replacements = ['', found + found, other, other, `${other} ${found}`];
  const replacement = pick([...replacements, pick(ODD_TEXTS, from)], how);
  return text.slice(0, index) + replacement + text.slice(index + found.length);
}

/** One of the `valid` texts with a few tokens changed or, less often, tokens or text at random. */
export function textsLike(valid: readonly string[], token = TOKEN): fc.Arbitrary<string> {
  const tokens = [...new Set(valid.flatMap((text) => text.match(token) ?? []))];
  const damaged = fc
    .tuple(oneOf(valid), edits)
    .map(([text, all]) => all.reduce((it, one) => damagedText(it, one, token, tokens), text));
  const soup = fc.array(oneOf(tokens)).map((all) => all.join(' '));
  return fc.oneof({ arbitrary: damaged, weight: 18 }, soup, fc.string({ unit: 'binary' }));
}

export function damagedBytes(bytes: Uint8Array, { how, at, from }: Edit): Uint8Array {
  const place = at % (bytes.length || 1);
  if (how % 16 === 0) return bytes.subarray(0, place);
  const copy = Uint8Array.from(bytes);
  copy[place] = pick([from, copy[place] + 1, copy[place] ^ (1 << (from % 8)), 0, 255], how);
  return copy;
}

const ODD_WHOLES = [-1, 0, 1, 2, 7, 2 ** 16, 2 ** 31 - 1];
const ODD_NUMBERS = [...ODD_WHOLES, 0.5, -1e308, 2 ** 53, Number.NaN, Infinity];
const OTHER_TYPES = [null, undefined, true, 1, 'text', [], {}, [[]], Float64Array.of(1)];

type Container = Record<string, unknown>;
type Numbers = Float64Array | Float32Array | Int32Array | Uint8Array;

/** The path to each part of `value`. A list counts with a few of its items, however long it is. */
function pathsIn(value: unknown, chosen: number): string[][] {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [[]];
  const keys = Object.keys(value);
  const isLong = Array.isArray(value) && keys.length > 3;
  const followed = isLong ? [keys[0], pick(keys, chosen), keys[keys.length - 1]] : keys;
  const below = (key: string): string[][] =>
    pathsIn((value as Container)[key], chosen).map((path) => [key, ...path]);
  return [[], ...followed.flatMap(below)];
}

function wrong(value: unknown, { how, from }: Edit, keepsTypes: boolean): unknown {
  const odd = pick(keepsTypes ? ODD_WHOLES : ODD_NUMBERS, from);
  if (!keepsTypes && how % 7 === 0) return pick(OTHER_TYPES, from);
  if (typeof value === 'number') return pick([odd, odd, value + 1, value - 1], how);
  if (typeof value === 'bigint') return BigInt(odd);
  if (typeof value === 'boolean') return !value;
  if (typeof value === 'string') return pick(['features', 'label', 'vector', ...ODD_TEXTS], from);
  if (Array.isArray(value)) {
    return pick([[], value.slice(1), [...value, ...value.slice(-1)], value.toReversed()], how);
  }
  if (!ArrayBuffer.isView(value)) return keepsTypes ? value : {};
  const numbers = value as Numbers;
  const changed = numbers.slice();
  changed[how % changed.length] = odd;
  const longer = new (numbers.constructor as Float64ArrayConstructor)(numbers.length + 1);
  longer.set(numbers);
  const others = [numbers.slice(0, 0), numbers.slice(1), longer, numbers.slice().fill(odd)];
  return pick([changed, changed, changed, numbers.slice().reverse(), ...others], from >> 8);
}

/** A copy of `value` with one part made wrong. Only a file with a schema needs `keepsTypes`. */
export function damagedValue(value: unknown, one: Edit, keepsTypes = false): unknown {
  function along(part: unknown, [key, ...rest]: readonly string[]): unknown {
    if (key === undefined) return wrong(part, one, keepsTypes);
    const changed = along((part as Container)[key], rest);
    return Array.isArray(part)
      ? part.with(Number(key), changed)
      : { ...(part as Container), [key]: changed };
  }
  return along(value, pick(pathsIn(value, one.from), one.at));
}
