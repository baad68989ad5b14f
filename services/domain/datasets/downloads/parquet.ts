import { createReadStream } from 'node:fs';
import { type DataType, isArrayType, itemType } from '../../../../engine/frame/field.ts';
import type { Json } from '../../../../engine/frame/json.ts';
import {
  scratchPath,
  sqlName,
  sqlText,
  type Workspace,
  withDuckDb,
} from '../../../platform/duckdb.ts';
import { scanOf, sqlType, type TableFile } from '../table-file.ts';

export async function* parquet(table: TableFile, workspace: Workspace): AsyncGenerator<Buffer> {
  yield* createReadStream(await sparkParquet(table, workspace), { highWaterMark: 2 ** 20 });
}

/** The path of the table's Parquet as Spark reads it. Most tables are stored that way already. */
export async function sparkParquet(table: TableFile, workspace: Workspace): Promise<string> {
  const isPlain = !table.fields.some(({ type }) => type === 'vector' || type.includes('timestamp'));
  return isPlain ? table.path : rewrite(table, workspace);
}

/** Marks times as UTC, and adds the schema that tells Spark a vector from a struct. */
async function rewrite(table: TableFile, workspace: Workspace): Promise<string> {
  const path = scratchPath(workspace, 'parquet');
  const columns = table.fields.map(({ name, type }) => {
    const written = sqlType(type).replace('TIMESTAMP', 'TIMESTAMPTZ');
    return `CAST(${sqlName(name)} AS ${written}) AS ${sqlName(name)}`;
  });
  const schema = struct(table.fields.map(({ name, type }) => [name, sparkType(type), true]));
  await withDuckDb(workspace, (connection) =>
    connection.run(`
      COPY (SELECT ${columns} FROM ${scanOf(table)}) TO ${sqlText(path)} (FORMAT parquet,
        KV_METADATA {'org.apache.spark.sql.parquet.row.metadata': ${sqlText(JSON.stringify(schema))}})`),
  );
  return path;
}

function struct(fields: readonly [name: string, type: Json, nullable: boolean][]): Json {
  return {
    type: 'struct',
    fields: fields.map(([name, type, nullable]) => ({ name, type, nullable, metadata: {} })),
  };
}

function array(elementType: string, containsNull: boolean): Json {
  return { type: 'array', elementType, containsNull };
}

/** Our scalar types have Spark's names. */
function sparkType(type: DataType): Json {
  if (type !== 'vector') return isArrayType(type) ? array(itemType(type), true) : type;
  return {
    type: 'udt',
    class: 'org.apache.spark.ml.linalg.VectorUDT',
    pyClass: 'pyspark.ml.linalg.VectorUDT',
    sqlType: struct([
      ['type', 'byte', false],
      ['size', 'integer', true],
      ['indices', array('integer', false), true],
      ['values', array('double', false), true],
    ]),
  };
}
