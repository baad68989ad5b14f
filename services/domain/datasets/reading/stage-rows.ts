import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { type Field, isArrayType } from '../../../../engine/frame/field.ts';
import { sqlText, type Workspace } from '../../../platform/duckdb.ts';
import { sqlType } from '../table-file.ts';
import type { Source } from './store-source.ts';

/** A row of values as text that DuckDB casts without loss. Arrays and vectors are JSON. */
export interface StagedRow {
  readonly part: number;
  readonly values: readonly (string | null)[];
}

const isNested = ({ type }: Field): boolean => type === 'vector' || isArrayType(type);

const SMALLEST_BUFFER = 2 ** 22;

/** The SQL that reads a CSV file in a known form, with nothing left for DuckDB to guess. */
function readCsvSql(
  path: string,
  sqlTypes: readonly string[],
  longestLine: number,
  settings: string,
): string {
  const columns = sqlTypes.map((type, i) => `c${i}: ${sqlText(type)}`);
  const buffer = Math.max(SMALLEST_BUFFER, 2 * longestLine);
  return `read_csv(${sqlText(path)}, columns = {${columns}}, auto_detect = false,
    hive_partitioning = false, compression = 'none', quote = '"', escape = '"',
    max_line_size = ${buffer / 2}, buffer_size = ${buffer}, ${settings})`;
}

/** Hands rows to DuckDB through a CSV file, which is faster than a call for each value. */
export async function stageRows(
  fields: readonly Field[],
  batches: AsyncIterable<readonly StagedRow[]>,
  { scratch }: Workspace,
): Promise<Source> {
  const path = join(scratch, 'staged.csv');
  const isQuoted = fields.map((field) => field.type === 'string' || isNested(field));
  let [rowCount, length, longest] = [0, 0, 0];
  const file = await open(path, 'w');
  try {
    for await (const rows of batches) {
      let text = '';
      for (const { part, values } of rows) {
        const line = `${part},${values.map((value, i) => (value !== null && isQuoted[i] ? `"${value.replaceAll('"', '""')}"` : value)).join(',')}\n`;
        longest = Math.max(longest, line.length);
        text += line;
      }
      rowCount += rows.length;
      length += text.length;
      await file.appendFile(text);
    }
  } finally {
    await file.close();
  }
  const types = fields.map((field) => (isNested(field) ? 'JSON' : sqlType(field.type)));
  // A character takes at most three bytes. Threads find their first row by a line end, so one
  // thread reads the file: a line end may be inside a value.
  const settings = String.raw`header = false, delim = ',', new_line = '\n', allow_quoted_nulls = false, parallel = false`;
  return {
    from: readCsvSql(path, ['INTEGER', ...types], 3 * longest, settings),
    partIndex: 'c0',
    columns: fields.map(({ name, type }, i) => ({
      name,
      value: `CAST(c${i + 1} AS ${sqlType(type)})`,
    })),
    rowBytes: length / rowCount,
  };
}
