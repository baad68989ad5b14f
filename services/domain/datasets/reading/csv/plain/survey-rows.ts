import type { CsvFormat } from '../../../../../../engine/native/table-kernels.ts';
import type { TableSurvey } from '../../cells/table-survey.ts';
import { hasTotalLabel, isNote } from '../../grid/footer.ts';
import { Tokenizer, trimmedWarnings } from '../tokenizer.ts';
import { type Block, readRowBlocks } from './blocks.ts';
import type { Body } from './bodies.ts';
import { CellParser } from './cell-parser.ts';
import { ColumnSurvey } from './column-survey.ts';
import { NotPlain } from './not-plain.ts';

/** The rows of a file, and how they are written. */
export interface PlainFile {
  readonly bodies: readonly Body[];
  readonly format: CsvFormat;
  readonly width: number;
}

/** Few enough to stay in a processor's cache. */
const BLOCK_CELLS = 2 ** 18;
/** Enough for the readings that fit nothing to be given up. */
const FIRST_ROWS = 64;
/** How many values that the kernel does not read are remembered, over all columns. */
export const MOST_REMEMBERED = 2 ** 19;

/** The first pass, which adds every row to `survey`. */
export async function surveyRows(
  { bodies, format, width }: PlainFile,
  survey: TableSurvey,
  progress: (fraction: number) => void,
): Promise<{ columns: ColumnSurvey[]; warnings: string[] }> {
  const columns = survey.columns.map(
    (column) => new ColumnSurvey(column.survey, MOST_REMEMBERED / width),
  );
  const trimmed = bodies.map((body) => body.trimmed);
  const mostRows = Math.ceil(BLOCK_CELLS / width);
  const parser = new CellParser(format, width, mostRows);
  // Blocks start small, since every value is added one by one until its column has settled.
  const rowsWanted = (): number => Math.min(Math.max(FIRST_ROWS, survey.rowCount), mostRows);
  for await (const block of readRowBlocks(bodies, rowsWanted)) {
    if (block.lastRows.some((row) => isFooter(block, row, format, width))) throw new NotPlain();
    const parsed = parser.parse(
      block,
      columns.map(({ spelling }) => spelling),
    );
    for (const [i, column] of columns.entries()) column.add(parsed.columns[i], block);
    for (let row = 0; row < block.rowCount; row++) trimmed[block.parts[row]] += parsed.trimmed[row];
    survey.rowCount += block.rowCount;
    progress(block.progress);
  }
  return { columns, warnings: trimmed.flatMap(trimmedWarnings) };
}

function isFooter(
  { bytes, starts }: Block,
  row: number,
  { delimiter }: CsvFormat,
  width: number,
): boolean {
  const tokenizer = new Tokenizer({ delimiter, escape: '"', skipLines: 0 });
  const { items } = tokenizer.scan(bytes.toString('utf8', starts[row], starts[row + 1]), true);
  return items.some((last) => hasTotalLabel(last) || isNote(last, width, false));
}
