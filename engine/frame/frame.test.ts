import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { murmur3 } from './murmur3.ts';
import { SparkRandom } from './random.ts';
import { randomSplit } from './random-split.ts';
import { ascendingOrder } from './row-order.ts';
import { frameFromRows, frameToRows } from './rows.ts';
import { javaDouble } from './spark-text.ts';

const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
const time = fc.date({
  min: new Date('1800-01-01'),
  max: new Date('2200-01-01'),
  noInvalidDate: true,
});
const longAsJson = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`);

const FIELDS = [
  { name: 'real', type: 'double' },
  { name: 'whole', type: 'long' },
  { name: 'flag', type: 'boolean' },
  { name: '__proto__', type: 'string' },
  { name: 'day', type: 'date' },
  { name: 'vector', type: 'vector', size: 2 },
  { name: 'words', type: 'array<string>' },
  { name: 'ids', type: 'array<long>' },
];
const anyLong = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(longAsJson);
const VALUES = [
  finite,
  anyLong,
  fc.boolean(),
  fc.string(),
  time.map((date) => date.toISOString().slice(0, 10)),
  fc.tuple(finite, finite),
  fc.array(fc.option(fc.string())),
  fc.array(anyLong),
];
const rows = fc.array(
  fc
    .tuple(...VALUES.map((value) => fc.option(value)))
    .map((values) => Object.fromEntries(FIELDS.map(({ name }, i) => [name, values[i]]))),
);

describe('a frame', () => {
  test('gives back the rows that made it', () => {
    fc.assert(
      fc.property(rows, (given) => {
        expect(frameToRows(frameFromRows(FIELDS, given))).toEqual(given);
      }),
    );
  });

  test('takes any rows, twice over, and remembers where they stood', () => {
    fc.assert(
      fc.property(rows, fc.array(fc.nat()), (given, picks) => {
        const taken = given.length === 0 ? [] : picks.map((pick) => pick % given.length);
        const reversed = taken.map((_, i) => taken.length - 1 - i);
        const frame = frameFromRows(FIELDS, given)
          .take(Int32Array.from(taken))
          .take(Int32Array.from(reversed));
        expect(frameToRows(frame)).toEqual(taken.toReversed().map((row) => given[row]));
        expect(taken.map((_, row) => frame.origin(row))).toEqual(taken.toReversed());
      }),
    );
  });

  test.each([
    ['timestamp', '2024-02-29 23:59:59.123456', '2024-02-29T23:59:59.123456Z'],
    ['timestamp', '2024-01-01T09:00+09:00', '2024-01-01T00:00:00Z'],
    ['timestamp', '1969-12-31T23:59:59.5Z', '1969-12-31T23:59:59.5Z'],
    ['long', ' 22.0 ', 22],
    ['double', '', null],
    ['double', '-inf', '-Infinity'],
    ['boolean', 'TRUE', true],
    ['vector', { type: 1, values: [3, 4] }, [3, 4]],
    ['vector', { type: 0, size: 2, indices: [1], values: [4] }, [0, 4]],
  ])('reads a %s from %j', (type, value, expected) => {
    expect(frameToRows(frameFromRows([{ name: 'x', type, size: 2 }], [{ x: value }]))).toEqual([
      { x: expected },
    ]);
  });

  test.each([
    ['date', '2023-02-29'],
    ['double', '0x10'],
    ['double', [1]],
    ['boolean', 2],
    ['string', {}],
    ['vector', [1]],
    ['vector', { type: 1, values: [1] }],
    ['vector', { size: 2, indices: [1, 1], values: [1, 2] }],
    ['vector', { size: 2, indices: [2], values: [1] }],
  ])('refuses a %s from %j, and names the row and the column', (type, value) => {
    const read = () => frameFromRows([{ name: 'x', type, size: 2 }], [{}, { x: value }]);
    expect(read).toThrow(/^Row 2: Column "x" takes /);
  });
});

test('a split puts each row in one part, whatever order the rows came in', () => {
  const weights = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(rows, weights, fc.integer(), (given, shares, seed) => {
      const [forward, backward] = [given, given.toReversed()].map((order) => {
        const frame = frameFromRows(FIELDS, order);
        const parts = randomSplit(frame, shares, seed);
        expect(parts.flatMap((part) => [...part]).sort((a, b) => a - b)).toEqual([...order.keys()]);
        return parts.map((part) => frameToRows(frame.take(part)));
      });
      expect(backward).toEqual(forward);
    }),
  );
});

test("the native sort agrees with JavaScript's, and is stable", () => {
  const values = fc.array(fc.oneof(fc.double(), fc.integer({ min: -3, max: 3 })), {
    maxLength: 3000,
    size: 'max',
  });
  fc.assert(
    fc.property(values, (list) => {
      const rank = (i) => (Number.isNaN(list[i]) ? 1 : 0);
      const expected = [...list.keys()].sort(
        (a, b) => rank(a) - rank(b) || (list[a] > list[b]) - (list[a] < list[b]),
      );
      expect([...ascendingOrder(Float64Array.from(list))]).toEqual(expected);
    }),
    { numRuns: 20 },
  );
});

test("the generator's first draw for seed 0 is that of Spark's rand(0)", () => {
  expect(new SparkRandom(0).double()).toBe(0.7604953758285915);
});

test.each([
  ['', 1, 0x514e28b7],
  ['abc', 0, 0xb3dd93fa],
  ['Hello, world!', 0x9747b28c, 0x24884cba],
])('murmur3 of %j matches the reference', (text, seed, expected) => {
  expect(murmur3(Buffer.from(text), seed) >>> 0).toBe(expected);
});

test.each([
  [1, '1.0'],
  [0.001, '0.001'],
  [0.00099, '9.9E-4'],
  [9999999, '9999999.0'],
  [1e7, '1.0E7'],
  [-0, '-0.0'],
])('Java spells %d as %s', (value, text) => {
  expect(javaDouble(value)).toBe(text);
});
