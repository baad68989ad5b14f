import type { Workspace } from '../../platform/duckdb.ts';
import type { StoredObject } from '../../platform/objects/checked.ts';
import type { Stores } from '../context.ts';
import { putObject } from '../objects.ts';
import { profileTable } from './profile.ts';
import type { StoredTable } from './reading/store-query.ts';
import type { NewDatasetVersion } from './repository.ts';
import type { DatasetSource } from './source.ts';

/** What a job lends to the making of a dataset. */
export interface DatasetWork extends Stores {
  readonly jobId: string;
  readonly workspace: Workspace;
  progress(fraction: number, message: string): void;
}

/** A table that is not a dataset version yet. */
export interface Draft extends StoredTable {
  readonly source: DatasetSource;
}

/** Profiles a table and stores its file, ready for `addDatasetVersion`. */
export async function prepareVersion(
  work: DatasetWork,
  name: string,
  { table, source, warnings, summaries }: Draft,
): Promise<NewDatasetVersion> {
  const [columns, parquet] = await Promise.all([
    profileTable(table, work.workspace, summaries),
    storeFile(work, 'datasets', table.path),
  ]);
  const { rowCount, fields } = table;
  const noted = rowCount === 0 ? [...warnings, 'The dataset has no rows.'] : warnings;
  return { name, rowCount, fields: [...fields], columns, warnings: noted, source, parquet };
}

/** The file must not change afterwards. */
export function storeFile(
  work: DatasetWork,
  folder: 'uploads' | 'datasets',
  path: string,
): Promise<StoredObject> {
  return putObject(work, folder, { path }, work.jobId);
}
