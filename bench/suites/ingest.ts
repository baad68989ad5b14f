import { deepStrictEqual } from 'node:assert';
import { once } from 'node:events';
import { createReadStream, rmSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { ColumnProfile } from '../../services/domain/datasets/profile.ts';
import { sqlText, withDuckDb } from '../../services/platform/duckdb.ts';
import { removeFolder, temporaryFolder } from '../../tests/support/command.ts';
import { Service } from '../../tests/support/service.ts';
import type { Bench, Suite } from '../bench.ts';
import { atMost, duration, median } from '../comparison.ts';
import { CLEAN, type CsvKind, MIXED, writeCsv } from '../csv-files.ts';
import { megabytes, peakBytesOf } from '../peak-memory.ts';

const MIB = 2 ** 20;
const JOB_MEMORY_MB = 1024;
const GROWTH = 10;
/** How far two peaks of the same memory use may differ. */
const SLACK = 1.25;

interface Measurement {
  readonly seconds: number;
  readonly duckDbSeconds: number;
  readonly apiBytes: number;
  readonly jobBytes: number;
}

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Uses node:http, since fetch would hold the whole file in memory. */
async function upload(service: Service, path: string, kind: CsvKind, rows: number): Promise<void> {
  const sending = request(`${service.http.url}/v1/datasets?name=bench&wait=600`, {
    method: 'POST',
  });
  createReadStream(path, { highWaterMark: MIB }).pipe(sending);
  const [reply] = await once(sending, 'response');
  const body = await text(reply);
  const { rowCount, columns, warnings } = JSON.parse(body).result ?? {};
  deepStrictEqual(
    [rowCount, columns?.map(({ type }: ColumnProfile) => type), warnings?.length],
    [rows, kind.types, kind.warningCount],
    `The upload gave ${body}`,
  );
}

/** The medians of runs that take turns, after one to warm up. A new service has no older peaks. */
async function measure(
  { threads, options }: Bench,
  kind: CsvKind,
  rows: number,
): Promise<Measurement> {
  const workspace = { scratch: temporaryFolder(), threads, memoryBytes: JOB_MEMORY_MB * MIB };
  const service = new Service({
    PIPEFIT_THREADS: `${threads}`,
    PIPEFIT_JOB_MEMORY_MB: `${JOB_MEMORY_MB}`,
  });
  const [csv, parquet] = ['table.csv', 'alone.parquet'].map((name) =>
    join(workspace.scratch, name),
  );
  const copy = `COPY (FROM read_csv(${sqlText(csv)})) TO ${sqlText(parquet)}`;
  try {
    await writeCsv(csv, kind, rows, workspace);
    await service.start();
    const [ours, theirs]: number[][] = [[], []];
    for (let run = 0; run <= options.runs; run++) {
      theirs.push(
        await withDuckDb(workspace, (connection) => secondsOf(() => connection.run(copy))),
      );
      rmSync(parquet);
      ours.push(await secondsOf(() => upload(service, csv, kind, rows)));
      await service.http.delete('/v1/datasets/bench');
    }
    const { logs, process } = service.command;
    return {
      seconds: median(ours.slice(1)),
      duckDbSeconds: median(theirs.slice(1)),
      apiBytes: peakBytesOf(process.pid),
      jobBytes: Math.max(
        ...logs.flatMap(({ child }) => (child ? [peakBytesOf(Number(child))] : [])),
      ),
    };
  } finally {
    await service.remove();
    removeFolder(workspace.scratch);
  }
}

export const ingestSuite: Suite = async function* (bench) {
  for (const kind of [CLEAN, MIXED]) {
    const { seconds, duckDbSeconds } = await measure(bench, kind, bench.options.rows);
    yield {
      work: `Upload to profiled dataset: ${kind.title}`,
      ours: duration(seconds),
      peer: 'DuckDB alone, to Parquet',
      theirs: duration(duckDbSeconds),
      ...atMost(seconds / duckDbSeconds, 2),
      note: '',
    };
  }
};

export const ingestScaleSuite: Suite = async function* (bench) {
  const small = await measure(bench, CLEAN, bench.options.rows);
  const large = await measure(bench, CLEAN, GROWTH * bench.options.rows);
  const tenth = 'a tenth of the rows';
  for (const [what, ours, peer, theirs, write, most] of [
    ['time', large.seconds, tenth, small.seconds, duration, GROWTH],
    ["the API's memory", large.apiBytes, tenth, small.apiBytes, megabytes, SLACK],
    ["the job's memory", large.jobBytes, 'its limit', JOB_MEMORY_MB * MIB, megabytes, 1],
  ] as const) {
    yield {
      work: `Upload of ten times the rows, ${what}`,
      ours: write(ours),
      peer,
      theirs: write(theirs),
      ...atMost(ours / theirs, most),
      note: what === 'time' ? `DuckDB alone takes ${duration(large.duckDbSeconds)}` : '',
    };
  }
};
