import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { Problem } from '../../problems.ts';
import { findLayout } from './csv-layout.ts';
import { csvRows } from './csv-rows.ts';
import { parseExact } from './exact-json.ts';
import { JsonReader, RUN_BYTES } from './json-reader.ts';
import { toUtf8 } from './utf8.ts';

/** Runs steps to their end, and counts the pauses. */
function finish(steps) {
  for (let pauses = 0; ; pauses++) {
    const { done, value } = steps.next();
    if (done) return { value, pauses };
  }
}
const readJson = (text) => finish(new JsonReader(Buffer.from(text)).whole());
const withoutPauses = (rows) => [...rows].filter((row) => row !== undefined);
const awkward = fc.string({ unit: fc.constantFrom(...'"\\,:;[]{} a1é한😀\n') });

describe('JSON', () => {
  test('every 64-bit integer keeps its digits, and the same digits in text or a fraction stay', () => {
    fc.assert(
      fc.property(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n }), (n) => {
        const fraction = `0.${n < 0 ? -n : n}`;
        const read = parseExact(`{"n":${n},"list":[${n}.0],"text":" ${n}","x":${fraction}}`);
        expect([BigInt(read.n), BigInt(read.list[0])]).toEqual([n, n]);
        expect(read).toMatchObject({ text: ` ${n}`, x: Number(fraction) });
      }),
    );
  });

  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(awkward, fc.integer(), fc.boolean(), fc.constant(null)),
      awkward.map((text) => text.repeat(3000)),
      fc.array(tie('value'), { maxLength: 5 }),
      awkward.map((text) => Array(2000).fill({ text })),
      fc.dictionary(fc.oneof(awkward, fc.constant('__proto__')), tie('value'), { maxKeys: 4 }),
    ),
  }));

  test('in runs, it reads as JSON.parse does', () => {
    fc.assert(
      fc.property(fc.array(value, { maxLength: 3 }), fc.constantFrom(0, 2), (items, indent) => {
        const text = JSON.stringify(items, null, indent);
        const streamed = withoutPauses(new JsonReader(Buffer.from(text)).items());
        for (const read of [readJson(text).value, streamed]) {
          expect(JSON.stringify(read, null, indent) === text).toBe(true);
        }
      }),
      { numRuns: 40 },
    );
  });

  test('a long body that is cut short anywhere is refused', () => {
    const text = JSON.stringify([
      { rows: Array(3000).fill({ a: '[",' }), note: 'x'.repeat(40_000) },
    ]);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: text.length - 1 }), (end) => {
        expect(() => readJson(text.slice(0, end))).toThrow(Problem);
      }),
      { numRuns: 40 },
    );
  });

  test('one huge value still pauses after each run', () => {
    const text = JSON.stringify({ inputs: [{ data: Array(200_000).fill(0.5) }] });
    expect(readJson(text).pauses).toBeGreaterThan(text.length / RUN_BYTES);
  });

  test.each([
    [`[\n${'1,\n'.repeat(20_000)}oops]`, 'line 20002'],
    [`[${'1,'.repeat(20_000)}1] 2`, 'expected nothing more'],
    ['['.repeat(100_000), 'nested past the limit'],
    ['['.repeat(1000), 'nested past the limit'],
    [`{${'"a":1,'.repeat(100_000)}"a":1}`.replace(/a/g, (_, at) => at), 'more than 100,000 keys'],
  ])('fault %# is named', (text, words) => {
    expect(() => readJson(text)).toThrow(words);
  });
});

test('CSV gives back any text, under any separator, across the blocks that it is read in', () => {
  const names = ['a, b', '__proto__'];
  const inputs = names.map((name) => ({ name, type: 'string' }));
  const cell = awkward.filter((text) => text !== '');
  const rows = fc.array(fc.tuple(cell, cell), { minLength: 1 });
  fc.assert(
    fc.property(rows, fc.constantFrom(...',;\t|'), (some, delimiter) => {
      const all = Array(100).fill(some).flat();
      const line = (cells) =>
        cells.map((text) => `"${text.replaceAll('"', '""')}"`).join(delimiter);
      const bytes = Buffer.from([names, ...all].map(line).join('\r\n'));
      const layout = findLayout(bytes, names);
      const read = withoutPauses(csvRows(bytes, layout, inputs, 'error'));
      expect(read.map((row) => Object.values(row))).toEqual(all);
    }),
    { numRuns: 25 },
  );
});

test.each([
  ['utf-16le', 'name 😀한\n'],
  ['utf-16be', 'name 😀한\n'],
  ['cp949', 'name 똠한\n'],
])('long %s text loses no character between blocks', (encoding, line) => {
  const text = line.repeat(20_000);
  const { value } = finish(toUtf8(iconv.encode(text, encoding), encoding));
  expect(value.toString() === text).toBe(true);
});
