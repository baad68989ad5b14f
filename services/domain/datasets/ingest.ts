import type { Database } from '../context.ts';
import { fixedReference } from '../names.ts';
import { appendTables } from './append.ts';
import type { DatasetResult, DatasetVersion } from './dataset.ts';
import { draftOf } from './drafts.ts';
import { type DatasetWork, type Draft, prepareVersion } from './new-version.ts';
import { openTable } from './open-table.ts';
import { checkWidth } from './reading/column-names.ts';
import { addDatasetVersion, lockDataset, lookUpDataset } from './repository.ts';
import type { IngestInput } from './source.ts';

/** Reads a source. The function that it returns adds the version, in a transaction. */
export async function ingest(
  { name, source, append }: IngestInput,
  work: DatasetWork,
): Promise<(transaction: Database) => Promise<DatasetResult>> {
  const draft = await draftOf(
    work,
    source,
    append ? await lookUpDataset(work.db, name) : undefined,
  );
  work.progress(0.8, append ? 'appending' : 'profiling');
  if (!append) {
    const version = await prepareVersion(work, name, draft);
    return (transaction) => addDatasetVersion(transaction, version);
  }
  // Under the name's lock, so that appends at the same time each build on the one before.
  return async (transaction) => {
    await lockDataset(transaction, name);
    const earlier = await lookUpDataset(transaction, name);
    const whole = earlier ? await appended(work, earlier, draft) : draft;
    return addDatasetVersion(transaction, await prepareVersion(work, name, whole));
  };
}

async function appended(
  { objects, workspace }: DatasetWork,
  earlier: DatasetVersion,
  draft: Draft,
): Promise<Draft> {
  const before = await openTable(objects, earlier, workspace.scratch);
  const { table, warnings } = await appendTables(before, draft.table, workspace);
  checkWidth(table.fields.length);
  const source = { ...draft.source, appendedTo: fixedReference(earlier) };
  return { table, source, warnings: [...draft.warnings, ...warnings] };
}
