import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { testWorkspace } from '../../../tests/support/tables.ts';
import { objectAsFile, readObject, writeObject } from './checked.ts';
import { fileStore } from './file-store.ts';

const { scratch } = testWorkspace();
const store = fileStore(join(scratch, 'objects'));
const { adopt, pathOf, ...remote } = store;

/** The digest of a million times "a", from FIPS 180-2. */
const MILLION_A = 'cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0';

function saved(name: string, content: string | Buffer): string {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

describe.each([
  ['in place', store],
  ['through streams', remote],
])('a store that works %s', (kind, objects) => {
  test('keeps a file after the file is removed, with its checksum', async () => {
    const path = saved('letters', 'a'.repeat(1e6));
    const object = await writeObject(objects, `${kind}/letters`, { path });
    expect(statSync(path).nlink).toBe(objects === store ? 2 : 1);
    rmSync(path);
    expect(object).toMatchObject({ size: 1e6, sha256: MILLION_A });
    expect(String(await readObject(objects, object))).toBe('a'.repeat(1e6));
  });

  test('refuses an object in which one bit has changed', async () => {
    const bytes = randomBytes(3e6);
    const object = await writeObject(objects, `${kind}/random`, bytes);
    expect(readFileSync(await objectAsFile(objects, object, scratch)).equals(bytes)).toBe(true);
    bytes[bytes.length - 1] ^= 1;
    saved(`objects/${object.key}`, bytes);
    const before = readdirSync(scratch);
    await expect(objectAsFile(objects, object, scratch)).rejects.toThrow('is damaged');
    expect(readdirSync(scratch)).toEqual(before);
  });
});

test('writes a long stream in order, and shows nothing of one that breaks', async () => {
  const bytes = randomBytes(40 * 2 ** 20);
  async function* pieces(error?: Error): AsyncGenerator<Buffer> {
    for (let at = 0; at < bytes.length; at += 50_001) yield bytes.subarray(at, at + 50_001);
    if (error) throw error;
  }
  const object = await writeObject(store, 'long/whole', pieces());
  expect((await readObject(store, object)).equals(bytes)).toBe(true);
  await expect(writeObject(store, 'long/cut', pieces(new Error('cut')))).rejects.toThrow('cut');
  await expect(store.read('long/cut')).rejects.toThrow('ENOENT');
  await store.remove('long/cut');
  expect(readdirSync(join(scratch, 'objects/long'))).toEqual(['whole']);
});
