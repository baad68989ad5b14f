import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import {
  type Content,
  inWorkspace,
  parquetOf,
  read,
  refusal,
  saveUpload,
} from '../../../../../tests/support/reading.ts';
import { limitsFrom } from '../../../../platform/limits.ts';
import { setLimits } from '../../../limits.ts';
import { unpack } from './unpack.ts';

function zip(files: Record<string, Content>, level: 0 | 6 = 6): Buffer {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}

describe('parts', () => {
  const columns = { a: [1, 2.5], b: ['x', 'y'] };
  test.each([
    ['gzip', gzipSync('a,b\n1,x\n2.5,y\n')],
    ['gzips joined', Buffer.concat([gzipSync('a,b\n1,x\n'), gzipSync('2.5,y\n')])],
    ['a header in each', { p0: 'a,b\n1,x\n', p1: '', p2: 'a,b\n', p3: gzipSync('a,b\n2.5,y\n') }],
    ['a header in the first', { p0: 'a,b\n1,x\n', p1: '2.5,y\n' }],
    ['columns in another order', { p0: 'a,b\n1,x\n', p1: 'b,a\ny,2.5\n' }],
    ['JSON', { p0: '{"a":1,"b":"x"}', p1: '[{"b":"y","a":2.5}]' }],
    [
      "a zip of Spark's folder",
      zip({
        'out/part-10.csv.gz': gzipSync('a,b\n2.5,y\n'),
        'out/part-9.csv': 'a,b\n1,x\n',
        'out/_SUCCESS': '',
        'out/.part-9.csv.crc': 'crc\0\0\0',
        '__MACOSX/out/._part-9.csv': '\0\u0005',
      }),
    ],
  ])('%s', async (_, upload) => {
    expect(await read(upload)).toMatchObject({ columns, warnings: [] });
  });

  test.each<[string, (a: number) => Content | Promise<Content>]>([
    ['CSV', (a) => `a\n${a}\n`],
    ['JSON', (a) => `{"a": ${a}}`],
    ['Parquet', (a) => parquetOf(`SELECT ${a} AS a`)],
  ])('key=value folders add columns to %s', async (_, write) => {
    const seen = await read(
      zip({
        "t/year=2023/city=O'Hare%2FIL/part-0": await write(1),
        't/year=2024/city=__HIVE_DEFAULT_PARTITION__/part-0': await write(2),
      }),
    );
    expect(seen.columns).toEqual({ a: [1, 2], year: [2023, 2024], city: ["O'Hare/IL", null] });
  });

  test('files that are left out are named', async () => {
    const { warnings } = await read(
      zip({ 'README.md': '# Hi', '_temporary/0': 'a\n9\n', 'x.csv': 'a\n1\n' }),
    );
    expect(warnings).toEqual([expect.stringContaining('"README.md", "_temporary/0"')]);
  });

  test.each([
    [{ train: 'a,b\n1,2\n', test: 'a,c\n1,2\n' }, /same columns.*line 1 of "test" has "a", "c"/],
    [{ train: 'a,b\n1,2\n', other: 'c,d\n1,2\n' }, /same columns/],
    [{ p0: 'a,b\n1,2\n', p1: 'a,b\n1,2\n3\n' }, /line 3 of "p1"/],
    [{ p0: 'a\n1\n', p1: '{"a":1}' }, /"p0" is csv and "p1" is json/],
    [{ _SUCCESS: '' }, /is empty/],
  ])('%j is refused', async (upload, message) => {
    expect((await refusal(upload)).message).toMatch(message);
  });
});

describe('files that cannot be read', () => {
  const table = `a,b\n${'1,2\n'.repeat(100)}`;
  const stored = zip({ 'x.csv': table }, 0);
  const flipped = Buffer.from(stored).fill('7', stored.indexOf('1,2'), stored.indexOf('1,2') + 1);
  test.each<[string, Content, RegExp]>([
    ['a gzip cut short', gzipSync(table).subarray(0, 25), /gzip file "data" is damaged/],
    ['a zip cut short', stored.subarray(0, 100), /zip file "data" cannot be read/],
    ['a zip with a changed byte', flipped, /fails its checksum/],
    ['a zip in a zip', zip({ 'inner.zip': stored }), /one zip inside another/],
    [
      'an old workbook',
      Buffer.from('d0cf11e0a1b11ae1', 'hex'),
      /\.xls workbook.*Save it as \.xlsx/,
    ],
    ['Zstandard', Buffer.from('28b52ffd0000', 'hex'), /Zstandard/],
    ['an image', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), /neither text nor/],
    ['a web page', '\n<!DOCTYPE html><html></html>', /web page/],
  ])('%s', async (_, file, message) => {
    expect(await refusal(file)).toMatchObject({
      code: 'unreadable-file',
      message: expect.stringMatching(message),
    });
  });

  test('the wrong format is refused, and an option with no use is reported', async () => {
    expect((await refusal(table, { format: 'parquet' })).errors).toMatchObject([
      { pointer: '/options/format' },
    ]);
    expect((await read(table, { sheet: 2 })).warnings).toEqual([
      expect.stringContaining('"sheet" has no effect'),
    ]);
  });

  test.each([
    ['a gzip', gzipSync('1'.repeat(5000))],
    ['the files of a zip together', zip({ a: '1'.repeat(3000), b: '1'.repeat(3000) })],
  ])('%s may unpack only to the limit', (_, file) =>
    inWorkspace(async ({ scratch }) => {
      const files = await saveUpload(file, scratch);
      const within = (most: number) => {
        setLimits({ ...limitsFrom(), unpacked: { most, wording: 'the limit' } });
        return unpack(files, scratch).finally(() => setLimits(limitsFrom()));
      };
      await expect(within(4000)).rejects.toMatchObject({ code: 'too-large' });
      await expect(within(6000)).resolves.toMatchObject({ warnings: [] });
    }),
  );
});
