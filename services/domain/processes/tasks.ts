import { rm } from 'node:fs/promises';
import { FORMATS, type ModelFormat } from '../../../engine/formats/formats.ts';
import { openModelFile } from '../../../engine/formats/model-file.ts';
import { type Workspace, withDuckDb } from '../../platform/duckdb.ts';
import { readObject, type StoredObject } from '../../platform/objects/checked.ts';
import type { ObjectStore } from '../../platform/objects/object-store.ts';
import { type CorrelationMethod, correlate } from '../datasets/correlations.ts';
import { DOWNLOADS, type DownloadFormat } from '../datasets/downloads/formats.ts';
import { jsonPage } from '../datasets/downloads/json.ts';
import { openTable, openTables, type StoredRows } from '../datasets/open-table.ts';
import { parseQuery } from '../datasets/sql/parse-query.ts';
import { type Query, runQuery } from '../datasets/sql/run-query.ts';
import type { TableFile } from '../datasets/table-file.ts';

export interface TaskContext {
  readonly objects: ObjectStore;
  readonly workspace: Workspace;
  /** A folder that lasts as long as the process. */
  readonly home: string;
}

const PREVIEW_ROWS = 1000;
const PREVIEW_DISK = { most: 2 ** 30, wording: "a preview's limit of 1 GB" };

/** What a table process can do. Replies are written here, so the API only passes them on. */
export const TASKS = {
  async *page(input: { dataset: StoredRows; offset: number; limit: number }, context: TaskContext) {
    const { dataset, offset, limit } = input;
    const next = offset + limit < dataset.rowCount ? String(offset + limit) : null;
    yield* jsonPage(
      await openKept(dataset, context),
      { offset, limit },
      { next },
      context.workspace,
    );
  },

  async *download(input: { dataset: StoredRows; format: DownloadFormat }, context: TaskContext) {
    yield* DOWNLOADS[input.format].write(await openKept(input.dataset, context), context.workspace);
  },

  async *correlations(
    input: { dataset: StoredRows; method: CorrelationMethod; chosen?: readonly string[] },
    context: TaskContext,
  ) {
    yield await correlate(await openKept(input.dataset, context), input, context.workspace);
  },

  async *references({ sql }: { sql: string }, { workspace }: TaskContext) {
    yield (await withDuckDb(workspace, (connection) => parseQuery(connection, sql))).references;
  },

  async *preview(
    { sql, datasets }: { sql: string; datasets: ReadonlyMap<string, StoredRows> },
    { objects, workspace }: TaskContext,
  ) {
    const tables = await openTables(objects, datasets, workspace.scratch);
    const query = { sql, tables, maxRows: PREVIEW_ROWS + 1, disk: PREVIEW_DISK };
    const { table, warnings } = await runQuery(query, workspace);
    const head = { columns: table.fields, warnings, truncated: table.rowCount > PREVIEW_ROWS };
    yield* jsonPage(table, { limit: PREVIEW_ROWS }, head, workspace);
  },

  async *exportModel(input: { file: StoredObject; format: ModelFormat }, { objects }: TaskContext) {
    const { write } = FORMATS[input.format];
    const bytes = await readObject(objects, input.file);
    yield input.format === 'pipefit' ? bytes : await write(await openModelFile(bytes));
  },

  /** Leaves the result in the caller's own scratch folder. */
  async *query({ query, scratch }: { query: Query; scratch: string }, { workspace }: TaskContext) {
    yield await runQuery(query, { ...workspace, scratch });
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskPiece<Name extends TaskName> =
  ReturnType<(typeof TASKS)[Name]> extends AsyncGenerator<infer Piece> ? Piece : never;

let kept: { readonly key: string; readonly table: TableFile } | undefined;

/** Keeps the last table, so that paging through it checks, or fetches, its file only once. */
async function openKept(dataset: StoredRows, { objects, home }: TaskContext): Promise<TableFile> {
  if (kept?.key === dataset.parquet.key) return kept.table;
  if (kept?.table.path.startsWith(home)) await rm(kept.table.path);
  // The next one may fail to open.
  kept = undefined;
  kept = { key: dataset.parquet.key, table: await openTable(objects, dataset, home) };
  return kept.table;
}
