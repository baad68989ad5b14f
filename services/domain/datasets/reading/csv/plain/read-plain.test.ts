import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvFile } from '../../../../../../tests/support/csv-files.ts';
import {
  inWorkspace,
  type Seen,
  saveUpload,
  see,
  type Upload,
} from '../../../../../../tests/support/reading.ts';
import { withDuckDb } from '../../../../../platform/duckdb.ts';
import { profileTable } from '../../../profile.ts';
import { storeCells } from '../../cells/store-cells.ts';
import { readSample } from '../../files/text.ts';
import { gridTable } from '../../grid/grid-table.ts';
import type { ReadOptions } from '../../options.ts';
import type { StoredTable } from '../../store-query.ts';
import { findDialect } from '../dialect.ts';
import { openCsv } from '../read-csv.ts';
import { readPlain } from './read-plain.ts';

/** Reads a file with the kernels, if it can be, and holds the result equal to the general reader's. */
function readBothWays(upload: Upload, given: ReadOptions = {}): Promise<Seen | undefined> {
  return inWorkspace((workspace) =>
    withDuckDb(workspace, async (connection) => {
      const parts = await saveUpload(upload, workspace.scratch);
      const options = { header: true, delimiter: ',', ...given };
      const context = { parts, options, workspace, connection, progress: () => {} };
      const dialect = findDialect((await readSample(parts[0])).text, options);
      const { grid, heading } = await openCsv(dialect, context);
      const described = async (stored: StoredTable): Promise<Seen & { profile: string }> => ({
        ...(await see(connection, stored)),
        profile: JSON.stringify(
          await profileTable(stored.table, workspace, stored.summaries),
          null,
          1,
        ),
      });
      const stored = await readPlain(dialect, heading, gridTable(grid, heading), context);
      if (!stored) return undefined;
      const plain = await described(stored);
      expect(plain).toEqual(await described(await storeCells(gridTable(grid, heading), context)));
      return plain;
    }),
  );
}

const ROW = '1,2.5,"a, ""b""\nc",true,2024-01-31,2024-01-31T10:00:00Z,\n';
const HEADER = 'a,b,c,d,e,f,g\n';
/** Enough rows for each column to settle, so that the kernel reads those below them. */
const settled = (row: string): string => row.repeat(200);

test.each<[string, Upload, ReadOptions?]>([
  ['every plain type', HEADER + settled(ROW)],
  ['CRLF among LF, and a byte-order mark', '\ufeffa,b\r\n1,x\n2,y'],
  ['no header', '\ufeff1,x\n2,y', { header: false }],
  ['quoted numbers', `"a","b"\n${settled('"1", "2.5" \n"","3"\n')}`],
  ['empty lines at the end', 'a,b\n1,2\n\n\n'],
  ['long identifiers', `a,b\n${settled('1,00501\n')}9007199254740993,01234\n`],
  ['missing words, with their lines', `a,b\n${settled('1,"x\ny"\nNA,NA\n')}#N/A,z`],
  ['spaces round names and values', ` a ,b\n${settled(' 1,x\u00a0\n')}`],
  ['a title and units', `Fish\nname,weight\n,kg\n${settled('x,1\n')}`],
  ['a sep= line and decimal commas', `sep=;\na;b\n${settled('1,25;x\n')}`, { delimiter: ';' }],
  ['three decimals that could be thousands', `a\n${settled('1.125\n')}-999.999\n`],
  ['three decimals that prove to be thousands', `a\n${settled('1.125\n')}-999.999\n1.000.000\n`],
  ['three decimals that prove to be decimals', `a\n0.125\n${settled('1.125\n')}1234.5\n`],
  ['trailing separators', `a,b,\n${settled('1,2,\n')}`],
  [
    'a null value that is a number',
    `a,b\n${settled('1,2.5\n-999,-999\n')}`,
    { nullValues: ['-999'] },
  ],
  ['a total that is not the last row', `a,b\n${settled('x,1\n')}Total,200\n# x,\nx,1`],
  [
    'wide rows',
    `${Array.from({ length: 400 }, (_, i) => `c${i}`)}\n${`x,${'1,'.repeat(398)}2.5\n`.repeat(2)}`,
  ],
  ['parts', { p: `${HEADER}${settled(ROW)}`, q: HEADER, r: `${HEADER}${ROW} NA${ROW.slice(1)}` }],
  ['parts in folders', { 'k=1/p': HEADER + ROW, 'k=2/p': HEADER + ROW }],
])('takes %s', async (_, upload, options) => {
  expect(await readBothWays(upload, options)).toBeDefined();
});

test('takes its types from the last row too, over several row groups', async () => {
  const rows = Array.from({ length: 70_000 }, (_, i) => `${i},2024-01-31,\n`).join('');
  const seen = await readBothWays(`a,b,c\n${rows}2.5,2024-01-31 10:00:00,7\n`);
  expect(seen?.types.map(([, type]) => type)).toEqual(['double', 'timestamp', 'long']);
});

test.each([
  [60, 'stays text, because among its numbers it has 60 other values: "x" on line 1002'],
  [120, undefined],
])('counts the numbers that it passed over, against %i words', async (words, warning) => {
  const seen = await readBothWays(
    `a\n${'1\n'.repeat(1000)}${'x\n'.repeat(words)}${'1\n'.repeat(1000)}`,
  );
  expect(seen?.warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test.each([
  ',',
  '',
  '1',
  '1,x,',
  'a,b',
  ' "a",b',
  '1,x\r2,y',
  '1,"x\ry"',
  '1,5" x',
  '1,"x"y',
  '1,e\u0301',
])('leaves a file with a late row %j to the general reader', async (row) => {
  expect(await readBothWays(`a,b\n${settled('1,x\n')}${row}\n1,x\n`)).toBeUndefined();
});

test.each<[string, Upload]>([
  ['a totals row', { p: `a,b\n${settled('x,1\n')}Total,200\n`, q: 'a,b\nx,1\n' }],
  [
    'a word among numbers that may have either mark',
    `a\n0.125\n${settled('1.125\n')}0.5\n0.5\n1.000.000\n`,
  ],
  ['a blank line under the header', 'a,b\n\n1,2\n'],
  [
    'a quote that closes in the next part',
    { p: `a,b\n${'1,x\n'.repeat(70_000)}1,"x`, q: 'a,b\n1",x\n' },
  ],
])('leaves %s to the general reader', async (_, upload) => {
  expect(await readBothWays(upload)).toBeUndefined();
});

test('gives the table, warnings and profile of the general reader', async () => {
  let taken = 0;
  await fc.assert(
    fc.asyncProperty(csvFile, async ({ text, delimiter, options }) => {
      if (await readBothWays(text, { delimiter, ...options })) taken++;
    }),
    { numRuns: 60, endOnFailure: true },
  );
  expect(taken).toBeGreaterThan(30);
});
