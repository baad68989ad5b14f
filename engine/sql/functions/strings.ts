import { coerced } from '../coercion.ts';
import { constant, type Expression, strict } from '../expression.ts';
import { requireLength } from '../limits.ts';
import { arrayOf, BOOLEAN, INT, STRING, type Value } from '../types.ts';
import { lengthOf, sliceOf } from '../values/text.ts';
import { joined } from '../values/to-text.ts';
import { concatArrays, fromOne } from './arrays.ts';
import {
  type Definition,
  type Definitions,
  define,
  fn,
  optional,
  overloaded,
} from './definition.ts';

/** `position` counts from 1, or back from the end if negative. */
function substring(text: string, position: number, count: number): string {
  const start = position < 0 ? lengthOf(text) + position : Math.max(position - 1, 0);
  return sliceOf(text, start, start + count);
}

function locate(sought: string, text: string, from: number): number {
  if (from < 1) return 0;
  if (sought === '') return 1;
  const found = text.indexOf(sought, sliceOf(text, 0, from - 1).length);
  return found < 0 ? 0 : lengthOf(text.slice(0, found)) + 1;
}

function trimmed(text: string, characters: string, sides: 'left' | 'right' | 'both'): string {
  const [points, unwanted] = [[...text], new Set(characters)];
  let [start, end] = [0, points.length];
  while (sides !== 'right' && start < end && unwanted.has(points[start])) start++;
  while (sides !== 'left' && end > start && unwanted.has(points[end - 1])) end--;
  return end - start === points.length ? text : points.slice(start, end).join('');
}

/** With two arguments, the characters to remove come first. */
function trim(sides: Parameters<typeof trimmed>[2]): Definition {
  const spaces = fn([STRING], STRING, (text) => trimmed(text, ' ', sides));
  const chosen = fn([STRING, STRING], STRING, (characters, text) =>
    trimmed(text, characters, sides),
  );
  return overloaded([1, 2], ({ length }) => (length === 1 ? spaces : chosen));
}

function pad(place: (text: string, padding: string) => string): Definition {
  return fn([STRING, INT, optional(STRING, ' ')], STRING, (text, length, filler) => {
    const missing = length - lengthOf(text);
    if (missing <= 0 || filler === '') return sliceOf(text, 0, length);
    requireLength(length);
    return place(text, sliceOf(filler.repeat(Math.ceil(missing / lengthOf(filler))), 0, missing));
  });
}

function translate(text: string, from: string, to: string): string {
  const targets = [...to];
  const table = new Map([...from].map((point, i) => [point, targets[i] ?? ''] as const).reverse());
  return Array.from(text, (point) => table.get(point) ?? point).join('');
}

/** The text before the delimiter's `count`th occurrence, or after it when counting from the end. */
function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === '' || count === 0) return '';
  let at = count > 0 ? -1 : text.length;
  for (let left = Math.abs(count); left > 0; left--) {
    if (count > 0) at = text.indexOf(delimiter, at + 1);
    else at = at === 0 ? -1 : text.lastIndexOf(delimiter, at - 1);
    if (at < 0) return text;
  }
  return count > 0 ? text.slice(0, at) : text.slice(at + delimiter.length);
}

/** The four digraphs have a form of their own for the start of a word. */
const TITLES: Readonly<Record<string, string>> = { ǆ: 'ǅ', ǉ: 'ǈ', ǌ: 'ǋ', ǳ: 'ǲ' };

function capitalised(word: string): string {
  const [first = ''] = word;
  const [initial = '', ...rest] = TITLES[first.toLowerCase()] ?? first.toUpperCase();
  return (
    initial + rest.join('').toLowerCase() + word.toLowerCase().slice(first.toLowerCase().length)
  );
}

const concatTexts = define([0, Infinity], (given) => {
  const texts = given.map((operand) => coerced(operand, STRING));
  return strict<string[], string>(STRING, texts, (...parts) => joined(parts, ''));
});

export const concat = overloaded([0, Infinity], (operands) =>
  operands.some(({ type }) => type.item) ? concatArrays : concatTexts,
);

const concatWithSeparator = define([1, Infinity], ([separator, ...given]) => {
  const parts = given.map(
    (operand): Expression =>
      operand.type.item ? coerced(operand, arrayOf(STRING)) : coerced(operand, STRING),
  );
  return strict(STRING, [coerced(separator, STRING)], (between) => {
    const texts: string[] = [];
    for (const { run } of parts) {
      for (const text of [run()].flat()) if (text !== null) texts.push(text as string);
      requireLength(texts.length);
    }
    return joined(texts, between);
  });
});

const reverseText = fn([STRING], STRING, (text) => [...text].reverse().join(''));

export const STRINGS: Definitions = {
  'length len char_length character_length': fn([STRING], INT, lengthOf),
  'lower lcase': fn([STRING], STRING, (text) => text.toLowerCase()),
  'upper ucase': fn([STRING], STRING, (text) => text.toUpperCase()),
  initcap: fn([STRING], STRING, (text) => text.split(' ').map(capitalised).join(' ')),
  ascii: fn([STRING], INT, (text) => text.codePointAt(0) ?? 0),
  concat,
  concat_ws: concatWithSeparator,
  trim: trim('both'),
  ltrim: trim('left'),
  rtrim: trim('right'),
  btrim: fn([STRING, optional(STRING, ' ')], STRING, (text, characters) =>
    trimmed(text, characters, 'both'),
  ),
  'substring substr': fn([STRING, INT, optional(INT, 2 ** 31 - 1)], STRING, substring),
  left: fn([STRING, INT], STRING, (text, count) => sliceOf(text, 0, count)),
  right: fn([STRING, INT], STRING, (text, count) => sliceOf(text, lengthOf(text) - count)),
  lpad: pad((text, padding) => padding + text),
  rpad: pad((text, padding) => text + padding),
  repeat: fn([STRING, INT], STRING, (text, count) => {
    requireLength(text.length * count);
    return text.repeat(Math.max(count, 0));
  }),
  reverse: define(1, ([operand]) => {
    if (!operand.type.item) return reverseText.build([operand]);
    return strict(operand.type, [operand as Expression<readonly Value[]>], (items) =>
      items.toReversed(),
    );
  }),
  replace: fn([STRING, STRING, optional(STRING, '')], STRING, (text, sought, replacement) =>
    sought === '' ? text : joined(text.split(sought), replacement),
  ),
  translate: fn([STRING, STRING, STRING], STRING, translate),
  instr: fn([STRING, STRING], INT, (text, sought) => locate(sought, text, 1)),
  'locate position': define([2, 3], ([sought, text, given = constant(INT, 1)]) => {
    const [part, whole] = [sought, text].map((operand) => coerced(operand, STRING).run);
    const from = coerced(given, INT).run;
    const run = (): Value => {
      const start = from();
      // Here alone, a null argument gives 0.
      if (start === null) return 0;
      const [a, b] = [part(), whole()];
      return a === null || b === null ? null : locate(a, b, start);
    };
    return { type: INT, run };
  }),
  contains: fn([STRING, STRING], BOOLEAN, (text, sought) => text.includes(sought)),
  startswith: fn([STRING, STRING], BOOLEAN, (text, start) => text.startsWith(start)),
  endswith: fn([STRING, STRING], BOOLEAN, (text, end) => text.endsWith(end)),
  substring_index: fn([STRING, STRING, INT], STRING, substringIndex),
  split_part: fn([STRING, STRING, INT], STRING, (text, delimiter, index) => {
    const parts = delimiter === '' ? [text] : text.split(delimiter);
    return parts[fromOne(index, parts.length)] ?? '';
  }),
};
