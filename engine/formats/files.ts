import { zipSync } from 'fflate';
import { InputError, quote } from '../validation/errors.ts';

/** The files of a folder or an archive, by their paths, which have `/` between names. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** What an uploaded model may unpack to. */
export interface FileLimits {
  readonly bytes: number;
  readonly count: number;
  /** How many folders may be above a file. */
  readonly depth: number;
}

export const FILE_LIMITS: FileLimits = { bytes: 2 ** 30, count: 20_000, depth: 64 };

/** What macOS and Hadoop add beside the files that matter. */
const LITTER = /(^|\/)(__MACOSX\/|\.)/;

/** Gathers files in memory. Nothing is written to disk, so no name can reach anything. */
export class FileCollector {
  readonly files = new Map<string, Uint8Array>();
  readonly #limits: FileLimits;
  #bytes = 0;
  #count = 0;

  constructor(limits: FileLimits) {
    this.#limits = limits;
  }

  /** Counts a file before it is read. Returns its path, or undefined if it is of no use. */
  admit(name: string, size: number): string | undefined {
    const { bytes, count, depth } = this.#limits;
    const names = name.split(/[/\\]/).filter((part) => part !== '.');
    if (names[0] === '' || names.includes('..')) {
      throw unreadableFile(`The archive's entry ${quote(name)} lies outside it.`);
    }
    this.#bytes += size;
    if (this.#bytes > bytes) throw tooLarge(bytes);
    if (++this.#count > count) throw pastLimit(`has more than ${count.toLocaleString('en')} files`);
    if (names.length > depth + 1) throw pastLimit(`nests folders more than ${depth} deep`);
    const path = names.join('/');
    if (this.files.has(path)) throw unreadableFile(`The archive has ${quote(path)} twice.`);
    return LITTER.test(path) ? undefined : path;
  }
}

/** Zip entries carry a date. A fixed one makes the same model the same bytes. */
const FIXED_DATE = '2000-01-01T12:00:00';

export function zipFiles(files: Files): Uint8Array {
  return zipSync(Object.fromEntries(files), { level: 1, mtime: FIXED_DATE });
}

export function unreadableFile(detail: string): InputError {
  return new InputError('unreadable-file', detail);
}

export function tooLarge(bytes: number): InputError {
  return pastLimit(`unpacks to more than ${bytes / 2 ** 20} MB`);
}

function pastLimit(excess: string): InputError {
  return new InputError('too-large', `The model ${excess}, which is the limit.`);
}
