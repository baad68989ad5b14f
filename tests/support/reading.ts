import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DuckDBConnection } from '@duckdb/node-api';
import type { ReadOptions } from '../../services/domain/datasets/reading/options.ts';
import { readTable } from '../../services/domain/datasets/reading/read-table.ts';
import type { StoredTable } from '../../services/domain/datasets/reading/store-query.ts';
import { Problem } from '../../services/domain/problems.ts';
import { sqlName, sqlText, type Workspace, withDuckDb } from '../../services/platform/duckdb.ts';

export type Content = string | Uint8Array;
/** One file, or several by name. */
export type Upload = Content | Record<string, Content>;

/** A stored table as plain values. Dates are text, and a long is a bigint only past 2^53. */
export interface Seen {
  /** In column order. A vector's type has its size, as in `vector(3)`. */
  readonly types: [name: string, type: string][];
  readonly columns: Record<string, unknown[]>;
  readonly warnings: string[];
}

export async function inWorkspace<T>(work: (workspace: Workspace) => Promise<T>): Promise<T> {
  const scratch = await mkdtemp(join(tmpdir(), 'pipefit-reading-'));
  try {
    return await work({ scratch, threads: 2, memoryBytes: 2 ** 29 });
  } finally {
    await rm(scratch, { recursive: true });
  }
}

export async function saveUpload(
  upload: Upload,
  scratch: string,
): Promise<{ path: string; name: string; bytes: number }[]> {
  const named =
    typeof upload === 'string' || upload instanceof Uint8Array ? { data: upload } : upload;
  await mkdir(join(scratch, 'sent'));
  return Promise.all(
    Object.entries(named).map(async ([name, content], i) => {
      const path = join(scratch, 'sent', `${i}`);
      await writeFile(path, content);
      return { path, name, bytes: Buffer.byteLength(content) };
    }),
  );
}

export function read(upload: Upload, options: ReadOptions = {}): Promise<Seen> {
  return inWorkspace(async (workspace) => {
    const stored = await readTable(await saveUpload(upload, workspace.scratch), options, workspace);
    return withDuckDb(workspace, (connection) => see(connection, stored));
  });
}

/** The problem that reading ends in. */
export async function refusal(upload: Upload, options: ReadOptions = {}): Promise<Problem> {
  const outcome = await read(upload, options).catch((error: unknown) => error);
  const problem = Problem.from(outcome);
  if (problem) return problem;
  throw outcome instanceof Error ? outcome : new Error(`It was read: ${JSON.stringify(outcome)}`);
}

export async function see(
  connection: DuckDBConnection,
  { table, warnings }: StoredTable,
): Promise<Seen> {
  const values = table.fields.map(({ name, type }) =>
    /date|timestamp/.test(type) ? `${sqlName(name)}::VARCHAR` : sqlName(name),
  );
  const result = await connection.runAndReadAll(`SELECT ${values} FROM ${sqlText(table.path)}`);
  if (result.currentRowCount !== table.rowCount) throw new Error('The row count is wrong');
  const columns = result.getColumnsJS();
  return {
    types: table.fields.map(({ name, type, size }) => [
      name,
      size === undefined ? type : `${type}(${size})`,
    ]),
    columns: Object.fromEntries(table.fields.map(({ name }, i) => [name, columns[i]?.map(plain)])),
    warnings,
  };
}

function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** The Parquet file that DuckDB writes for a query. */
export function parquetOf(query: string): Promise<Buffer> {
  return inWorkspace((workspace) =>
    withDuckDb(workspace, async (connection) => {
      const path = join(workspace.scratch, 'made.parquet');
      await connection.run(`COPY (${query}) TO ${sqlText(path)}`);
      return readFile(path);
    }),
  );
}
