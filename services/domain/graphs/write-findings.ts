import { numberColumn } from '../../../engine/frame/column.ts';
import type { Field } from '../../../engine/frame/field.ts';
import { Frame } from '../../../engine/frame/frame.ts';
import type { ResultColumn } from '../../../engine/graph/algorithm.ts';
import { scratchPath, sqlName, type Workspace, withDuckDb } from '../../platform/duckdb.ts';
import { rowsPerBatch, writeFrames } from '../datasets/frame-io.ts';
import { rowBytesOf, writeParquet } from '../datasets/parquet/write-query.ts';
import { distinctNames } from '../datasets/reading/column-names.ts';
import type { StoredTable } from '../datasets/reading/store-query.ts';
import { scanOf, sqlType, type TableFile } from '../datasets/table-file.ts';
import { numbered } from './vertices.ts';

/** An algorithm's columns on disk, as doubles named `c0`, `c1` and so on. */
export interface SavedColumns {
  readonly values: TableFile;
  readonly columns: readonly Omit<ResultColumn, 'values'>[];
}

export async function saveColumns(
  columns: readonly ResultColumn[],
  workspace: Workspace,
): Promise<SavedColumns> {
  const fields = columns.map((_, k): Field => ({ name: `c${k}`, type: 'double' }));
  const batch = rowsPerBatch(fields);
  function* batches(): Iterable<Frame> {
    const count = columns[0].values.length;
    for (let start = 0; start < count; start += batch) {
      const end = Math.min(start + batch, count);
      const parts = columns.map(({ values }, k) => ({
        field: fields[k],
        column: numberColumn(new Float64Array(values.subarray(start, end))),
      }));
      yield Frame.of(end - start, parts);
    }
  }
  return {
    values: await writeFrames(fields, batches(), workspace),
    columns: columns.map(({ name, type }) => ({ name, type })),
  };
}

/** One row for each vertex, by ascending id, with ids in place of vertex numbers. */
export async function joinIds(
  vertices: TableFile,
  { values, columns }: SavedColumns,
  workspace: Workspace,
): Promise<StoredTable> {
  const [id] = vertices.fields;
  const { names, warnings } = distinctNames([id.name, ...columns.map(({ name }) => name)]);
  const types = [id.type, ...columns.map(({ type }) => (type === 'vertex' ? id.type : type))];
  const fields = names.map((name, i): Field => ({ name, type: types[i] }));
  const cells = columns.map(({ type }, k) =>
    type === 'vertex' ? `named${k}.id` : `nullif(c${k}, 'NaN'::DOUBLE)::${sqlType(type)}`,
  );
  const joins = columns.flatMap(({ type }, k) =>
    type === 'vertex'
      ? [`JOIN ${numbered(vertices)} AS named${k} ON named${k}.number = c${k}::BIGINT`]
      : [],
  );
  const query = `
    SELECT ${['own.id', ...cells].map((cell, i) => `${cell} AS ${sqlName(names[i])}`).join(', ')}
    FROM ${numbered(vertices)} AS own POSITIONAL JOIN ${scanOf(values)}
    ${joins.length > 0 ? `${joins.join(' ')} ORDER BY own.number` : ''}`;
  const path = scratchPath(workspace, 'parquet');
  const rowCount = await withDuckDb(workspace, (connection) =>
    writeParquet(connection, query, path, rowBytesOf(fields)),
  );
  return { table: { path, rowCount, fields }, warnings };
}
