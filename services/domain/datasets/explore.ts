import { z } from 'zod';
import { dataTypeSchema } from '../../../engine/frame/field.ts';
import { quote } from '../../../engine/validation/errors.ts';
import { type Content, JSON_TYPE } from '../content.ts';
import type { Database } from '../context.ts';
import { datasetRefSchema, namedBy } from '../names.ts';
import { offsetCursor, type PageQuery } from '../paging.ts';
import type { TableProcesses } from '../processes/table-processes.ts';
import type { CorrelationMethod, Correlations } from './correlations.ts';
import type { DatasetVersion } from './dataset.ts';
import { DOWNLOADS, type DownloadFormat } from './downloads/formats.ts';
import { findDataset } from './repository.ts';
import { queryProblem } from './sql/parse-query.ts';

/* Reading datasets while a caller waits. `stop` ends the work when the caller has gone. */

export interface Explorer {
  readonly db: Database;
  readonly tables: TableProcesses;
}

export const rowSchema = z.record(z.string(), z.unknown());

export async function pageOfRows(
  { db, tables }: Explorer,
  reference: string,
  query: PageQuery,
  stop: AbortSignal,
): Promise<Content> {
  const dataset = await findDataset(db, reference);
  const page = { dataset, offset: offsetCursor(query), limit: query.limit };
  return { contentType: JSON_TYPE, pieces: tables.stream('page', page, stop) };
}

export async function download(
  { db, tables }: Explorer,
  reference: string,
  format: DownloadFormat,
  stop: AbortSignal,
): Promise<Content> {
  const dataset = await findDataset(db, reference);
  return {
    contentType: DOWNLOADS[format].contentType,
    fileName: `${dataset.name}-${dataset.version}.${format}`,
    pieces: tables.stream('download', { dataset, format }, stop),
  };
}

export async function correlations(
  { db, tables }: Explorer,
  reference: string,
  asked: { method: CorrelationMethod; chosen?: readonly string[] },
  stop: AbortSignal,
): Promise<Correlations> {
  return tables.result(
    'correlations',
    { dataset: await findDataset(db, reference), ...asked },
    stop,
  );
}

export const previewSchema = z.object({
  columns: z.array(z.object({ name: z.string(), type: dataTypeSchema, size: z.int().optional() })),
  items: z.array(rowSchema),
  truncated: z.boolean().describe('Whether the query has more rows than these.'),
  warnings: z.array(z.string()),
});

export async function preview(
  explorer: Explorer,
  sql: string,
  stop: AbortSignal,
): Promise<Content> {
  const datasets = await datasetsIn(explorer, sql);
  return {
    contentType: JSON_TYPE,
    pieces: explorer.tables.stream('preview', { sql, datasets }, stop),
  };
}

/** Checks a query, and finds the version behind each of its references. */
export async function datasetsIn(
  { db, tables }: Explorer,
  sql: string,
): Promise<Map<string, DatasetVersion>> {
  const datasets = new Map<string, DatasetVersion>();
  for (const reference of await tables.result('references', { sql })) {
    if (!datasetRefSchema.safeParse(reference).success) {
      throw queryProblem(`${quote(reference)} is not a dataset, and a query reads only datasets.`);
    }
    datasets.set(reference, await namedBy('/sql', findDataset(db, reference)));
  }
  return datasets;
}
