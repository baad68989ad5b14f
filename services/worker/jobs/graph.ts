import { portion } from '../../../engine/pipeline/fit.ts';
import { prepareVersion } from '../../domain/datasets/new-version.ts';
import { openTable } from '../../domain/datasets/open-table.ts';
import { addDatasetVersion, findDataset } from '../../domain/datasets/repository.ts';
import { analyseTable } from '../../domain/graphs/analyse-table.ts';
import type { GraphResult } from '../../domain/graphs/analyses.ts';
import type { Handler } from '../handler.ts';

/** DuckDB spills beyond this, which leaves room for the graph. Each of its threads needs a share. */
const SQL_BYTES = 640 * 2 ** 20;
const SQL_THREADS = 4;

export const graph: Handler<'graph'> = async (input, job) => {
  const { db, objects, jobId } = job;
  const workspace = {
    ...job.workspace,
    memoryBytes: Math.min(job.workspace.memoryBytes, SQL_BYTES),
    threads: Math.min(job.workspace.threads, SQL_THREADS),
  };
  const rows = await openTable(objects, await findDataset(db, input.edges), workspace.scratch);
  const { edgeCount, ...stored } = await analyseTable(rows, input, {
    ...portion(job, 0, 0.85),
    workspace,
  });

  job.progress(0.85, 'saving');
  const version = await prepareVersion({ ...job, workspace }, input.output, {
    ...stored,
    source: { type: 'job', jobId, datasets: [input.edges] },
  });
  return async (transaction): Promise<GraphResult> => ({
    ...(await addDatasetVersion(transaction, version)),
    edgeCount,
    skippedRows: rows.rowCount - edgeCount,
  });
};
