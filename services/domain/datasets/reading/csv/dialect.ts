import { Problem } from '../../../problems.ts';
import type { Row } from '../cells/cell.ts';
import { LINE_END } from '../files/text.ts';
import { LAYOUT_ROWS } from '../grid/layout.ts';
import { isBlank, isValue } from '../grid/looks.ts';
import type { ReadOptions } from '../options.ts';
import { type Dialect, Tokenizer } from './tokenizer.ts';

/** In order of preference, where nothing tells them apart. */
const DELIMITERS = [',', '\t', ';', '|', '::'];
/** Excel's way to name the separator. */
const SEP_LINE = /^"?sep=([^"\r\n])"?[,;\t]*[\r\n]/i;

/** Finds how a file is written from its first block. */
export function findDialect(sample: string, options: ReadOptions): Dialect {
  const declared = SEP_LINE.exec(sample)?.[1];
  const skipLines = Math.max(options.skipRows ?? 0, declared ? 1 : 0);
  const given = options.delimiter === String.raw`\t` ? '\t' : options.delimiter;
  const delimiter =
    given ?? declared ?? (options.format === 'tsv' ? '\t' : guessDelimiter(sample, skipLines));
  return { delimiter, escape: '"', skipLines };
}

interface Split {
  readonly delimiter: string;
  /** The most common number of values in a row that has several. */
  readonly width: number;
  /** The share of rows with that many. */
  readonly regularity: number;
  /** The share of cells that are numbers, dates or booleans. */
  readonly values: number;
  readonly splitsFirstRow: boolean;
}

function guessDelimiter(sample: string, skipLines: number): string {
  const lines = sample.split(LINE_END, skipLines + 2 * LAYOUT_ROWS).slice(skipLines);
  const [first = '', ...rest] = lines.filter((line) => line.trim() !== '');
  // A single column of numbers such as 1,5 has commas under a name that has none.
  if (!first.includes(',') && rest.some((line) => line.includes(',')) && rest.every(isValue))
    return ';';

  const [best] = DELIMITERS.map((delimiter) => trySplit(lines, delimiter))
    .filter(({ regularity, splitsFirstRow }) => splitsFirstRow || regularity >= 0.5)
    .sort((a, b) => score(b) - score(a) || b.width - a.width);
  if (best) return best.delimiter;
  const spaced = trySplit(lines, ' ');
  return spaced.regularity === 1 && spaced.values >= 0.4 && !rest.every(isValue) ? ' ' : ',';
}

/** The wrong separator leaves rows of several widths, or cuts numbers out of their cells. */
function score({ regularity, values }: Split): number {
  return regularity + values / 2;
}

function trySplit(lines: readonly string[], delimiter: string): Split {
  const rows = leadingRows(lines.join('\n'), delimiter).filter((row) => !isBlank(row));
  const counts = new Map<number, number>();
  for (const { cells } of rows) {
    if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  }
  const [[width, count] = [1, 0]] = [...counts].sort((a, b) => b[1] - a[1]);
  const cells = rows.slice(-10).flatMap((row) => row.cells.slice(0, 50));
  return {
    delimiter,
    width,
    regularity: count / Math.max(1, rows.length),
    values: cells.filter(isValue).length / Math.max(1, cells.length),
    splitsFirstRow: rows.length > 0 && rows[0].cells.length > 1,
  };
}

/** The rows of a sample. With quotes that do not pair up, its lines are split as they come. */
function leadingRows(text: string, delimiter: string): Row[] {
  const rowsOf = (source: string, escapeMark: Dialect['escape']): Row[] | undefined => {
    const tokenizer = new Tokenizer({ delimiter, escape: escapeMark, skipLines: 0 });
    try {
      return tokenizer.scan(`${source}\n\n`, false).items;
    } catch (error) {
      if (error instanceof Problem) return undefined;
      throw error;
    }
  };
  const unquoted = (): string => text.replace(/"[^"\n]*"/g, 'text').replaceAll('"', '');
  const rows = rowsOf(text, '"') ?? rowsOf(text, '\\');
  return rows?.length ? rows : (rowsOf(unquoted(), '"') ?? []);
}
