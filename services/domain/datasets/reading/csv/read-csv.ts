import { Problem } from '../../../problems.ts';
import type { Habits, Pass, Row } from '../cells/cell.ts';
import { storeCells } from '../cells/store-cells.ts';
import { locator, type Part, partProgress, type ReadContext } from '../context.ts';
import { readBlocks, readSample, scanText } from '../files/text.ts';
import { type Grid, QUIET, sampleRows } from '../grid/grid.ts';
import { gridTable } from '../grid/grid-table.ts';
import { findHeading, type Heading } from '../grid/heading.ts';
import type { StoredTable } from '../store-query.ts';
import { findDialect } from './dialect.ts';
import { readPlain } from './plain/read-plain.ts';
import { type Dialect, Tokenizer, trimmedWarnings } from './tokenizer.ts';

const HABITS: Readonly<Record<string, Habits>> = { ',': { mark: '.' }, ';': { mark: ',' } };

export async function readCsv(context: ReadContext): Promise<StoredTable> {
  const { parts, options } = context;
  const largest = parts.reduce((a, b) => (b.bytes > a.bytes ? b : a));
  const dialect = findDialect((await readSample(largest)).text, options);
  try {
    return await readAs(dialect, context);
  } catch (error) {
    // Spark's `\"` may first appear on any line, and shows itself by breaking that line.
    if (!(error instanceof Problem) || !(await hasEscapedQuote(parts))) throw error;
    return readAs({ ...dialect, escape: '\\' }, context).catch((second) => {
      throw error.code === 'unreadable-file' && second.code !== error.code ? second : error;
    });
  }
}

async function readAs(dialect: Dialect, context: ReadContext): Promise<StoredTable> {
  const { grid, heading } = await openCsv(dialect, context);
  const table = gridTable(grid, heading);
  return (await readPlain(dialect, heading, table, context)) ?? storeCells(table, context);
}

/** The rows of CSV files, and the heading that their first rows show. */
export async function openCsv(
  dialect: Dialect,
  { parts, options }: ReadContext,
): Promise<{ grid: Grid; heading: Heading }> {
  const locate = locator(parts);
  async function* rows(part: number, pass: Pass): AsyncGenerator<Row[]> {
    const tokenizer = new Tokenizer(dialect, part, locate);
    yield* scanText(parts[part], tokenizer.scan, partProgress(parts, part, pass.progress));
    for (const warning of trimmedWarnings(tokenizer.trimmed)) pass.warn(warning);
  }
  const habits = Object.hasOwn(HABITS, dialect.delimiter) ? HABITS[dialect.delimiter] : {};
  const grid = { habits, locate, isDelimited: true, rows };
  const samples: Row[][] = [];
  for (const part of parts.keys()) samples.push(await sampleRows(rows(part, QUIET)));
  return { grid, heading: findHeading(samples, options, locate) };
}

async function hasEscapedQuote(parts: readonly Part[]): Promise<boolean> {
  for (const { path } of parts) {
    let last = '';
    for await (const block of readBlocks(path)) {
      if (block.includes('\\"') || last + block.toString('latin1', 0, 1) === '\\"') return true;
      last = block.toString('latin1', block.length - 1);
    }
  }
  return false;
}
