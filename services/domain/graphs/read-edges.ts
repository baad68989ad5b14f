import type { Edges } from '../../../engine/graph/kernels.ts';
import type { AnalysisPlan } from '../../../engine/graph/plan.ts';
import { dataError, quote } from '../../../engine/validation/errors.ts';
import { scratchPath, sqlName, type Workspace, withDuckDb } from '../../platform/duckdb.ts';
import { readFrames } from '../datasets/frame-io.ts';
import { rowBytesOf, writeParquet } from '../datasets/parquet/write-query.ts';
import { scanOf, type TableFile } from '../datasets/table-file.ts';
import { endsOf, numbered } from './vertices.ts';

/** SQL that is true of a weight that an algorithm can use. */
function isUsable(weight: string): string {
  return `coalesce(isfinite(${weight}) AND ${weight} >= 0, false)`;
}

/** What follows FROM to read the edges as `source`, `target` and `weight`. */
function renamed(table: TableFile, plan: AnalysisPlan): string {
  const [source, target] = endsOf(plan);
  const weight = plan.weight ? sqlName(plan.weight.name) : '1';
  return `(SELECT ${source} AS source, ${target} AS target, ${weight}::DOUBLE AS weight FROM ${scanOf(table)})`;
}

/** Refuses the first row that has a null id or a bad weight. */
export async function checkEdges(
  table: TableFile,
  plan: AnalysisPlan,
  workspace: Workspace,
): Promise<void> {
  const query = `
    SELECT position, source IS NULL, target IS NULL, weight
    FROM (SELECT *, row_number() OVER () AS position FROM ${renamed(table, plan)})
    WHERE source IS NULL OR target IS NULL OR NOT ${isUsable('weight')} ORDER BY position LIMIT 1`;
  const [faulty] = await withDuckDb(workspace, async (connection) =>
    (await connection.runAndReadAll(query)).getRows(),
  );
  if (!faulty) return;
  const [row, lacksSource, lacksTarget, weight] = faulty;
  const end = lacksSource ? plan.source : lacksTarget && plan.target;
  const problem = end
    ? `${quote(end.name)} is null, and an edge needs both of its ends.`
    : `${quote(plan.weight?.name)} is ${weight}. A weight must be finite and not negative.`;
  const advice = 'Set onError to "skip" to leave out such rows.';
  throw dataError(`Row ${row}: Column ${problem} ${advice}`, ['onError']);
}

/** The edges that `checkEdges` would pass, between vertex numbers and in no set order. */
export async function readEdges(
  table: TableFile,
  vertices: TableFile,
  plan: AnalysisPlan,
  workspace: Workspace,
): Promise<Edges> {
  const withSources = await numberEnd(renamed(table, plan), 'source', vertices, workspace);
  const edges = await numberEnd(scanOf(withSources), 'target', vertices, workspace);
  const { rowCount } = edges;
  const [sources, targets] = [new Int32Array(rowCount), new Int32Array(rowCount)];
  const weights = plan.weight ? new Float64Array(rowCount) : null;
  const columns = ['source', 'target', ...(weights ? ['weight'] : [])];
  let done = 0;
  for await (const batch of readFrames(edges, workspace, { columns })) {
    sources.set(batch.numbers('source').values, done);
    targets.set(batch.numbers('target').values, done);
    weights?.set(batch.numbers('weight').values, done);
    done += batch.rowCount;
  }
  return { vertexCount: vertices.rowCount, sources, targets, weights };
}

const NUMBERED_FIELDS = [
  { name: 'source', type: 'long' },
  { name: 'target', type: 'long' },
  { name: 'weight', type: 'double' },
] as const;

/** One join at a time, as two would have to share the memory. */
async function numberEnd(
  edges: string,
  end: 'source' | 'target',
  vertices: TableFile,
  workspace: Workspace,
): Promise<TableFile> {
  const path = scratchPath(workspace, 'parquet');
  const query = `
    SELECT edge.* REPLACE (vertex.number AS ${end})
    FROM ${edges} AS edge JOIN ${numbered(vertices)} AS vertex ON edge.${end} = vertex.id
    WHERE ${isUsable('weight')}`;
  const rowCount = await withDuckDb(workspace, (connection) =>
    writeParquet(connection, query, path, rowBytesOf(NUMBERED_FIELDS)),
  );
  return { path, rowCount, fields: NUMBERED_FIELDS };
}
