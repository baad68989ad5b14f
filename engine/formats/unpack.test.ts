import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { Header } from 'tar/header';
import { expect, onTestFinished, test } from 'vitest';
import { removeFolder, temporaryFolder } from '../../tests/support/command.ts';
import { InputError } from '../validation/errors.ts';
import { readFolder, unpack } from './unpack.ts';

const LIMITS = { bytes: 2 ** 20, count: 5, depth: 2 };

const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));

function tarEntry(path, text, more = {}) {
  const blocks = Buffer.alloc(512 + 512 * Math.ceil(text.length / 512));
  new Header({ path, size: text.length, type: 'File', ...more }).encode(blocks);
  blocks.write(text, 512);
  return blocks;
}

const END = Buffer.alloc(1024);
const tar = (files) =>
  Buffer.concat([...Object.entries(files).map((file) => tarEntry(...file)), END]);
const tarGz = (files) => gzipSync(tar(files));

const texts = (files) =>
  Object.fromEntries([...files].map(([path, bytes]) => [path, Buffer.from(bytes).toString()]));

for (const pack of [zip, tar, tarGz]) {
  test(`${pack.name} gives its files, less what macOS and Hadoop add`, async () => {
    const litter = { 'm/.a.crc': 'x', '__MACOSX/m/a': 'x' };
    const files = await unpack(pack({ './m/a': 'one', 'm/_SUCCESS': '', ...litter }), LIMITS);
    expect(texts(files)).toEqual({ 'm/a': 'one', 'm/_SUCCESS': '' });
  });

  test.each([
    ['too-large', /1 MB/, { a: 'x'.repeat(600_000), b: 'x'.repeat(600_000) }],
    ['too-large', /more than 5 files/, { a: '', b: '', c: '', d: '', e: '', f: '' }],
    ['too-large', /more than 2 deep/, { 'a/b/c/d': '' }],
    ['unreadable-file', /\.\.\/a/, { '../a': '' }],
    ['unreadable-file', /\/etc\/a/, { '/etc/a': '' }],
    ['unreadable-file', /twice/, { a: '1', './a': '2' }],
  ])(`${pack.name} is refused as %s: %s`, async (code, words, files) => {
    const refusal = { code, message: expect.stringMatching(words) };
    await expect(unpack(pack(files), LIMITS)).rejects.toMatchObject(refusal);
  });

  test(`a damaged ${pack.name} is read or refused, and never throws anything else`, async () => {
    const whole = pack({ 'm/a': 'one'.repeat(300), 'm/b': 'two' });
    const place = fc.nat(whole.length - 1);
    await fc.assert(
      fc.asyncProperty(place, fc.nat(255), fc.option(place), async (at, byte, end) => {
        const damaged = Uint8Array.from(whole).fill(byte, at, at + 1);
        await unpack(damaged.subarray(0, end ?? undefined), LIMITS).catch((error) =>
          expect(error).toBeInstanceOf(InputError),
        );
      }),
    );
  });
}

test.each([
  ['is a link', Buffer.concat([tarEntry('a', '', { type: 'SymbolicLink', linkpath: 'b' }), END])],
  ['Truncated', tar({ a: 'x'.repeat(2000) }).subarray(0, 1024)],
  ['gzip twice', gzipSync(tarGz({ a: '' }))],
  [
    'fails its checksum',
    Buffer.from(
      Buffer.from(zipSync({ a: strToU8('one') }, { level: 0 }))
        .toString('latin1')
        .replace('one', 'two'),
      'latin1',
    ),
  ],
])('an archive is refused with "%s"', async (words, bytes) => {
  await expect(unpack(bytes, LIMITS)).rejects.toThrow(words);
});

test('a folder is read through its links, and a loop of them meets a limit', async () => {
  const root = temporaryFolder();
  onTestFinished(() => removeFolder(root));
  mkdirSync(join(root, '..data'));
  writeFileSync(join(root, '..data/a'), 'one');
  symlinkSync('..data', join(root, 'm'));
  expect(texts(await readFolder(root, LIMITS))).toEqual({ 'm/a': 'one' });
  symlinkSync('.', join(root, '..data/again'));
  await expect(readFolder(root, LIMITS)).rejects.toMatchObject({ code: 'too-large' });
});
