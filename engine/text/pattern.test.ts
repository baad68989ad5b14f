import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Pattern } from './pattern.ts';

test.each([
  ['(a)\\1', 'a backreference'],
  ['(?<n>a)\\k<n>', 'a backreference'],
  ['a(?=b)', 'a lookahead'],
  ['a(?!b)', 'a lookahead'],
  ['(?<!a)b', 'a lookbehind'],
  ['(?>a)', 'an atomic group'],
  ['a*+', 'a possessive quantifier'],
  ['a{2}+', 'a possessive quantifier'],
  ['\\Ga', 'the end of the previous match'],
  ['\\X', 'grapheme clusters'],
  ['\\N{DIGIT ONE}', 'a character by its name'],
  ['\\p{InGreek}', 'the character property \\p{InGreek}'],
  ['(?c)a', 'the flag c'],
  ['((a{100}){100}){100}', 'is too large'],
  ['a{99999999999999999999}', 'is too large'],
  ['('.repeat(5000), 'nests more than 100 deep'],
  ['a'.repeat(10_001), 'more than 10,000 characters'],
])('refuses pattern %# and names the cause', (source, cause) => {
  expect(() => new Pattern(source)).toThrow(cause);
});

test('finishes on patterns that take a plain backtracker exponential or quadratic time', () => {
  const text = 'a'.repeat(300_000);
  for (const source of ['(a+)+b', '(a|a)*b', '(a*)*b', '(.*a){8}b']) {
    expect(new Pattern(source).test(text)).toBe(false);
  }
  expect(new Pattern('a*b|a').findAll(text)).toHaveLength(text.length);
});

test('refuses a text or a result that would exhaust memory', () => {
  expect(() => new Pattern('a{0,2000}b').test('a'.repeat(100_000))).toThrow(/takes up to \d+/);
  expect(() => new Pattern('a').replaceAll('aaaa', 'xyz', 10)).toThrow('over 10 characters');
});

test('an empty match never falls inside a character', () => {
  expect(new Pattern('').split('a😀b')).toEqual(['a', '😀', 'b']);
});

test('gives groups and positions', () => {
  const pattern = new Pattern('(\\d+)(px)?');
  expect([0, 1, 2].map((group) => pattern.find('w 12 3px', group))).toEqual(['12', '12', null]);
  expect([pattern.search('w 12'), pattern.search('w'), pattern.find('w')]).toEqual([2, -1, null]);
  expect(() => pattern.find('1', 3)).toThrow('has no group 3');
});

test("finds what JavaScript's engine finds, where the two dialects agree", () => {
  const atom = fc.constantFrom('a', 'b', '[ab]', '.', '(?:ab|a)', '(?:a+b)', '(?:b|ba*?c)');
  const count = fc.constantFrom('', '*', '+', '?', '*?', '+?', '{2}', '{1,3}', '{0,2}?');
  const sequence = fc.array(fc.tuple(atom, count), { maxLength: 4 });
  const choices = fc.array(sequence, { minLength: 1, maxLength: 3 });
  const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', 'c') }));
  fc.assert(
    fc.property(choices, texts, (parts, samples) => {
      const source = parts.map((part) => part.flat().join('')).join('|');
      const pattern = new Pattern(source);
      for (const text of samples) {
        expect(pattern.findAll(text)).toEqual([...(text.match(new RegExp(source, 'g')) ?? [])]);
      }
    }),
  );
});
