import type { Job, ReadOptions, ResultOf } from '../../../client/index.ts';
import { UsageError } from '../exit.ts';
import { showBytes, withBar } from '../terminal/progress-bar.ts';
import { clip, counted, figure, table } from '../terminal/text.ts';
import { datasetNameFor } from './dataset-name.ts';
import { openInput } from './input.ts';
import { type JobFlags, reportJob } from './jobs.ts';
import type { Remote } from './run.ts';

type Ingested = ResultOf<'POST /v1/datasets'>;

interface UploadFlags extends JobFlags, Omit<ReadOptions, 'nullValues' | 'sheet' | 'types'> {
  readonly name?: string;
  readonly nullValue?: string[];
  readonly sheet?: string;
  readonly type?: readonly string[];
}

const URL_START = /^[a-z][a-z\d+.-]*:\/\//i;
const WIDEST_VALUE = 24;

export async function upload(remote: Remote, sources: string[], flags: UploadFlags): Promise<void> {
  const url = sources.find((source) => URL_START.test(source));
  if (url && sources.length > 1) throw new UsageError('Give one URL, or only files.');
  const dataset = { name: flags.name ?? datasetNameFor(sources), options: readOptions(flags) };
  const job = url
    ? await remote.client.start('POST /v1/datasets', { body: { ...dataset, url } })
    : await sendFiles(remote, sources, dataset);
  await reportJob(remote, job, flags, { label: 'Reading', describe });
}

function readOptions(flags: UploadFlags): ReadOptions {
  const { append, format, encoding, delimiter, header, skipRows, decimal, dateFormat, sheet } =
    flags;
  return {
    ...{ append, format, encoding, delimiter, header, skipRows, decimal, dateFormat },
    nullValues: flags.nullValue,
    // A sheet is often named after a year.
    sheet: /^[1-9]\d?$/.test(sheet ?? '') ? Number(sheet) : sheet,
    types: flags.type && Object.fromEntries(flags.type.map(columnType)),
  };
}

/** A column's name may have `=` in it, and a type's has none. */
function columnType(text: string): [string, NonNullable<ReadOptions['types']>[string]] {
  const [, column, type] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (!column) throw new UsageError(`--type takes COLUMN=TYPE, such as zip=string, not "${text}".`);
  return [column, type as NonNullable<ReadOptions['types']>[string]];
}

async function sendFiles(
  { client, interrupted }: Remote,
  paths: readonly string[],
  dataset: { name: string; options: ReadOptions },
): Promise<Job<Ingested>> {
  const files: File[] = [];
  for (const path of paths) files.push(await openInput(path, interrupted));
  const size = files.reduce((sum, file) => sum + file.size, 0);

  // Once all is sent a job may start, and only the reply gives the id to cancel it by.
  const sending = new AbortController();
  let isSent = false;
  interrupted.throwIfAborted();
  interrupted.addEventListener('abort', () => isSent || sending.abort(interrupted.reason));

  return withBar('Sending', (show) => {
    const onProgress = (fraction: number): void => {
      isSent = fraction === 1;
      showBytes(show, size)(fraction);
    };
    return client.upload({ ...dataset, files, onProgress, signal: sending.signal });
  });
}

function describe({ dataset, rowCount, columns }: Ingested): string[] {
  const rows = columns.map(({ name, type, missing, min, max }) => [
    name,
    type,
    missing.toLocaleString('en-US'),
    ...[min, max].map((value) => clip(figure(value), WIDEST_VALUE)),
  ]);
  return [
    `${dataset}: ${counted(rowCount, 'row')}, ${counted(columns.length, 'column')}`,
    '',
    ...table([['Column', 'Type', 'Missing', 'Min', 'Max'], ...rows]),
  ];
}
