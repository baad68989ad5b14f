import { randomBytes } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import type { Stores } from '../domain/context.ts';
import { discardObjects, putObject } from '../domain/objects.ts';
import { scratchPath } from '../platform/duckdb.ts';
import type { OutageKind } from '../platform/outage.ts';
import { withWorkspace } from '../platform/scratch.ts';

/** A disk with less room than this is full, whatever a job has done. */
const LEAST_ROOM_BYTES = 16 * 2 ** 20;

/** What any job must be able to do, and what to say when that fails. */
const TRIALS: Record<OutageKind, { attempt(stores: Stores): Promise<void>; failure: string }> = {
  disk: {
    attempt: ({ settings }) =>
      withWorkspace(settings, (workspace) =>
        writeFile(scratchPath(workspace, 'trial'), randomBytes(LEAST_ROOM_BYTES)),
      ),
    failure: "the worker's disk is full or cannot be written",
  },
  server: {
    attempt: async (stores) =>
      discardObjects(stores, [await putObject(stores, 'uploads', randomBytes(1))]),
    failure: 'the database or the object store is out of service',
  },
};

/** Finds what would stop any job on this worker, so that no job is blamed for it. */
export class Obstacles {
  readonly #stores: Stores;
  readonly #found = new Set<OutageKind>();

  constructor(stores: Stores) {
    this.#stores = stores;
  }

  /** Says what is in the way, if anything is. */
  async find(kinds: readonly OutageKind[] = ['disk', 'server']): Promise<string | undefined> {
    for (const kind of kinds) {
      try {
        await TRIALS[kind].attempt(this.#stores);
        this.#found.delete(kind);
      } catch (err) {
        this.#stores.log.warn({ err }, TRIALS[kind].failure);
        this.#found.add(kind);
        return TRIALS[kind].failure;
      }
    }
    return undefined;
  }

  /** `find` among those found before, which costs nothing while all is well. */
  lasting(): Promise<string | undefined> {
    return this.find([...this.#found]);
  }
}
