import { readdir, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import type { Field } from '../../../engine/frame/field.ts';
import type { Frame } from '../../../engine/frame/frame.ts';
import { sparkParquet } from '../../domain/datasets/downloads/parquet.ts';
import { fetchUrl } from '../../domain/datasets/drafts.ts';
import { readFrame } from '../../domain/datasets/frame-io.ts';
import { openTable } from '../../domain/datasets/open-table.ts';
import { rowBytesOf } from '../../domain/datasets/parquet/write-query.ts';
import { findDataset } from '../../domain/datasets/repository.ts';
import {
  type ClusterSource,
  clusterAddress,
  inSource,
} from '../../domain/models/cluster-source.ts';
import type { JobContext } from '../handler.ts';
import type { Location, Part } from './commands.ts';
import type { Activity, Driver } from './driver.ts';

/* Rows on their way to Spark, and samples of them on their way back. */

const MOST_SAMPLED = 100_000;
/** Each sample may take this share of the job's memory. */
const SAMPLE_SHARE = 1 / 8;

export async function offerDataset(
  { db, objects, workspace }: JobContext,
  driver: Driver,
  part: Part,
  reference: string,
): Promise<Location> {
  const table = await openTable(objects, await findDataset(db, reference), workspace.scratch);
  const file = `${part}.parquet`;
  await symlink(await sparkParquet(table, workspace), join(driver.folder, file));
  return { file, format: 'parquet' };
}

/** Spark cannot read from the web, so the worker fetches such a file under the rules for imports. */
export async function offerSource(
  job: JobContext,
  driver: Driver,
  { url, format }: ClusterSource,
): Promise<Location> {
  const address = clusterAddress(url, job.settings.sources);
  if (address) return { url: address, format };
  const [{ name, path }] = await fetchUrl(job, url).catch((error) => {
    throw inSource(error);
  });
  // Spark tells a file's compression by its name.
  const file = `source${/\.(gz|bz2)$/.exec(name)?.[0] ?? ''}`;
  await symlink(path, join(driver.folder, file));
  return { file, format };
}

export interface Sample {
  readonly rows: Frame;
  /** How many rows the cluster has. */
  readonly total: number;
}

/** A random part of the rows, or all of them where they are few. */
export async function fetchSample(
  { workspace }: JobContext,
  driver: Driver,
  { part, fields }: { part: Part; fields: readonly Field[] },
  activity: Activity,
): Promise<Sample> {
  const fitting = Math.ceil((SAMPLE_SHARE * workspace.memoryBytes) / rowBytesOf(fields));
  const folder = `${part}-sample`;
  const columns = fields.map(({ name }) => name);
  const given = { part, columns, most: Math.min(MOST_SAMPLED, fitting), folder };
  const { total, sampled } = await driver.ask('sample', given, activity);
  const names = await readdir(join(driver.folder, folder));
  const file = names.find((name) => name.startsWith('part-')) as string;
  const table = { path: join(driver.folder, folder, file), rowCount: sampled, fields };
  return { rows: await readFrame(table, workspace), total };
}
