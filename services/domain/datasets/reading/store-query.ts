import type { DuckDBConnection } from '@duckdb/node-api';
import { quote } from '../../../../engine/validation/errors.ts';
import { sqlName } from '../../../platform/duckdb.ts';
import { rowBytesOf, writeParquet } from '../parquet/write-query.ts';
import type { Summaries } from '../profiling/number-summary.ts';
import type { TableFile } from '../table-file.ts';
import { checkWidth, distinctNames } from './column-names.ts';
import { type StoredColumn, storedColumns } from './stored-columns.ts';
import { withVectorSizes } from './vector-sizes.ts';

/** A table, and what its user should know about how it was made. */
export interface StoredTable {
  readonly table: TableFile;
  readonly warnings: string[];
  /** From a reader that had the values in hand, which spares the profile reading them again. */
  readonly summaries?: Summaries;
}

/**
 * Runs one SELECT (with no closing semicolon) once, and stores its rows at `path` with each column
 * in the nearest of our types. DuckDB's own errors pass through. `rowBytes` is the size of a row,
 * where it is known.
 */
export async function storeQuery(
  connection: DuckDBConnection,
  query: string,
  path: string,
  { rowBytes = 0, maxRows }: { rowBytes?: number; maxRows?: number } = {},
): Promise<StoredTable> {
  const { planned, aliases } = await planColumns(connection, query);
  // Only a preview has `maxRows`. It is not kept, so it may be as wide as what it reads.
  if (maxRows === undefined) checkWidth(planned.length);
  const all = `(\n${query}\n) AS result(${aliases})`;
  const { source, columns } = await settle(connection, {
    source: maxRows === undefined ? all : `(FROM ${all} LIMIT ${maxRows})`,
    columns: planned,
  });

  const { names, warnings } = distinctNames(columns.map(({ name }) => name));
  const fields = columns.map(({ type }, i) => ({ name: names[i], type }));
  const values = columns.map(({ value }, i) => `${value} AS ${sqlName(names[i])}`);
  const rowCount = await writeParquet(
    connection,
    `SELECT ${values} FROM ${source}`,
    path,
    rowBytes + rowBytesOf(fields),
  );
  for (const [i, { warning }] of columns.entries()) {
    if (warning) warnings.push(`Column ${quote(names[i])} ${warning}`);
  }
  return {
    table: { path, rowCount, fields: await withVectorSizes(connection, path, fields) },
    warnings,
  };
}

/** Columns are read by position, under aliases, because their names may clash. */
async function planColumns(
  connection: DuckDBConnection,
  query: string,
): Promise<{ planned: StoredColumn[]; aliases: string[] }> {
  const statement = await connection.prepare(query);
  try {
    const aliases = Array.from({ length: statement.columnCount }, (_, i) => `c${i}`);
    const planned = aliases.flatMap((alias, i) =>
      storedColumns(statement.columnName(i), alias, statement.columnType(i)),
    );
    return { planned, aliases };
  } finally {
    statement.destroySync();
  }
}

interface Plan {
  readonly source: string;
  readonly columns: readonly StoredColumn[];
}

/**
 * Chooses the storage of the columns where it depends on the values. Both forms are kept in a
 * temporary table meanwhile, since a query may not give the same rows twice.
 */
async function settle(connection: DuckDBConnection, plan: Plan): Promise<Plan> {
  if (!plan.columns.some(({ unless }) => unless)) return plan;
  const source = '"rows to store"';
  const forms = plan.columns.map(({ value, unless }, i) =>
    unless
      ? `TRY(${value}) AS usual${i}, ${unless.value} AS other${i}, ${unless.when} AS needs${i}`
      : `${value} AS usual${i}`,
  );
  await connection.run(
    `CREATE OR REPLACE TEMP TABLE ${source} AS SELECT ${forms} FROM ${plan.source}`,
  );
  const tests = plan.columns.map(({ unless }, i) => (unless ? `bool_or(needs${i})` : 'false'));
  const [needs] = (await connection.runAndReadAll(`SELECT ${tests} FROM ${source}`)).getRows();
  const columns = plan.columns.map((column, i) =>
    needs[i]
      ? { ...column, ...column.unless, value: `other${i}` }
      : { ...column, value: `usual${i}` },
  );
  return { source, columns };
}
