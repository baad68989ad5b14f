import { quote } from '../../../../engine/validation/errors.ts';
import { sqlText } from '../../../platform/duckdb.ts';
import { Problem } from '../../problems.ts';
import { listed } from '../../wording.ts';
import { noRows } from './cells/choose-columns.ts';
import { checkWidth } from './column-names.ts';
import type { Part, ReadContext } from './context.ts';
import type { StoredTable } from './store-query.ts';
import { storeSource } from './store-source.ts';

/** Reads Parquet parts, matching their columns by name. */
export async function readParquet(context: ReadContext): Promise<StoredTable> {
  const { parts, connection } = context;
  const query = async (sql: string): Promise<string[][]> =>
    (await connection.runAndReadAll(sql)).getRows().map((row) => row.map(String));
  const scan = (files: readonly Part[]): string =>
    `read_parquet([${files.map(({ path }) => sqlText(path))}], union_by_name = true, hive_partitioning = false)`;

  const schemas: Map<string, string>[] = [];
  for (const part of parts) {
    const columns = await query(`DESCRIBE FROM ${scan([part])}`).catch((error) =>
      refuse(error, [part]),
    );
    checkWidth(columns.length);
    schemas.push(new Map(columns.map(([name, type]) => [name, type])));
  }
  const columns = await query(`DESCRIBE FROM ${scan(parts)}`).catch((error) =>
    refuse(error, parts),
  );
  const uneven = columns.filter(([name, type]) =>
    schemas.some((schema) => schema.get(name) !== type),
  );
  const warning = `Some parts lack these columns, or have them in another type: ${listed(uneven.map(([name, type]) => `${quote(name)} (read as ${type})`))}.`;

  // Pages are encoded, but their size still tells rows of long texts and vectors from short ones.
  const [[rowBytes]] = await query(`
    SELECT coalesce(max(row_group_bytes / greatest(row_group_num_rows, 1)), 0)
    FROM parquet_metadata([${parts.map(({ path }) => sqlText(path))}])`);
  context.progress(0.1, 'reading rows');
  const source = {
    from: `${scan(parts)} AS parts(${columns.map((_, i) => `c${i}`)})`,
    partIndex: 'file_index',
    columns: columns.map(([name], i) => ({ name, value: `c${i}` })),
    rowBytes: Number(rowBytes),
  };
  const { table, warnings } = await storeSource(source, context).catch((error) =>
    refuse(error, parts),
  );
  if (table.rowCount === 0) throw noRows(true);
  return { table, warnings: uneven.length > 0 ? [warning, ...warnings] : warnings };
}

/** DuckDB has no error of its own for a damaged file, so all but a lack of room is taken for one. */
function refuse(error: Error, parts: readonly Part[]): never {
  if (error instanceof Problem || /^Out of Memory|No space left/.test(error.message)) throw error;
  const cause = parts.reduce(
    (text, { path, name }) => text.replaceAll(path, name),
    error.message.split('\n')[0],
  );
  const subject = parts.length === 1 ? `file ${quote(parts[0].name)}` : 'files';
  throw new Problem('unreadable-file', `The Parquet ${subject} cannot be read: ${cause}`);
}
