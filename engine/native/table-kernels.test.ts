import fc from 'fast-check';
import { expect, test } from 'vitest';
import { native } from './addon.ts';
import type { Cells, ParsedCells, PlainSpelling } from './table-kernels.ts';

const FORMAT = { delimiter: '|', nullValues: [], header: [] };

function cellsFor(rowCount: number, spelling: PlainSpelling): Cells & { spelling: PlainSpelling } {
  return { spelling, values: new Float64Array(rowCount), words: new BigInt64Array(rowCount) };
}

/** Parses one value a row. */
function parse(texts: readonly string[], spelling: PlainSpelling): ParsedCells & Cells {
  const bytes = Buffer.from(`${texts.join('\n')}\n`);
  const { starts } = native().findCsvRows(bytes, texts.length);
  const cells = cellsFor(texts.length, spelling);
  return { ...native().parseCsvCells({ bytes, starts }, FORMAT, [cells]), ...cells };
}

test('reads the double that JavaScript reads, with either decimal mark', () => {
  const number = fc.stringMatching(/^-?(0|[1-9]\d{0,14})(\.\d{1,25})?([eE][+-]?\d{1,2})?$/);
  const edges = ['-0', '900719925474099.3', '9007199254.740993', '1.8446744073709551617', '1e23'];
  const texts = [...edges, ...fc.sample(number, 20_000)];
  const expected = Float64Array.from(texts, Number);
  expect(parse(texts, 'double').values).toEqual(expected);
  const withCommas = texts.map((text) => text.replace('.', ','));
  expect(parse(withCommas, 'decimal-comma').values).toEqual(expected);
});

test('reads the time that JavaScript reads', () => {
  const range = { min: new Date('1000-01-01'), max: new Date('2999-12-31'), noInvalidDate: true };
  const zone = fc.constantFrom('Z', '+09:00', '-03:30');
  const texts = fc
    .sample(fc.tuple(fc.date(range), zone), 5000)
    .map(([date, z]) => date.toISOString().replace('Z', z));
  expect(parse(texts, 'timestamp').words).toEqual(
    BigInt64Array.from(texts, (text) => 1000n * BigInt(Date.parse(text))),
  );
});

test.each<[PlainSpelling, string[]]>([
  ['long', ['01', '+1', '-', '1.0', '1_0', '0x1F', '1234567890123456']],
  ['double', ['.5', '1.', '01.5', '1e', '1e100', 'NaN', 'inf', '1,5', `0.${'1'.repeat(41)}`]],
  ['three-decimals', ['0.125', '-0.125', '1234.567', '1.23', '1.2345', '1.2e3', '1234']],
  ['boolean', ['t', 'truer', '1']],
  [
    'date',
    ['2023-02-29', '1900-02-29', '2024-00-01', '2024-1-1', '0999-01-01', '2024-01-01 00:00'],
  ],
  [
    'timestamp',
    ['2024-01-01 24:00', '2024-01-01T10:00:60', '2024-01-01 10:00:00.1234567', '2024-01-01Z'],
  ],
])('leaves over what is not a plain %s', (spelling, texts) => {
  expect(parse(texts, spelling).columns[0]).toMatchObject({ count: 0, texts });
});

test('trims what JavaScript trims, and leaves over text with a combining mark', () => {
  const characters = Array.from({ length: 2 ** 16 }, (_, code) => String.fromCharCode(code)).filter(
    (character) => !/[\n\r"|\p{Surrogate}]/u.test(character),
  );
  const texts = characters.map((character) => `${character}x${character}`);
  expect(parse(texts, 'none').columns[0].texts).toEqual([
    ...new Set(texts.map((text) => text.trim())),
  ]);
  const leftOver = parse(texts, 'composed-text').columns[0].texts;
  expect(leftOver).toEqual(
    texts.filter((text) => /[\u0300-\u036f\u1161-\u11c2\u3099\u309a]/.test(text)),
  );
});

test('refuses rows and columns that do not fit their memory', () => {
  const bytes = Buffer.from('1\n2');
  const parseAt = (starts: number[], room: number) => (): unknown =>
    native().parseCsvCells({ bytes, starts: Uint32Array.from(starts) }, FORMAT, [
      cellsFor(room, 'long'),
    ]);
  expect(parseAt([0, 2, 3], 2)).toThrow('ends with an LF');
  expect(parseAt([0, 9], 2)).toThrow('ends with an LF');
  expect(parseAt([0, 2], 0)).toThrow('room for each row');

  const encode = (span: bigint, room: number) => (): unknown => {
    const column = {
      type: 'string',
      values: Float64Array.of(0),
      words: BigInt64Array.of(span),
    } as const;
    return native().encodeParquetPages([column], bytes, new Uint8Array(room));
  };
  expect(encode(4n, 100)).toThrow('lies in its block');
  expect(encode(3n, 5)).toThrow('room for the pages');
});
