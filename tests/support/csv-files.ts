import fc from 'fast-check';
import type { ReadOptions } from '../../services/domain/datasets/reading/options.ts';

/* CSV files whose columns keep to one way of writing values, with others mixed in. */

const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.noBias(fc.integer({ min, max }));
const oneOf = (...texts: string[]): fc.Arbitrary<string> => fc.noBias(fc.constantFrom(...texts));
const fixed = (digits: number): fc.Arbitrary<string> =>
  between(-999_999, 999_999).map((n) => (n / 10 ** digits).toFixed(digits));
const iso = between(-2e9, 2e9).map((n) => new Date(n * 5001).toISOString());

const KINDS: readonly fc.Arbitrary<string>[] = [
  between(-5, 5).map(String),
  fc.bigInt(-(2n ** 63n), 2n ** 63n).map(String),
  between(0, 99_999).map((n) => String(n).padStart(5, '0')),
  fixed(2),
  fixed(3),
  between(1000, 999_999).map((n) => (n / 1000).toFixed(3)),
  fixed(2).map((text) => text.replace('.', ',')),
  fixed(3).map((text) => text.replace('.', ',')),
  fixed(2).map((text) => `$${text}`),
  between(0, 5e6).map((n) => n.toLocaleString('en-US')),
  fc.double({ noNaN: true }).map(String),
  oneOf('true', 'FALSE', 'True'),
  iso.map((time) => time.slice(0, 10)),
  iso,
  iso.map((time) => `${time.slice(0, 10)} ${time.slice(11, 16)}`),
  iso.map((time) => `${time.slice(0, 19)}-03:30`),
  iso.map((time) => `${time.slice(5, 7)}/${time.slice(8, 10)}/${time.slice(0, 4)}`),
  oneOf('01/02/2024', '03/04/2021'),
  oneOf('01/02/24', '13/04/21'),
  oneOf('red', 'green', '한국어', 'café'),
  fc.string({ unit: oneOf(...'ab ,;"\n\\#é\u00a0'), maxLength: 8 }),
];

const ODD = oneOf(
  ...['', ' ', 'NA', 'null', '#N/A', '?', '-999', '-0', '007', '+1', '.5', '1e400', '1e5', '-inf'],
  ...[
    ' 1 ',
    '\u3000x',
    '1.234',
    '1,5',
    '12%',
    '(3)',
    '9007199254740993',
    'Total',
    'yes',
    'e\u0301',
  ],
  ...['2023-02-29', '0500-01-01', '2999-12-31 23:59:59.999999', '2024-01-31T10:00:00.1234567Z'],
);

const OPTIONS: readonly ReadOptions[] = [
  { nullValues: ['?', '-999', 'red'] },
  { decimal: ',' },
  { dateFormat: 'dd/MM/yy' },
  ...(['string', 'double', 'long', 'timestamp'] as const).map((c0) => ({ types: { c0 } })),
];

const column = fc.record({
  usual: fc.constantFrom(...KINDS),
  other: fc.oneof(fc.constant(ODD), ODD.map(fc.constant), fc.constantFrom(...KINDS)),
  /** One value in this many is the other kind, from the row `from` on. */
  every: fc.constantFrom(1, 2, 9, 11, 100, 1e6),
  from: fc.constantFrom(0, 150),
  isQuoted: fc.boolean(),
});

export interface CsvFile {
  readonly text: string;
  readonly delimiter: string;
  readonly options: ReadOptions;
}

export const csvFile: fc.Arbitrary<CsvFile> = fc
  .noBias(
    fc.record({
      columns: fc.array(column, { minLength: 1, maxLength: 6 }),
      rowCount: fc.constantFrom(3, 200, 900),
      delimiter: oneOf(',', ';', '\t'),
      lineEnd: oneOf('\n', '\r\n'),
      options: fc.oneof(fc.constant({}), fc.constantFrom(...OPTIONS)),
      seed: fc.integer(),
    }),
  )
  .map(({ columns, rowCount, delimiter, lineEnd, options, seed }) => {
    const cells = columns.map(({ usual, other, every, from, isQuoted }, i) => {
      const draws = fc.sample(fc.tuple(usual, other, between(1, every)), {
        numRuns: rowCount,
        seed: seed + i,
      });
      return draws.map(([one, another, lot], row) => {
        const value = row >= from && lot === 1 ? another : one;
        const needsQuotes = isQuoted || value.includes(delimiter) || /["\n]/.test(value);
        return needsQuotes ? `"${value.replaceAll('"', '""')}"` : value;
      });
    });
    const rows = cells[0].map((_, row) => cells.map((values) => values[row]));
    const lines = [columns.map((_, i) => `c${i}`), ...rows].map((row) => row.join(delimiter));
    return { text: lines.join(lineEnd), delimiter, options };
  });
