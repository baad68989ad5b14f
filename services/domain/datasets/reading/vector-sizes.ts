import type { DuckDBConnection } from '@duckdb/node-api';
import type { Field } from '../../../../engine/frame/field.ts';
import { quote } from '../../../../engine/validation/errors.ts';
import { sqlName } from '../../../platform/duckdb.ts';
import { Problem } from '../../problems.ts';
import { scanOf } from '../table-file.ts';

const SIZE = `CASE WHEN v.type = 1 THEN len(v."values") ELSE v.size END`;
const WELL_FORMED = `len(v."values") = list_count(v."values") AND (v.type = 1 OR (
  v.size >= 0 AND len(v.indices) = len(v."values") AND list_unique(v.indices) = len(v.indices)
  AND v.indices = list_sort(v.indices)
  AND (len(v.indices) = 0 OR (v.indices[1] >= 0 AND v.indices[-1] < v.size))))`;

/** Gives each vector field the size that it has in the file, after checking every vector. */
export async function withVectorSizes(
  connection: DuckDBConnection,
  path: string,
  fields: readonly Field[],
): Promise<Field[]> {
  const sized: Field[] = [];
  for (const field of fields) {
    if (field.type !== 'vector') sized.push(field);
    else sized.push({ ...field, size: await vectorSize(connection, path, field.name) });
  }
  return sized;
}

async function vectorSize(
  connection: DuckDBConnection,
  path: string,
  name: string,
): Promise<number> {
  const result = await connection.runAndReadAll(`
    SELECT min(${SIZE}), max(${SIZE}), count(*) FILTER ((${WELL_FORMED}) IS NOT TRUE)
    FROM (SELECT ${sqlName(name)} AS v FROM ${scanOf({ path })})
    WHERE v IS NOT NULL`);
  const [smallest, largest, malformed] = result.getRows()[0].map(Number);
  if (malformed > 0) {
    throw new Problem(
      'invalid-data',
      `Column ${quote(name)} has a malformed vector. No entry may be null, and a sparse vector needs one value for each index, with indices that rise and stay below its size.`,
    );
  }
  if (smallest !== largest) {
    throw new Problem(
      'invalid-data',
      `Column ${quote(name)} has vectors of size ${smallest} and of size ${largest}. The vectors of a column must have one size.`,
    );
  }
  return largest;
}
