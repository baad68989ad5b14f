import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { InputError, quote } from '../validation/errors.ts';
import { unreadableFile } from './files.ts';

/** A file that its user knows by `name`, or bytes in memory. */
export type ZipSource =
  { readonly name: string; readonly path: string } | { readonly bytes: Buffer };

export interface ZipEntry {
  readonly name: string;
  /** The unpacked size. Reading fails rather than give more. */
  readonly bytes: number;
  read(): AsyncGenerator<Buffer>;
}

const MOST_ENTRIES = 50_000;

/** Runs `work` on the files of a zip, which are unpacked only as they are read. */
export async function withZip<T>(
  file: ZipSource,
  work: (entries: readonly ZipEntry[]) => Promise<T>,
): Promise<T> {
  const fail = (error: unknown): never => {
    throw damaged(file, error);
  };
  const opening =
    'path' in file
      ? yauzl.openPromise(file.path, { autoClose: false })
      : yauzl.fromBufferPromise(file.bytes);
  const zip = await opening.catch(fail);
  try {
    if (zip.entryCount > MOST_ENTRIES) {
      const limit = MOST_ENTRIES.toLocaleString('en');
      throw new InputError('too-large', `${titleOf(file)} holds more than ${limit} files.`);
    }
    return await work(await listEntries(zip, file).catch(fail));
  } finally {
    zip.close();
  }
}

async function listEntries(zip: yauzl.ZipFile, file: ZipSource): Promise<ZipEntry[]> {
  const entries: ZipEntry[] = [];
  for await (const entry of zip.eachEntry()) {
    const { fileName: name, uncompressedSize: bytes } = entry;
    if (!name.endsWith('/')) entries.push({ name, bytes, read: () => readEntry(zip, entry, file) });
  }
  return entries;
}

async function* readEntry(
  zip: yauzl.ZipFile,
  entry: yauzl.Entry,
  file: ZipSource,
): AsyncGenerator<Buffer> {
  try {
    if (entry.isEncrypted()) throw new Error('it is protected by a password');
    let checksum = 0;
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error(`${quote(entry.fileName)} fails its checksum`);
  } catch (error) {
    throw damaged(file, error);
  }
}

function titleOf(file: ZipSource): string {
  return 'name' in file ? `The zip file ${quote(file.name)}` : 'The zip file';
}

function damaged(file: ZipSource, error: unknown): InputError {
  const cause = (error as Error).message.replace(/\.$/, '');
  return unreadableFile(`${titleOf(file)} cannot be read: ${cause}.`);
}
