import { join } from 'node:path';
import { type DataType, type Field, isArrayType } from '../../../../engine/frame/field.ts';
import { pointerTo, quote } from '../../../../engine/validation/errors.ts';
import { suggest } from '../../../../engine/validation/nearest.ts';
import { sqlName } from '../../../platform/duckdb.ts';
import { Problem } from '../../problems.ts';
import { rowBytesOf } from '../parquet/write-query.ts';
import { scanOf, sqlType, type TableFile } from '../table-file.ts';
import { requestedType } from './cells/table-survey.ts';
import type { ReadContext } from './context.ts';
import { storeQuery } from './store-query.ts';
import { denseVector } from './stored-columns.ts';

/**
 * Holds a stored table to the option `types`. Readers of text have already done so; this casts the
 * columns of formats that bring their own types, and refuses a cast that would change a value.
 */
export async function applyTypes(table: TableFile, context: ReadContext): Promise<TableFile> {
  const { options, connection, workspace } = context;
  const names = table.fields.map(({ name }) => name);
  for (const name of Object.keys(options.types ?? {})) {
    if (names.includes(name)) continue;
    const detail = `The file has no column ${quote(name)}.${suggest(name, names)}`;
    throw Problem.at('invalid-request', pointerTo(['options', 'types', name]), detail);
  }
  const wanted = table.fields.map(({ name, type }) => requestedType(options, name) ?? type);
  if (table.fields.every(({ type }, i) => type === wanted[i])) return table;

  const from = scanOf(table);
  const values: string[] = [];
  for (const [i, field] of table.fields.entries()) {
    const column = sqlName(field.name);
    const { value, isChanged } = cast(field, wanted[i]);
    values.push(`${value} AS ${column}`);
    if (!isChanged) continue;
    const result = await connection.runAndReadAll(
      `SELECT ${column}::VARCHAR FROM ${from} WHERE ${isChanged} LIMIT 1`,
    );
    for (const [misfit] of result.getRows())
      throw cannotCast(field, wanted[i], `because of the value ${quote(misfit)}`);
  }
  const path = join(workspace.scratch, 'retyped.parquet');
  return (
    await storeQuery(connection, `SELECT ${values} FROM ${from}`, path, {
      rowBytes: rowBytesOf(table.fields),
    })
  ).table;
}

/** The SQL for a column in another type, and for whether that changes a row's value. */
function cast(field: Field, to: DataType): { value: string; isChanged?: string } {
  const { type: from } = field;
  const column = sqlName(field.name);
  if (from === to) return { value: column };
  const isNested = from === 'vector' || isArrayType(from);
  if (to === 'string') return { value: `${isNested ? `to_json(${column})` : column}::VARCHAR` };
  if (to === 'vector' && (from === 'array<double>' || from === 'array<long>')) {
    return { value: `CASE WHEN ${column} IS NOT NULL THEN ${denseVector(column)} END` };
  }
  if (to === 'vector' || from === 'vector' || isNested !== isArrayType(to)) {
    throw cannotCast(field, to, `because it is ${from}`);
  }
  const value = `TRY_CAST(${column} AS ${sqlType(to)})`;
  if (from !== 'string') {
    return {
      value,
      isChanged: `TRY_CAST(${value} AS ${sqlType(from)}) IS DISTINCT FROM ${column}`,
    };
  }
  // DuckDB rounds "2.5" to a whole number, and cuts the time off a date.
  const finer = to === 'long' ? 'DOUBLE' : sqlType(to === 'date' ? 'timestamp' : to);
  const isLost = `${value} IS NULL OR ${value} IS DISTINCT FROM TRY_CAST(${column} AS ${finer})`;
  return { value, isChanged: `${column} IS NOT NULL AND (${isLost})` };
}

function cannotCast({ name }: Field, to: DataType, reason: string): Problem {
  const detail = `Column ${quote(name)} cannot be read as ${to}, ${reason}. Choose another type, or convert it with SQL.`;
  return Problem.at('invalid-data', pointerTo(['options', 'types', name]), detail);
}
