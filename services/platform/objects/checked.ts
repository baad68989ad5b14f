import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { inBackground, readAhead } from '../files.ts';
import type { ObjectStore } from './object-store.ts';

/* Objects with a checksum: taken on the way in, and tested on every way out. */

export interface StoredObject {
  readonly key: string;
  readonly size: number;
  readonly sha256: string;
}

/** An object's bytes are not the ones that were written. */
export class DamagedError extends Error {}

/** Bytes, or a local file that will not change again. */
export type Content = Uint8Array | AsyncIterable<Uint8Array> | { readonly path: string };

export async function writeObject(
  store: ObjectStore,
  key: string,
  content: Content,
): Promise<StoredObject> {
  if ('path' in content && store.adopt) {
    const adopting = inBackground(store.adopt(key, content.path));
    return { key, ...(await measureFile(content.path).finally(() => adopting)) };
  }
  const hash = createHash('sha256');
  let size = 0;
  async function* measured(): AsyncIterable<Uint8Array> {
    for await (const chunk of chunksOf(content)) {
      hash.update(chunk);
      size += chunk.length;
      yield chunk;
    }
  }
  await store.write(key, measured());
  return { key, size, sha256: hash.digest('hex') };
}

function chunksOf(content: Content): Iterable<Uint8Array> | AsyncIterable<Uint8Array> {
  if (content instanceof Uint8Array) return [content];
  return 'path' in content ? createReadStream(content.path, { highWaterMark: 2 ** 20 }) : content;
}

async function measureFile(path: string): Promise<Omit<StoredObject, 'key'>> {
  const hash = createHash('sha256');
  let size = 0;
  for await (const chunk of readAhead(path)) {
    hash.update(chunk);
    size += chunk.length;
  }
  return { size, sha256: hash.digest('hex') };
}

function check(object: StoredObject, sha256: string): void {
  if (sha256 === object.sha256) return;
  throw new DamagedError(
    `The stored object ${object.key} is damaged: its checksum does not match.`,
  );
}

/** The object's bytes. Throws after the last of them if they are not the ones that were written. */
export async function* streamObject(
  store: ObjectStore,
  object: StoredObject,
): AsyncIterable<Buffer> {
  const hash = createHash('sha256');
  for await (const chunk of await store.read(object.key)) {
    hash.update(chunk);
    yield chunk;
  }
  check(object, hash.digest('hex'));
}

export function readObject(store: ObjectStore, object: StoredObject): Promise<Buffer> {
  return buffer(streamObject(store, object));
}

/** The path of a file with the object's bytes, not to be changed. Any copy goes in `folder`. */
export async function objectAsFile(
  store: ObjectStore,
  object: StoredObject,
  folder: string,
): Promise<string> {
  if (store.pathOf) {
    check(object, (await measureFile(store.pathOf(object.key))).sha256);
    return store.pathOf(object.key);
  }
  const path = join(folder, randomUUID());
  await pipeline(streamObject(store, object), createWriteStream(path)).catch(async (error) => {
    await rm(path, { force: true });
    throw error;
  });
  return path;
}
