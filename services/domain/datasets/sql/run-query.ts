import { statSync } from 'node:fs';
import type { DuckDBConnection } from '@duckdb/node-api';
import {
  scratchPath,
  sqlName,
  sqlText,
  type Workspace,
  withDuckDb,
} from '../../../platform/duckdb.ts';
import type { Limit } from '../../../platform/limits.ts';
import { Problem } from '../../problems.ts';
import { type StoredTable, storeQuery } from '../reading/store-query.ts';
import { scanOf, type TableFile } from '../table-file.ts';
import { dialectHint } from './dialect-hints.ts';
import { parseQuery, queryProblem } from './parse-query.ts';

export interface Query {
  readonly sql: string;
  /** The table behind each of its references. */
  readonly tables: ReadonlyMap<string, TableFile>;
  readonly maxRows?: number;
  /** For the result, and as much again for what spills from memory. */
  readonly disk: Limit;
}

const WATCH_EVERY_MS = 100;

/** Stores a user's query. The database can open its tables, its result and nothing else. */
export function runQuery(query: Query, workspace: Workspace): Promise<StoredTable> {
  const { tables, maxRows, disk } = query;
  const result = scratchPath(workspace, 'parquet');
  const paths = [result, ...Array.from(tables.values(), ({ path }) => path)];
  return withDuckDb(workspace, async (connection) => {
    const { sql } = await parseQuery(connection, query.sql);
    for (const [reference, table] of tables) {
      await connection.run(`CREATE VIEW ${sqlName(reference)} AS FROM ${scanOf(table)}`);
    }
    await connection.run(`
      SET max_temp_directory_size = '${disk.most}B';
      SET allowed_paths = [${paths.map(sqlText)}];
      SET enable_external_access = false;
      SET lock_configuration = true`);
    await check(connection, sql).catch((error) => {
      throw explained(error, paths, { withExcerpt: true, hint: dialectHint(sql, error.message) });
    });
    const isTooLarge = (): boolean =>
      (statSync(result, { throwIfNoEntry: false })?.size ?? 0) > disk.most;
    const watch = setInterval(() => isTooLarge() && connection.interrupt(), WATCH_EVERY_MS);
    try {
      return await storeQuery(connection, sql, result, { maxRows });
    } catch (error) {
      if (!/INTERRUPT/.test(String(error)))
        throw explained(error as Error, paths, { withExcerpt: false });
      const detail = `The result is larger than ${disk.wording}.`;
      throw Problem.at('too-costly', '/sql', detail);
    } finally {
      clearInterval(watch);
    }
  });
}

/** Binds the query as it was written, so that an error points into the user's own lines. */
async function check(connection: DuckDBConnection, sql: string): Promise<void> {
  (await connection.prepare(sql)).destroySync();
}

const LONGEST_MESSAGE = 2000;

function explained(
  error: Error,
  paths: string[],
  { withExcerpt, hint = '' }: { withExcerpt: boolean; hint?: string },
): Error {
  if (error instanceof Problem || /^IO Error/.test(error.message)) return error;
  if (error.message.includes('Out of Memory Error')) {
    const detail =
      'The query needs more memory than it may use (PIPEFIT_JOB_MEMORY_MB). Filter or aggregate earlier.';
    return Problem.at('too-costly', '/sql', detail);
  }
  let message = error.message.replace(/^Failed to \w+ statements?: /, '');
  if (!withExcerpt) message = message.split('\n\nLINE ')[0];
  for (const path of paths) message = message.replaceAll(path, 'dataset');
  return queryProblem(hint + message.slice(0, LONGEST_MESSAGE));
}
