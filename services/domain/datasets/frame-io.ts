import type { Field } from '../../../engine/frame/field.ts';
import type { Frame } from '../../../engine/frame/frame.ts';
import {
  openDuckDb,
  scratchPath,
  sqlName,
  type Workspace,
  withDuckDb,
} from '../../platform/duckdb.ts';
import { rowBytesOf, writeParquet } from './parquet/write-query.ts';
import { scanOf, sqlType, type TableFile } from './table-file.ts';

/** The rows in each of DuckDB's chunks. */
const CHUNK_ROWS = 2048;
const BATCH_VALUES = 2 ** 20;
const MOST_BATCH_ROWS = 2 ** 16;

export interface Selection {
  /** These columns, in this order. By default, all. */
  readonly columns?: readonly string[];
  readonly offset?: number;
  readonly limit?: number;
  /** A batch ends with the first chunk that takes it to this many rows. */
  readonly batchRows?: number;
  /** Reads timestamps as ISO 8601 text. Beyond the year 2255, a double rounds microseconds. */
  readonly timesAsText?: boolean;
}

/** A whole table, or some of its columns, in memory. */
export async function readFrame(
  table: TableFile,
  workspace: Workspace,
  columns?: readonly string[],
): Promise<Frame> {
  const fields = fieldsNamed(table, columns);
  const selection = { columns, batchRows: table.rowCount };
  for await (const frame of readFrames(table, workspace, selection)) return frame;
  const { FrameDecoder } = await import('./chunks/decoder.ts');
  return new FrameDecoder(fields, 0).finish();
}

/** A table's rows in order, in batches of about a million values. No batch is empty. */
export async function* readFrames(
  table: TableFile,
  workspace: Workspace,
  { columns, offset = 0, limit = Infinity, batchRows, timesAsText }: Selection = {},
): AsyncGenerator<Frame> {
  const selected = fieldsNamed(table, columns).map(timesAsText ? withTextTimes : asStored);
  const fields = selected.map(({ field }) => field);
  const batch = batchRows ?? rowsPerBatch(fields);
  let left = Math.min(limit, table.rowCount - offset);
  if (left <= 0) return;
  // The decoder brings DuckDB's library with it, so it too is loaded on first use.
  const { FrameDecoder } = await import('./chunks/decoder.ts');
  const { connection, close } = await openDuckDb(workspace);
  try {
    // The default of 1 MB is two chunks of a wide table, which keeps DuckDB's threads waiting.
    await connection.run("SET streaming_buffer_size = '8MB'");
    const list = selected.map(({ value }) => value).join(', ') || 'NULL';
    const range = left < table.rowCount ? `LIMIT ${left} OFFSET ${offset}` : '';
    const chunks = await connection.stream(`SELECT ${list} FROM ${scanOf(table)} ${range}`);
    while (left > 0) {
      const wanted = Math.min(batch, left);
      const decoder = new FrameDecoder(fields, wanted);
      while (decoder.rowCount < wanted) {
        const next = await chunks.fetchChunk();
        // A stream that fails just ends, so only the count tells.
        if (!next?.rowCount) throw new Error(`${table.path} could not be read to its end`);
        decoder.add(next.chunk);
      }
      left -= decoder.rowCount;
      yield decoder.finish();
    }
  } finally {
    close();
  }
}

function fieldsNamed({ fields }: TableFile, names?: readonly string[]): readonly Field[] {
  const byName = new Map(fields.map((field) => [field.name, field]));
  return (names ?? [...byName.keys()]).map((name) => {
    const field = byName.get(name);
    if (!field) throw new Error(`The table has no column ${name}`);
    return field;
  });
}

/** A column of the result, and the SQL that gives it. */
interface Selected {
  readonly field: Field;
  readonly value: string;
}

function asStored(field: Field): Selected {
  return { field, value: sqlName(field.name) };
}

/** The same text as `formatTimestamp` gives. */
function withTextTimes(field: Field): Selected {
  const { name, type } = field;
  const text = (time: string): string => `
    if(isinf(${time}), replace(${time}::VARCHAR, 'inf', 'Inf'),
      rtrim(rtrim(strftime(${time}, '%Y-%m-%dT%H:%M:%S.%f'), '0'), '.') || 'Z')`;
  if (type === 'timestamp') return { field: { name, type: 'string' }, value: text(sqlName(name)) };
  if (type !== 'array<timestamp>') return asStored(field);
  const value = `[${text('item')} FOR item IN ${sqlName(name)}]`;
  return { field: { name, type: 'array<string>' }, value };
}

export function rowsPerBatch(fields: readonly Field[]): number {
  const width = fields.reduce((sum, { size }) => sum + (size ?? 1), 0);
  const chunks = Math.max(1, Math.floor(BATCH_VALUES / width / CHUNK_ROWS));
  return Math.min(chunks * CHUNK_ROWS, MOST_BATCH_ROWS);
}

/**
 * Stores frames that all have the columns `fields` as one table in the scratch folder. Rows beyond
 * the workspace's memory wait on disk.
 */
export async function writeFrames(
  fields: readonly Field[],
  frames: AsyncIterable<Frame> | Iterable<Frame>,
  workspace: Workspace,
): Promise<TableFile> {
  const { DuckDBDataChunk } = await import('@duckdb/node-api');
  const { encodeChunk } = await import('./chunks/encoder.ts');
  const path = scratchPath(workspace, 'parquet');
  let rowCount = 0;
  await withDuckDb(workspace, async (connection) => {
    const columns = fields.map(({ name, type }) => `${sqlName(name)} ${sqlType(type)}`);
    await connection.run(`CREATE TABLE written (${columns.join(', ')})`);
    const appender = await connection.createAppender('written');
    const chunk = DuckDBDataChunk.create(fields.map((_, i) => appender.columnType(i)));
    try {
      for await (const frame of frames) {
        const ordered = conform(frame, fields);
        for (let start = 0; start < frame.rowCount; start += CHUNK_ROWS) {
          const end = Math.min(start + CHUNK_ROWS, frame.rowCount);
          encodeChunk(ordered, { start, end }, chunk.chunk);
          appender.appendDataChunk(chunk);
        }
        rowCount += frame.rowCount;
      }
    } finally {
      appender.closeSync();
    }
    await writeParquet(connection, 'FROM written', path, rowBytesOf(fields));
  });
  const stored = fields.map(({ name, type, size }) => ({
    name,
    type,
    ...(type === 'vector' && { size }),
  }));
  return { path, rowCount, fields: stored };
}

/** The encoder copies raw bytes, so a column of another type would be stored as nonsense. */
function conform(frame: Frame, fields: readonly Field[]): Frame {
  for (const { name, type } of fields) {
    if (frame.field(name).type !== type) throw new Error(`${name} is not of type ${type}`);
  }
  return frame.select(fields.map(({ name }) => name));
}

export function writeFrame(frame: Frame, workspace: Workspace): Promise<TableFile> {
  return writeFrames(frame.fields, [frame], workspace);
}
