import { sql } from 'kysely';
import type { StoredObject } from '../../platform/objects/checked.ts';
import { lockKey, tryLockKey } from '../../platform/postgres.ts';
import type { Database } from '../context.ts';
import { isNamed, nextVersion, parseReference, unknownReference } from '../names.ts';
import { keepObjects } from '../objects.ts';
import { descendingCursor, nameCursor, type Page, type PageQuery, toPage } from '../paging.ts';
import {
  type Dataset,
  type DatasetResult,
  type DatasetVersion,
  toDataset,
  toDatasetResult,
} from './dataset.ts';
import { originalsOf } from './source.ts';

export function lookUpDataset(
  db: Database,
  reference: string,
): Promise<DatasetVersion | undefined> {
  const { name, version } = parseReference(reference);
  let query = db.selectFrom('datasetVersions').selectAll().where(isNamed(name));
  if (version !== undefined) query = query.where('version', '=', version);
  return query.orderBy('version', 'desc').limit(1).executeTakeFirst();
}

export async function findDataset(db: Database, reference: string): Promise<DatasetVersion> {
  const row = await lookUpDataset(db, reference);
  if (row) return row;
  const known = await db.selectFrom('datasetVersions').select('name').distinct().execute();
  throw unknownReference(
    'dataset',
    reference,
    known.map((other) => other.name),
  );
}

/** Each dataset's newest version, by name. */
export async function listDatasets(db: Database, query: PageQuery): Promise<Page<Dataset>> {
  const rows = await db
    .selectFrom('datasetVersions')
    .selectAll()
    .distinctOn(sql`lower(name)`)
    .where(sql`lower(name)`, '>', nameCursor(query))
    .orderBy(sql`lower(name)`)
    .orderBy('version', 'desc')
    .limit(query.limit + 1)
    .execute();
  return toPage(rows, query, (row) => row.name, toDataset);
}

/** Newest first. */
export async function listDatasetVersions(
  db: Database,
  name: string,
  query: PageQuery,
): Promise<Page<Dataset>> {
  await findDataset(db, name);
  const rows = await db
    .selectFrom('datasetVersions')
    .selectAll()
    .where(isNamed(name))
    .where('version', '<', descendingCursor(query))
    .orderBy('version', 'desc')
    .limit(query.limit + 1)
    .execute();
  return toPage(rows, query, (row) => row.version, toDataset);
}

export type NewDatasetVersion = Omit<DatasetVersion, 'id' | 'version' | 'createdAt'>;

export async function addDatasetVersion(
  transaction: Database,
  dataset: NewDatasetVersion,
): Promise<DatasetResult> {
  const { rowCount, fields, columns, warnings, source, parquet } = dataset;
  await lockDataset(transaction, dataset.name);
  const numbered = await nextVersion(transaction, 'dataset', dataset.name);
  await transaction
    .insertInto('datasetVersions')
    .values({
      ...numbered,
      rowCount,
      fields: JSON.stringify(fields),
      columns: JSON.stringify(columns),
      warnings: JSON.stringify(warnings),
      source: JSON.stringify(source),
      parquet: JSON.stringify(parquet),
    })
    .execute();
  await keepObjects(transaction, objectsOf(dataset));
  return toDatasetResult({ ...dataset, ...numbered });
}

export function objectsOf({
  parquet,
  source,
}: Pick<DatasetVersion, 'parquet' | 'source'>): StoredObject[] {
  return [parquet, ...originalsOf(source).map(({ object }) => object)];
}

const keyOf = (name: string): string => `dataset ${name.toLowerCase()}`;

/** Until the transaction ends, no other may add or delete a version of this name. */
export function lockDataset(transaction: Database, name: string): Promise<void> {
  return lockKey(transaction, keyOf(name));
}

/** `lockDataset`, or false where that would wait. */
export function tryLockDataset(transaction: Database, name: string): Promise<boolean> {
  return tryLockKey(transaction, keyOf(name));
}
