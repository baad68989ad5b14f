import { type FileHandle, open } from 'node:fs/promises';

const FLUSH_BYTES = 32 * 2 ** 20;
const READ_BYTES = 2 ** 20;

/**
 * Writes a file, each batch while the next is made. So a batch's memory is free again once the
 * second one after it is asked for. A large file starts for the disk as it grows, which leaves
 * little for `syncPath` to wait for.
 */
export async function writeBatches(
  path: string,
  batches: AsyncIterable<readonly Uint8Array[]>,
): Promise<void> {
  const file = await open(path, 'w');
  let writing: Promise<unknown> | undefined;
  let flushing: Promise<unknown> | undefined;
  let unflushed = 0;
  try {
    for await (const batch of batches) {
      await writing;
      if (unflushed >= FLUSH_BYTES && !flushing) {
        unflushed = 0;
        // A failure stays in `flushing`, as the system reports it only once.
        flushing = inBackground(file.datasync().then(() => (flushing = undefined)));
      }
      writing = inBackground(writeAll(file, batch));
      unflushed += sizeOf(batch);
    }
    await Promise.all([writing, flushing]);
  } finally {
    await Promise.allSettled([writing, flushing]);
    await file.close();
  }
}

export function sizeOf(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

async function writeAll(file: FileHandle, batch: readonly Uint8Array[]): Promise<void> {
  const { bytesWritten } = await file.writev(batch);
  // Only a second try tells why the first fell short, as on a full disk.
  if (bytesWritten < sizeOf(batch))
    await file.writeFile(Buffer.concat(batch).subarray(bytesWritten));
}

/** For work that is awaited later: a failure meanwhile is not an unhandled one. */
export function inBackground<T>(work: Promise<T>): Promise<T> {
  work.catch(() => {});
  return work;
}

/** Waits until a file, or the names in a folder, are on disk. */
export async function syncPath(path: string): Promise<void> {
  const handle = await open(path);
  await handle.sync().finally(() => handle.close());
}

/** A file's bytes, each piece read while the one before is in use. Their memory is used again. */
export async function* readAhead(path: string): AsyncGenerator<Buffer> {
  const file = await open(path);
  let [buffer, spare] = [Buffer.allocUnsafe(READ_BYTES), Buffer.allocUnsafe(READ_BYTES)];
  try {
    for (let reading = file.read({ buffer }); ; [buffer, spare] = [spare, buffer]) {
      const { bytesRead } = await reading;
      if (bytesRead === 0) return;
      reading = inBackground(file.read({ buffer: spare }));
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}
