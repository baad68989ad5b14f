import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { isArrayType } from '../../../engine/frame/field.ts';
import { objectAsFile } from '../../platform/objects/checked.ts';
import { TableProcesses } from '../processes/table-processes.ts';
import { columnLike } from './append.ts';
import type { DatasetVersion } from './dataset.ts';
import { type DatasetWork, type Draft, storeFile } from './new-version.ts';
import { openTables } from './open-table.ts';
import { readTable, type SourceFile } from './reading/read-table.ts';
import type { StoredTable } from './reading/store-query.ts';
import { findDataset } from './repository.ts';
import type { IngestInput, OriginalFile, SqlSource, UploadSource, UrlSource } from './source.ts';
import { parseAddress } from './sources/address.ts';
import { fetchFiles } from './sources/fetch-files.ts';

/* From each kind of source to a table. */

const FETCH_TIMEOUT_MS = 3_600_000;
const FETCH_SILENCE_MS = 30_000;
const FOR_SPARK_ONLY = /^(hdfs|file):/i;

/** `earlier` is the version that the rows will be appended to, if any. */
export async function draftOf(
  work: DatasetWork,
  source: IngestInput['source'],
  earlier?: DatasetVersion,
): Promise<Draft> {
  if (source.type === 'sql') return draftOfQuery(work, source);
  if (source.type === 'upload')
    return draftOfFiles(work, source, await open(work, source.files), earlier);
  if (source.type === 'url') {
    const local = await fetchUrl(work, source.url);
    return draftOfFiles(work, { ...source, files: await keep(work, local) }, local, earlier);
  }

  const original = (await findDataset(work.db, source.dataset)).source;
  if (!('files' in original)) throw new Error(`${source.dataset} has no original file`);
  const { appendedTo, ...rest } = original;
  const local = await open(work, original.files);
  // Each version has its own copy, so deleting one takes nothing from another.
  const again = { ...rest, options: source.options, files: await keep(work, local) };
  const draft = await draftOfFiles(work, again, local, earlier);
  if (!appendedTo || earlier) return draft;
  const warning = `${source.dataset} was an append. Its own file was read again, without the rows of ${appendedTo}.`;
  return { ...draft, warnings: [warning, ...draft.warnings] };
}

export function fetchUrl(
  { settings, workspace, progress }: DatasetWork,
  url: string,
): Promise<SourceFile[]> {
  const rules = {
    listed: settings.sources.filter((prefix) => !FOR_SPARK_ONLY.test(prefix)).map(parseAddress),
    size: settings.limits.upload,
    timeoutMs: FETCH_TIMEOUT_MS,
    silenceMs: FETCH_SILENCE_MS,
  };
  return fetchFiles(parseAddress(url), rules, workspace, (_, message) => progress(0, message));
}

async function open(work: DatasetWork, files: readonly OriginalFile[]): Promise<SourceFile[]> {
  const local = [];
  for (const { name, object } of files) {
    local.push({ name, path: await objectAsFile(work.objects, object, work.workspace.scratch) });
  }
  return local;
}

export async function keep(
  work: DatasetWork,
  local: readonly SourceFile[],
): Promise<OriginalFile[]> {
  const files = [];
  for (const { name, path } of local)
    files.push({ name, object: await storeFile(work, 'uploads', path) });
  return files;
}

export async function draftOfFiles(
  { workspace, progress }: DatasetWork,
  source: UploadSource | UrlSource,
  local: readonly SourceFile[],
  earlier?: DatasetVersion,
): Promise<Draft> {
  const { options } = source;
  const read = async (types = options.types): Promise<StoredTable> => {
    const scratch = await mkdtemp(join(workspace.scratch, 'reading-'));
    return readTable(local, { ...options, types }, { ...workspace, scratch }, (fraction, message) =>
      progress(0.8 * fraction, message),
    );
  };
  const first = await read();
  // What is text in the earlier rows is read as text, so that "1.50" does not arrive as "1.5".
  const isText = (name: string): boolean => {
    const column = columnLike(earlier?.columns ?? [], name);
    return column?.type === 'string' && column.count > 0;
  };
  const texts = first.table.fields
    .filter(
      ({ name, type }) =>
        type !== 'string' && type !== 'vector' && !isArrayType(type) && isText(name),
    )
    .map(({ name }) => [name, 'string'] as const);
  if (texts.length === 0) return { ...first, source };
  return { ...(await read({ ...Object.fromEntries(texts), ...options.types })), source };
}

export async function draftOfQuery(work: DatasetWork, source: SqlSource): Promise<Draft> {
  const { db, objects, settings, workspace } = work;
  work.progress(0, 'running the query');
  const datasets = new Map<string, DatasetVersion>();
  for (const [written, fixed] of source.tables) datasets.set(written, await findDataset(db, fixed));
  const tables = await openTables(objects, datasets, workspace.scratch);
  const query = { sql: source.sql, tables, disk: settings.limits.upload };
  const processes = new TableProcesses(settings);
  try {
    return { ...(await processes.result('query', { query, scratch: workspace.scratch })), source };
  } finally {
    processes.close();
  }
}
