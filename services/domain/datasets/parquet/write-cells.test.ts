import { statSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testWorkspace } from '../../../../tests/support/tables.ts';
import { scratchPath, withDuckDb } from '../../../platform/duckdb.ts';
import { scanOf } from '../table-file.ts';
import { type CellGroup, writeCells } from './write-cells.ts';

const workspace = testWorkspace();

type Row = [x: number | null, n: bigint | null, flag: boolean | null, text: string | null];
const FIELDS = [
  { name: 'x', type: 'double' },
  { name: 'n', type: 'long' },
  { name: 'flag', type: 'boolean' },
  { name: '글', type: 'string' },
] as const;

async function write(groups: readonly Row[][]): Promise<string> {
  async function* cells(): AsyncGenerator<CellGroup> {
    for (const rows of groups) {
      let end = 0n;
      const wordOf = (value: Row[number]): bigint => {
        if (typeof value !== 'string') return typeof value === 'bigint' ? value : 0n;
        const length = BigInt(Buffer.byteLength(value));
        end += length;
        return ((end - length) << 32n) | length;
      };
      const columns = FIELDS.map(({ type }, i) => ({
        values: Float64Array.from(rows, (row) =>
          row[i] === null ? Number.NaN : type === 'string' ? 0 : Number(row[i]),
        ),
        words: BigInt64Array.from(rows, (row) => wordOf(row[i])),
      }));
      yield { columns, text: Buffer.from(rows.map((row) => row[3]).join('')) };
    }
  }
  const path = scratchPath(workspace, 'parquet');
  await writeCells(path, FIELDS, cells());
  return path;
}

test('DuckDB reads back what was written, and finds each value through the statistics', async () => {
  const value = fc.tuple(
    fc.option(fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0))),
    fc.option(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
    fc.option(fc.boolean()),
    fc.option(
      fc
        .tuple(fc.string({ unit: 'grapheme' }), fc.nat(40))
        .map(([text, times]) => text.repeat(times)),
    ),
  );
  // Rows that repeat call for a dictionary, and text that repeats for compression.
  const group = fc
    .tuple(fc.array(value, { minLength: 1, maxLength: 300, size: 'max' }), fc.constantFrom(1, 3, 9))
    .map(([rows, times]) => Array.from({ length: times }, (): Row[] => rows).flat());
  await withDuckDb(workspace, (connection) =>
    fc.assert(
      fc.asyncProperty(fc.array(group, { minLength: 1, maxLength: 3 }), async (groups) => {
        const from = `FROM ${scanOf({ path: await write(groups) })}`;
        const rows = groups.flat();
        expect((await connection.runAndReadAll(from)).getRows()).toEqual(rows);
        const [x, n] = rows[rows.length - 1];
        if (x === null || n === null) return;
        const found = await connection.runAndReadAll(`${from} WHERE x = '${x}' AND n = '${n}'`);
        expect(found.getRows()).toEqual(rows.filter((row) => row[0] === x && row[1] === n));
      }),
      { numRuns: 25 },
    ),
  );
});

test('stores repeated values, and text with repeated words, in a fraction of their size', async () => {
  const rows = Array.from(
    { length: 20_000 },
    (_, i): Row => [i % 7, 5n, true, `https://example.com/customers/${i}/orders`],
  );
  const { size } = statSync(await write([rows]));
  expect(size).toBeLessThan(rows.join('\n').length / 4);
});
