import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read, refusal } from '../../../../../tests/support/reading.ts';
import { textOf } from '../cells/cell.ts';
import { recordScanner } from './records.ts';

test.each([
  ['lines', '{"z":1,"2":"x"}\r\n\r\n{"2":"y","z":2.5}'],
  ['an array', '\ufeff[\n {"z": 1, "2": "x"},\n {"z": 2.5, "2": "\\u0079"}\n]\n'],
  ['a comment and last commas', '// rows\n[{"z":1,"2":"x",},{"z":2.5,"2":"y"},]'],
  ['a wrapper', '{"count":2,"data":[{"z":1,"2":"x"},{"z":2.5,"2":"y"}]}'],
  ['the columns of pandas', '{"z":{"0":1,"1":2.5},"2":{"0":"x","1":"y"}}'],
])('%s keep the order of the keys', async (_, file) => {
  expect(await read(file)).toMatchObject({
    types: [
      ['z', 'double'],
      ['2', 'string'],
    ],
    columns: { z: [1, 2.5], 2: ['x', 'y'] },
  });
});

const dense = (...values: number[]): unknown => ({ type: 1, size: null, indices: null, values });
const sparse = { type: 0, size: 2, indices: [1], values: [7] };

test.each<[string, string, unknown[], ...RegExp[]]>([
  ['9007199254740993|null', 'long', [9007199254740993n, null]],
  ['"9007199254740993"|1', 'long', [9007199254740993n, 1]],
  ['1.0|-Infinity|NaN', 'double', [1, -Infinity, null], /1 value read as missing/],
  ['true|false', 'boolean', [true, false]],
  ['"2024-01-31T10:00:00Z"', 'timestamp', ['2024-01-31 10:00:00']],
  ['""|" a\\n\\"b\\" "|null', 'string', ['', ' a\n"b" ', null]],
  ['"12"|"13"', 'string', ['12', '13'], /in quotes.*"types"/],
  ['1.50|2|"many"', 'string', ['1.50', '2', 'many'], /"many" on line 3/],
  ['123456789012345678901', 'string', ['123456789012345678901'], /more digits/],
  ['[9007199254740993]|[]|[null]', 'array<long>', [[9007199254740993n], [], [null]]],
  ['[true,null]', 'array<boolean>', [[true, null]]],
  ['["2024-01-31"]', 'array<string>', [['2024-01-31']]],
  ['[1,2.5]|null', 'array<double>', [[1, 2.5], null]],
  ['["1","a,\\"b"]', 'array<string>', [['1', 'a,"b']]],
  ['[[1],[{"b":2.0}]]', 'string', ['[[1],[{"b":2.0}]]'], /kept as JSON text/],
  [
    '{"type":1,"values":[1,2]}|{"type":0,"size":2,"indices":[1],"values":[7]}',
    'vector(2)',
    [dense(1, 2), sparse],
  ],
  ['[1,2]|{"size":2,"indices":[1],"values":[7]}|null', 'vector(2)', [dense(1, 2), sparse, null]],
])('the values %s', async (written, type, values, ...warnings) => {
  expect(
    await read(
      written
        .split('|')
        .map((value) => `{"x":${value}}\n`)
        .join(''),
    ),
  ).toEqual({
    types: [['x', type]],
    columns: { x: values },
    warnings: warnings.map((warning) => expect.stringMatching(warning)),
  });
});

test('objects become dotted columns, and a key may first appear late', async () => {
  const { columns, warnings } = await read(
    `${'{"a":null}\n'.repeat(30_000)}{"a":{"b":1,"c":{"d":"x"}},"a.b":2,"":3}`,
  );
  const last = Object.entries(columns).map(([name, values]) => [name, values.at(-1)]);
  expect(last).toEqual([
    ['a.b', 1],
    ['a.c.d', 'x'],
    ['a.b_2', 2],
    ['_c3', 3],
  ]);
  expect(warnings).toEqual([expect.stringContaining('repeated column names')]);
});

test.each([
  ['{"a":1}\n{"a":2,,}\n', /line 2.*expected a key/],
  ["{'a':1}", /line 1.*double quotes/],
  ['[{"a":1},\n{"a":2}', /ends in the middle/],
  ['{"a":1,"a":2}', /the key "a" twice/],
  ['{"a":"\\ud800"}', /half a character/],
  ['[[1,2],[3,4]]', /must be a JSON object/],
  ['{a: 1}', /double quotes/],
  ['[]', /is empty/],
  [`{"a":${'['.repeat(200)}`, /nested past the limit of 100/],
  ['{"a":{"size":2,"indices":[2],"values":[1]}}', /malformed vector/],
])('%.30s is refused', async (file, message) => {
  expect((await refusal(file)).message).toMatch(message);
});

test('the parser agrees with JSON.parse, wherever the text is cut', () => {
  const objects = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 })), {
    minLength: 1,
  });
  fc.assert(
    fc.property(objects, fc.boolean(), fc.nat(), (rows, isArray, cut) => {
      const text = isArray
        ? JSON.stringify(rows, null, 1)
        : rows.map((row) => JSON.stringify(row)).join('\n');
      const scan = recordScanner((line) => `line ${line}`);
      const first = scan(text.slice(0, cut % text.length), false);
      const found = [...first.items, ...scan(text.slice(first.end), true).items];
      expect(found.map(({ object }) => textOf(object))).toEqual(
        rows.map((row) => JSON.stringify(row)),
      );
    }),
    { numRuns: 500 },
  );
});
