import type { DuckDBConnection } from '@duckdb/node-api';
import type { Field } from '../../../../engine/frame/field.ts';
import { sqlText } from '../../../platform/duckdb.ts';

/** What DuckDB holds in memory for a value, besides the characters of a long text. */
const BYTES_PER_VALUE = 16;
/** A wider vector is most likely sparse. */
const WIDEST_DENSE = 1024;

/** About how much memory a row takes, going by its types alone. */
export function rowBytesOf(fields: readonly Field[]): number {
  return fields.reduce(
    (sum, { size = 0 }) => sum + BYTES_PER_VALUE + 8 * Math.min(size, WIDEST_DENSE),
    0,
  );
}

const ROW_GROUP_BYTES = 32 * 2 ** 20;
const FEWEST_ROWS = 2048;
const MOST_ROWS = 122_880;

/**
 * Writes a query's rows to a Parquet file, in order, and returns how many there were. Each thread
 * holds a row group in memory, so the wider the rows are, the fewer go in a group.
 */
export async function writeParquet(
  connection: DuckDBConnection,
  query: string,
  path: string,
  rowBytes: number,
): Promise<number> {
  const rows = Math.min(MOST_ROWS, Math.max(FEWEST_ROWS, Math.floor(ROW_GROUP_BYTES / rowBytes)));
  const result = await connection.run(
    `COPY (${query}) TO ${sqlText(path)} (FORMAT parquet, ROW_GROUP_SIZE ${rows})`,
  );
  return result.rowsChanged;
}
