import type { DuckDBConnection } from '@duckdb/node-api';
import { z } from 'zod';
import { type DataType, dataTypeSchema, type Field } from '../../../engine/frame/field.ts';
import { jsonNumber } from '../../../engine/frame/json.ts';
import { formatDate, formatTimestamp } from '../../../engine/frame/time.ts';
import { sqlName, type Workspace, withDuckDb } from '../../platform/duckdb.ts';
import { readFrames } from './frame-io.ts';
import {
  isMeasured,
  MOST_COUNTED_EXACTLY,
  NumberSummary,
  type Summaries,
} from './profiling/number-summary.ts';
import { rangesOf } from './profiling/ranges.ts';
import { summariseText } from './profiling/text-summary.ts';
import { scanOf, type TableFile } from './table-file.ts';

const figure = z.union([z.number(), z.string()]);
const value = z.union([z.number(), z.string(), z.boolean()]);

export const columnProfileSchema = z.object({
  name: z.string(),
  type: dataTypeSchema,
  size: z.int().optional().describe("A vector's width."),
  count: z.int().describe('Values that are neither null nor NaN. The other figures are of these.'),
  missing: z.int(),
  distinct: z.int().nullable().describe('Null for vectors and arrays.'),
  distinctIsApproximate: z
    .boolean()
    .describe(`Numbers and times past ${MOST_COUNTED_EXACTLY} are counted to about 1%.`),
  mean: figure.nullable(),
  stddev: figure.nullable().describe('Of a sample: divided by n − 1.'),
  min: value.nullable(),
  max: value.nullable(),
  histogram: z
    .object({ edges: z.array(figure), counts: z.array(z.int()) })
    .optional()
    .describe('For numbers and times. Bin i is from edge i up to, but not with, edge i + 1.'),
  topValues: z
    .array(z.object({ value, count: z.int() }))
    .optional()
    .describe('For text and booleans: the most frequent values, in order.'),
});
export type ColumnProfile = z.infer<typeof columnProfileSchema>;

type Figures = Pick<ColumnProfile, 'count'> & Partial<ColumnProfile>;

const NO_FIGURES = {
  distinct: null,
  distinctIsApproximate: false,
  mean: null,
  stddev: null,
  min: null,
  max: null,
};

/**
 * Spark's `describe` and more for each column, in memory that does not grow with the rows. The
 * number columns are read unless their `summaries` are given.
 */
export async function profileTable(
  table: TableFile,
  workspace: Workspace,
  summaries?: Summaries,
): Promise<ColumnProfile[]> {
  const measured = summaries ?? (await measure(table, workspace));
  const counted = await tallyAll(table, workspace);
  return table.fields.map(({ name, type, size }) => {
    const summary = measured.get(name);
    const figures = summary ? numberFigures(type, summary) : counted.get(name);
    if (!figures) throw new Error(`The column ${name} has no summary`);
    const { count, ...rest } = figures;
    const identity = { name, type, ...(size !== undefined && { size }) };
    return { ...identity, count, missing: table.rowCount - count, ...NO_FIGURES, ...rest };
  });
}

async function measure(table: TableFile, workspace: Workspace): Promise<Summaries> {
  const fields = table.fields.filter(({ type }) => isMeasured(type));
  if (fields.length === 0) return new Map();
  const ranges = await withDuckDb(workspace, (connection) => rangesOf(connection, table, fields));
  const summaries = fields.map(({ type }, i) => new NumberSummary(type, ranges[i], table.rowCount));
  const columns = fields.map(({ name }) => name);
  for await (const frame of readFrames(table, workspace, { columns })) {
    NumberSummary.add(
      summaries,
      columns.map((name) => frame.numbers(name)),
    );
  }
  return new Map(columns.map((name, i) => [name, summaries[i]]));
}

async function tallyAll(table: TableFile, workspace: Workspace): Promise<Map<string, Figures>> {
  const fields = table.fields.filter(({ type }) => !isMeasured(type));
  const figures = new Map<string, Figures>();
  if (fields.length === 0) return figures;
  return withDuckDb(workspace, async (connection) => {
    await connection.run('SET parquet_metadata_cache = true');
    for (const field of fields) figures.set(field.name, await tally(connection, table, field));
    return figures;
  });
}

function numberFigures(type: DataType, summary: NumberSummary): Figures {
  const { count, distinct, range, histogram } = summary;
  if (count === 0) return { count, distinct: 0 };
  const isTime = type === 'date' || type === 'timestamp';
  return {
    count,
    distinct: distinct.count,
    distinctIsApproximate: distinct.isApproximate,
    mean: isTime ? null : jsonNumber(summary.mean),
    stddev: isTime ? null : jsonNumber(summary.stddev),
    min: written(type, range.min),
    max: written(type, range.max),
    ...(histogram && {
      histogram: {
        edges: histogram.edges.map((edge) => written(type, edge)),
        counts: histogram.counts,
      },
    }),
  };
}

function written(type: DataType, value: number | bigint): number | string {
  const number = Number(value);
  if (!Number.isFinite(number)) return String(number);
  if (type === 'date') return formatDate(number);
  if (type === 'timestamp') return formatTimestamp(number);
  return type === 'long' && !Number.isSafeInteger(number) ? String(BigInt(value)) : number;
}

/** The figures of a column that is counted and not measured. */
async function tally(
  connection: DuckDBConnection,
  table: TableFile,
  { name, type }: Field,
): Promise<Figures> {
  if (type !== 'string' && type !== 'boolean') {
    const sql = `SELECT count(${sqlName(name)}) FROM ${scanOf(table)}`;
    return { count: Number((await connection.runAndReadAll(sql)).getRows()[0][0]) };
  }
  const summary = await summariseText(connection, table, name);
  if (type === 'string') return summary;
  const { min, max, topValues } = summary;
  return {
    ...summary,
    min: min === null ? null : min === 'true',
    max: max === null ? null : max === 'true',
    topValues: topValues.map(({ value, count }) => ({ value: value === 'true', count })),
  };
}
