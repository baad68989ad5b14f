import { type AnalysisPlan, planAnalysis } from '../../../engine/graph/plan.ts';
import { quote, within } from '../../../engine/validation/errors.ts';
import type { DatasetWork } from '../datasets/new-version.ts';
import type { StoredTable } from '../datasets/reading/store-query.ts';
import type { TableFile } from '../datasets/table-file.ts';
import { reclaimNativeMemory } from '../memory.ts';
import { counted } from '../wording.ts';
import type { GraphRequest } from './analyses.ts';
import { checkEdges, readEdges } from './read-edges.ts';
import { findNamed, listVertices } from './vertices.ts';
import { joinIds, type SavedColumns, saveColumns } from './write-findings.ts';

type Work = Pick<DatasetWork, 'workspace' | 'progress'>;

export interface AnalysedTable extends StoredTable {
  readonly edgeCount: number;
}

/** A table of vertices and their results, from a table of edges. */
export async function analyseTable(
  table: TableFile,
  request: Omit<GraphRequest, 'edges' | 'output'>,
  work: Work,
): Promise<AnalysedTable> {
  const { workspace, progress } = work;
  const plan = planAnalysis(request, table.fields);
  if (request.onError === 'fail') await checkEdges(table, plan, workspace);
  progress(0.05, 'listing the vertices');
  const vertices = await listVertices(table, plan, workspace);
  await reclaimNativeMemory();
  const { saved, edgeCount, warnings } = await runAlgorithm(table, vertices, plan, work);
  await reclaimNativeMemory();
  const joined = await joinIds(vertices, saved, workspace);
  await reclaimNativeMemory();
  return {
    table: joined.table,
    edgeCount,
    warnings: [
      ...readingWarnings(plan, table.rowCount - edgeCount),
      ...warnings,
      ...joined.warnings,
    ],
  };
}

/** The edges and the results are in memory only while this runs. */
async function runAlgorithm(
  table: TableFile,
  vertices: TableFile,
  plan: AnalysisPlan,
  { workspace, progress }: Work,
): Promise<{ saved: SavedColumns; edgeCount: number; warnings: readonly string[] }> {
  const { algorithm, params } = plan;
  const named = await findNamed(vertices, plan, workspace);
  progress(0.25, 'reading the edges');
  const edges = await readEdges(table, vertices, plan, workspace);
  await reclaimNativeMemory();
  progress(0.5, `running ${algorithm.type}`);
  const { columns, warnings = [] } = within(['algorithm'], () =>
    algorithm.run(params, edges, named),
  );
  progress(0.9, 'writing the results');
  return {
    edgeCount: edges.sources.length,
    saved: await saveColumns(columns, workspace),
    warnings,
  };
}

function readingWarnings({ source, target }: AnalysisPlan, skipped: number): string[] {
  const mixed = `Only one of ${quote(source.name)} and ${quote(target.name)} holds text, so all ids were read as text.`;
  const leftOut = `Left out ${counted(skipped, 'row')} with a null id or a bad weight.`;
  return [...(source.type === target.type ? [] : [mixed]), ...(skipped > 0 ? [leftOut] : [])];
}
