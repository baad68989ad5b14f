import type { Readable } from 'node:stream';

/** Bytes under keys. An object appears whole or not at all, and never changes. */
export interface ObjectStore {
  write(key: string, content: AsyncIterable<Uint8Array>): Promise<void>;
  /** Stores a local file that will not change again, in a store that can do so without copying. */
  adopt?(key: string, path: string): Promise<void>;
  read(key: string): Promise<Readable>;
  /** Also removes what an unfinished write left. Succeeds if there is no such object. */
  remove(key: string): Promise<void>;
  /** Throws unless the store can be reached. */
  check(): Promise<void>;
  /** Where an object can be read in place, in a store that has such paths. */
  pathOf?(key: string): string;
}
