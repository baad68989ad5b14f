import type { Database, Platform } from '../context.ts';
import type { Job } from '../jobs/job.ts';
import { type Origin, submitJob } from '../jobs/submit.ts';
import { fixedReference, namedBy } from '../names.ts';
import { Problem } from '../problems.ts';
import type { DatasetVersion } from './dataset.ts';
import { datasetsIn, type Explorer } from './explore.ts';
import { noRows } from './reading/cells/choose-columns.ts';
import { findDataset, lookUpDataset } from './repository.ts';
import type { DatasetOptions, DatasetRequest, SplitRequest } from './requests.ts';
import { type IngestInput, type OriginalFile, originalsOf } from './source.ts';
import { parseAddress } from './sources/address.ts';

/* The jobs that make dataset versions. What can be checked without reading a row is checked here. */

export interface Upload {
  readonly name: string;
  readonly files: readonly OriginalFile[];
  readonly options: DatasetOptions;
}

export async function submitUpload(
  platform: Platform,
  upload: Upload,
  origin: Origin,
): Promise<Job> {
  const { name, files } = upload;
  const { append, ...options } = upload.options;
  const uploads = files.map(({ object }) => object);
  if (uploads.every(({ size }) => size === 0)) throw noRows(false);
  const request = { ...upload, files: uploads.map(({ sha256 }) => sha256) };
  const input = { name, append, source: { type: 'upload', files, options } } as const;
  const datasetIds = await heldBy(platform.db, input, []);
  return submitJob(
    platform,
    { kind: 'ingest', subject: name, input, request, uploads, datasetIds },
    origin,
  );
}

/** Rows in a request are stored as a file first, and come here as an upload. */
type IndirectRequest = Exclude<DatasetRequest, { rows: unknown }>;

export async function submitDataset(
  context: Platform & Explorer,
  request: IndirectRequest,
  origin: Origin,
): Promise<Job> {
  const { name } = request;
  const { source, reads } = await sourceOf(context, request);
  const input = { name, append: request.options.append, source };
  const datasetIds = await heldBy(context.db, input, reads);
  return submitJob(context, { kind: 'ingest', subject: name, input, request, datasetIds }, origin);
}

async function sourceOf(
  context: Explorer,
  request: IndirectRequest,
): Promise<{ source: IngestInput['source']; reads: DatasetVersion[] }> {
  if ('sql' in request) {
    const datasets = await datasetsIn(context, request.sql);
    const tables = [...datasets].map(
      ([written, found]) => [written, fixedReference(found)] as const,
    );
    return { source: { type: 'sql', sql: request.sql, tables }, reads: [...datasets.values()] };
  }
  const { append: _, ...options } = request.options;
  if ('url' in request) {
    parseAddress(request.url);
    return { source: { type: 'url', url: request.url, options }, reads: [] };
  }
  const earlier = await namedBy('/from', findDataset(context.db, request.from));
  const dataset = fixedReference(earlier);
  if (originalsOf(earlier.source).length === 0) {
    const detail = `${dataset} was made from other datasets, so it has no file to read again.`;
    throw Problem.at('invalid-request', '/from', detail);
  }
  return { source: { type: 'from', dataset, options }, reads: [earlier] };
}

/** The versions that must outlast the job: those it reads, and the one that it appends to. */
async function heldBy(
  db: Database,
  { name, append }: IngestInput,
  reads: readonly DatasetVersion[],
): Promise<string[]> {
  const newest = append ? await lookUpDataset(db, name) : undefined;
  return [...reads, ...(newest ? [newest] : [])].map(({ id }) => id);
}

export interface SplitInput extends SplitRequest {
  readonly dataset: string;
}

export async function submitSplit(
  platform: Platform,
  reference: string,
  request: SplitRequest,
  origin: Origin,
): Promise<Job> {
  const dataset = await findDataset(platform.db, reference);
  return submitJob(
    platform,
    {
      kind: 'split',
      subject: dataset.name,
      input: { ...request, dataset: fixedReference(dataset) },
      request: { ...request, reference },
      datasetIds: [dataset.id],
    },
    origin,
  );
}

export interface RefreshInput {
  readonly name: string;
  /** The newest version when the job was asked for. */
  readonly version: number;
}

export async function submitRefresh(
  platform: Platform,
  name: string,
  origin: Origin,
): Promise<Job> {
  const { name: subject, version, id } = await findDataset(platform.db, name);
  const input = { name: subject, version };
  return submitJob(
    platform,
    { kind: 'refresh', subject, input, request: subject, datasetIds: [id] },
    origin,
  );
}
