import { type StoredObject, streamObject } from '../platform/objects/checked.ts';
import type { ObjectStore } from '../platform/objects/object-store.ts';
import type { Database, Stores } from './context.ts';
import { objectsOf } from './datasets/repository.ts';
import { fixedReference } from './names.ts';

export interface Verdict {
  /** How many dataset and model versions there are. */
  readonly versions: number;
  /** A line for each object that is missing or damaged. */
  readonly faults: readonly string[];
}

/** Reads every object that a version names, and tests it against its checksum. */
export async function verifyObjects(
  stores: Pick<Stores, 'db' | 'objects'>,
  stopping: AbortSignal,
): Promise<Verdict> {
  const versions = await objectsByVersion(stores.db);
  const faults: string[] = [];
  for (const [version, objects] of versions) {
    for (const object of objects) {
      stopping.throwIfAborted();
      const fault = await faultOf(stores.objects, object);
      if (fault) faults.push(`${version}: ${fault}`);
    }
  }
  return { versions: versions.length, faults };
}

async function objectsByVersion(db: Database): Promise<[string, StoredObject[]][]> {
  const datasets = await db
    .selectFrom('datasetVersions')
    .select(['name', 'version', 'parquet', 'source'])
    .execute();
  const models = await db
    .selectFrom('modelVersions')
    .select(['name', 'version', 'file', 'seenRows'])
    .execute();
  return [
    ...datasets.map((row): [string, StoredObject[]] => [
      `dataset ${fixedReference(row)}`,
      objectsOf(row),
    ]),
    ...models.map((row): [string, StoredObject[]] => [
      `model ${fixedReference(row)}`,
      [row.file, ...row.seenRows],
    ]),
  ];
}

async function faultOf(store: ObjectStore, object: StoredObject): Promise<string | undefined> {
  try {
    for await (const _ of streamObject(store, object));
    return undefined;
  } catch (error) {
    const { code, name, message } = error as NodeJS.ErrnoException;
    const isMissing = code === 'ENOENT' || name === 'NoSuchKey';
    return isMissing ? `The stored object ${object.key} is missing.` : message;
  }
}
