import { copyFile, link, mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { syncPath, writeBatches } from '../files.ts';
import type { ObjectStore } from './object-store.ts';

const CHUNK_BYTES = 2 ** 20;
/** The most pieces that one system call writes. */
const MOST_PIECES = 1024;

export function fileStore(root: string): ObjectStore {
  const pathOf = (key: string): string => join(root, key);
  const draftOf = (key: string): string => `${pathOf(key)}.part`;

  async function create(key: string, make: (draft: string) => Promise<void>): Promise<void> {
    const folder = dirname(pathOf(key));
    await mkdir(folder, { recursive: true });
    await make(draftOf(key));
    await syncPath(draftOf(key));
    await rename(draftOf(key), pathOf(key));
    // The new name must be on disk before a row that holds it commits.
    await syncPath(folder);
  }

  return {
    pathOf,
    write: (key, content) => create(key, (draft) => writeBatches(draft, inBatches(content))),
    // A link cannot cross file systems, and some have no links.
    adopt: (key, path) =>
      create(key, (draft) => link(path, draft).catch(() => copyFile(path, draft))),
    read: async (key) => (await open(pathOf(key))).createReadStream({ highWaterMark: CHUNK_BYTES }),
    async remove(key) {
      await Promise.all([pathOf(key), draftOf(key)].map((path) => rm(path, { force: true })));
    },
    async check() {
      await mkdir(root, { recursive: true });
    },
  };
}

async function* inBatches(content: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array[]> {
  let batch: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of content) {
    size += chunk.length;
    if (batch.push(chunk) < MOST_PIECES && size < CHUNK_BYTES) continue;
    yield batch;
    [batch, size] = [[], 0];
  }
  yield batch;
}
