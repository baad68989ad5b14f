import type { AnalysisPlan } from '../../../engine/graph/plan.ts';
import { dataError, quote } from '../../../engine/validation/errors.ts';
import { scratchPath, sqlName, type Workspace, withDuckDb } from '../../platform/duckdb.ts';
import { rowBytesOf, writeParquet } from '../datasets/parquet/write-query.ts';
import { scanOf, sqlType, type TableFile } from '../datasets/table-file.ts';

/*
 * Ids stay in DuckDB, which spills to disk, and the engine sees only vertex numbers. So an
 * analysis needs the same memory for long texts as for small integers.
 */

/** SQL for the ids at the two ends of an edge. */
export function endsOf({ source, target, idType }: AnalysisPlan): string[] {
  return [source, target].map(({ name }) => `${sqlName(name)}::${sqlType(idType)}`);
}

/** Each `id` that the edges have, ascending. A vertex's number is its position here. */
export async function listVertices(
  edges: TableFile,
  plan: AnalysisPlan,
  workspace: Workspace,
): Promise<TableFile> {
  const fields = [{ name: 'id', type: plan.idType }];
  const path = scratchPath(workspace, 'parquet');
  const ends = endsOf(plan).map((end) => `SELECT ${end} AS id FROM ${scanOf(edges)}`);
  const query = `FROM (${ends.join(' UNION ')}) WHERE id IS NOT NULL ORDER BY id`;
  const rowCount = await withDuckDb(workspace, (connection) =>
    writeParquet(connection, query, path, rowBytesOf(fields)),
  );
  return { path, rowCount, fields };
}

/** What follows FROM to read each vertex's `id` and `number`. */
export function numbered(vertices: TableFile): string {
  return `(SELECT id, file_row_number AS number FROM ${scanOf(vertices)})`;
}

/** The numbers of the vertices that the params name. */
export async function findNamed(
  vertices: TableFile,
  { named, idType }: AnalysisPlan,
  workspace: Workspace,
): Promise<Int32Array> {
  if (named.length === 0) return new Int32Array(0);
  const wanted = named.map((_, i) => `(${i}, $${i + 1}::VARCHAR::${sqlType(idType)})`);
  const query = `
    SELECT place, number::INTEGER FROM (VALUES ${wanted.join(', ')}) AS wanted(place, id)
    JOIN ${numbered(vertices)} USING (id)`;
  const ids = named.map(({ id }) => id);
  const found = await withDuckDb(
    workspace,
    async (connection) =>
      new Map((await connection.runAndReadAll(query, ids)).getRows() as [number, number][]),
  );
  return Int32Array.from(named, ({ id, path }, i) => {
    const number = found.get(i);
    if (number === undefined) throw dataError(`No edge has the vertex ${quote(id)}.`, path);
    return number;
  });
}
