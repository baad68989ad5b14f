import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byteSize, clip, printable, printableLines, table } from './text.ts';

test('controls are spelt out, and other text is left alone', () => {
  expect(printable('\x1b[2J\x9b1m\r\n\u202e가 👩‍🔬')).toBe(
    '\\u001b[2J\\u009b1m\\u000d\\u000a\\u202e가 👩‍🔬',
  );
  expect(printableLines('a\tb\r\nc\rd\x07\n')).toBe('a\tb\r\nc\\u000dd\\u0007\n');
});

test('JSON keeps its meaning, and loses its controls', () => {
  const unit = fc.integer({ min: 0, max: 0xa0 }).map((code) => String.fromCharCode(code));
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const shown = printableLines(JSON.stringify(text));
      expect(JSON.parse(shown)).toBe(text);
      expect(shown).not.toMatch(/\p{Cc}/u);
    }),
  );
});

test('a wide letter counts as two cells', () => {
  expect(
    table([
      ['나이', 'long'],
      ['age', 'double'],
    ]),
  ).toEqual(['나이  long', 'age   double']);
  expect([clip('가나다', 6), clip('가나다', 5), clip('가나다', 4)]).toEqual([
    '가나다',
    '가나…',
    '가…',
  ]);
});

test('sizes have a unit', () => {
  expect([0, 0.5, 1023, 1536, 5 * 2 ** 30].map(byteSize)).toEqual([
    '0 B',
    '1 B',
    '1023 B',
    '1.5 KB',
    '5.0 GB',
  ]);
});
