import { numberColumn } from '../../../engine/frame/column.ts';
import { Frame } from '../../../engine/frame/frame.ts';
import type { Seed } from '../../../engine/frame/random.ts';
import { randomSplit } from '../../../engine/frame/random-split.ts';
import { scratchPath, type Workspace, withDuckDb } from '../../platform/duckdb.ts';
import { readFrame, writeFrame } from './frame-io.ts';
import { rowBytesOf, writeParquet } from './parquet/write-query.ts';
import { scanOf, type TableFile } from './table-file.ts';

/** Spark's `randomSplit`: the same rows in each part, in the same order. */
export async function splitTable(
  table: TableFile,
  { weights, seed }: { weights: readonly number[]; seed: Seed },
  workspace: Workspace,
): Promise<TableFile[]> {
  const parts = randomSplit(await readFrame(table, workspace), weights, seed);
  const plan = await writeFrame(placesOf(parts, table.rowCount), workspace);
  // The engine chooses the rows and DuckDB copies them, so each value keeps its stored form.
  return withDuckDb(workspace, async (connection) => {
    const tables: TableFile[] = [];
    for (const part of parts.keys()) {
      const path = scratchPath(workspace, 'parquet');
      const query = `
        SELECT data.* FROM ${scanOf(table)} AS data POSITIONAL JOIN ${scanOf(plan)} AS plan
        WHERE plan.part = ${part} ORDER BY plan.place`;
      const rowCount = await writeParquet(connection, query, path, rowBytesOf(table.fields));
      tables.push({ path, rowCount, fields: table.fields });
    }
    return tables;
  });
}

/** For each row of the table, its part and its place there. */
function placesOf(parts: readonly Int32Array[], rowCount: number): Frame {
  const part = new Float64Array(rowCount).fill(-1);
  const place = new Float64Array(rowCount);
  parts.forEach((rows, k) => {
    rows.forEach((row, i) => {
      part[row] = k;
      place[row] = i;
    });
  });
  return Frame.of(rowCount, [
    { field: { name: 'part', type: 'double' }, column: numberColumn(part) },
    { field: { name: 'place', type: 'double' }, column: numberColumn(place) },
  ]);
}
