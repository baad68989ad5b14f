import type { Readable } from 'node:stream';
import type { Limit } from '../../../platform/limits.ts';
import { Problem } from '../../problems.ts';
import { counted } from '../../wording.ts';
import { type Address, shown } from './address.ts';

/** What reading from other servers may reach and use. */
export interface SourceRules {
  /** The prefixes in PIPEFIT_SOURCES. */
  readonly listed: readonly Address[];
  readonly size: Limit;
  /** For all the files of a table. */
  readonly timeoutMs: number;
  /** How long a server may stay silent. */
  readonly silenceMs: number;
}

/** One fetch of a table: the rules, and the signal that ends it when its time is up. */
export interface Visit extends SourceRules {
  readonly signal: AbortSignal;
}

/** A file on another server. */
export interface RemoteFile {
  /** The file's own name, or its path from the folder that was asked for. */
  readonly name: string;
  open(): Promise<Readable>;
}

const MOST_PARTS = 10_000;

/** Spark's rule for what in a folder is not data: `_SUCCESS`, `.part-0.crc`, `_temporary/`. */
export function isHidden(path: string): boolean {
  return path.split('/').some((name) => name.startsWith('.') || /^_[^=]*$/.test(name));
}

/** Called for each entry of a folder, with how many have been seen. */
export function checkEntry(folder: Address, path: string, count: number): void {
  if (path.split('/').includes('_delta_log')) {
    throw unreadable(
      folder,
      'it is a Delta table, whose files include deleted rows. Write it out as plain Parquet',
    );
  }
  if (count > MOST_PARTS) {
    throw new Problem(
      'too-large',
      `${shown(folder)} has more than ${counted(MOST_PARTS, 'file')}.`,
    );
  }
}

export function unreadable(address: Address, reason: string): Problem {
  return Problem.at('source-failed', '/url', `${shown(address)} could not be read: ${reason}.`);
}
