import { createReadStream, createWriteStream, mkdtempSync, openAsBlob, rmSync } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { UsageError } from '../exit.ts';

export const STANDARD_INPUT = '-';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file',
  ENOTDIR: 'There is no such file',
  EACCES: 'You may not read it',
};

/** A file that the command line names, or standard input. Its bytes stay on disk until they are read. */
export async function openInput(path: string, signal: AbortSignal): Promise<File> {
  if (path === STANDARD_INPUT) return openFile(await spool(process.stdin, signal), 'stdin');
  const stats = await access(path, constants.R_OK)
    .then(() => stat(path))
    .catch(({ code, message }) => {
      throw new UsageError(`Cannot read ${path}: ${REASONS[code] ?? message}.`);
    });
  if (stats.isDirectory()) throw new UsageError(`${path} is a folder. Name the files in it.`);
  const stored = stats.isFile() ? path : await spool(createReadStream(path), signal);
  return openFile(stored, basename(path));
}

async function openFile(path: string, name: string): Promise<File> {
  const file = new File([await openAsBlob(path)], name);
  // Node 20 reads the whole of a large file, but gives its size modulo 4 GB.
  return Object.defineProperty(file, 'size', { value: (await stat(path)).size });
}

/** A pipe has no size to show progress against, so it is first copied to a temporary file. */
async function spool(source: Readable, signal: AbortSignal): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'pipefit-input-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const path = join(folder, 'input');
  await pipeline(source, createWriteStream(path), { signal }).catch((error) => {
    throw signal.reason ?? error;
  });
  return path;
}
