import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { Parser } from 'tar/parse';
import type { ReadEntry } from 'tar/read-entry';
import { InputError, quote } from '../validation/errors.ts';
import { FileCollector, type FileLimits, type Files, tooLarge, unreadableFile } from './files.ts';
import { withZip } from './zip.ts';

const has = (bytes: Buffer, mark: string, at = 0): boolean =>
  bytes.toString('latin1', at, at + mark.length) === mark;

const isGzip = (bytes: Buffer): boolean => has(bytes, '\x1f\x8b');

/** The files of a zip, a tar or a tar.gz. Any other content comes back as bytes, less its gzip. */
export async function unpack(content: Uint8Array, limits: FileLimits): Promise<Files | Uint8Array> {
  const given = Buffer.from(content.buffer, content.byteOffset, content.length);
  const bytes = isGzip(given) ? gunzip(given, limits) : given;
  // The tar parser would unpack a second layer itself, with no limit.
  if (isGzip(bytes))
    throw unreadableFile('The file is compressed with gzip twice. Once is enough.');
  if (has(bytes, 'PK')) return unzip(bytes, limits);
  return has(bytes, 'ustar', 257) ? untar(bytes, limits) : bytes;
}

function gunzip(bytes: Buffer, limits: FileLimits): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: limits.bytes });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(limits.bytes);
    throw unreadableFile(`The gzip file cannot be read: ${message}.`);
  }
}

function unzip(bytes: Buffer, limits: FileLimits): Promise<Files> {
  return withZip({ bytes }, async (entries) => {
    const collector = new FileCollector(limits);
    for (const entry of entries) {
      const path = collector.admit(entry.name, entry.bytes);
      if (path) collector.files.set(path, await buffer(entry.read()));
    }
    return collector.files;
  });
}

function untar(bytes: Buffer, limits: FileLimits): Files {
  const collector = new FileCollector(limits);
  const onReadEntry = (entry: ReadEntry): void => {
    const chunks: Buffer[] = [];
    if (entry.linkpath) throw unreadableFile(`The archive's entry ${quote(entry.path)} is a link.`);
    const path = entry.type !== 'Directory' && collector.admit(entry.path, entry.size);
    if (path) entry.on('end', () => collector.files.set(path, Buffer.concat(chunks)));
    entry.on('data', (chunk) => chunks.push(chunk));
  };
  try {
    // With no listener for errors, the parser throws its first one, and stops.
    new Parser({ strict: true, brotli: false, zstd: false, onReadEntry }).end(bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw unreadableFile(`The tar file cannot be read: ${(error as Error).message}.`);
  }
  return collector.files;
}

/** Follows links, as a mounted volume is made of them. The limit on depth ends a loop. */
export async function readFolder(root: string, limits: FileLimits): Promise<Files> {
  const collector = new FileCollector(limits);
  async function add(name: string): Promise<void> {
    const found = await stat(join(root, name));
    const path = collector.admit(name, found.isFile() ? found.size : 0);
    if (path && found.isFile()) collector.files.set(path, await readFile(join(root, name)));
    if (path === undefined || !found.isDirectory()) return;
    for (const child of await readdir(join(root, name))) await add(`${name}/${child}`);
  }
  for (const name of await readdir(root)) await add(name);
  return collector.files;
}
