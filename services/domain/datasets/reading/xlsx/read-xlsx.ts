import { withZip } from '../../../../../engine/formats/zip.ts';
import { quote } from '../../../../../engine/validation/errors.ts';
import { suggest } from '../../../../../engine/validation/nearest.ts';
import { Problem } from '../../../problems.ts';
import { listed } from '../../../wording.ts';
import type { Pass, Row } from '../cells/cell.ts';
import { noRows } from '../cells/choose-columns.ts';
import { storeCells } from '../cells/store-cells.ts';
import { locator, partProgress, type ReadContext } from '../context.ts';
import { QUIET, sampleRows } from '../grid/grid.ts';
import { gridTable } from '../grid/grid-table.ts';
import { findHeading } from '../grid/heading.ts';
import { filledCells } from '../grid/looks.ts';
import type { StoredTable } from '../store-query.ts';
import { sheetRows } from './sheet-rows.ts';
import { openWorkbook, type Sheet, type Workbook } from './workbook.ts';

/** The share of the workspace's memory that the text of workbooks may take. */
const TEXT_SHARE = 0.25;

/** Reads one sheet of each workbook. */
export function readXlsx(context: ReadContext): Promise<StoredTable> {
  const { parts, workspace } = context;
  const mostBytes = (workspace.memoryBytes * TEXT_SHARE) / parts.length;
  const openRest = (books: readonly Workbook[]): Promise<StoredTable> => {
    const part = parts[books.length];
    if (!part) return readSheets(books, context);
    return withZip(part, async (entries) =>
      openRest([...books, await openWorkbook(part, entries, mostBytes)]),
    );
  };
  return openRest([]);
}

async function readSheets(books: readonly Workbook[], context: ReadContext): Promise<StoredTable> {
  const { parts, options } = context;
  const sheets: Sheet[] = [];
  for (const book of books) {
    sheets.push(
      options.sheet === undefined ? await firstTable(book) : findSheet(book, options.sheet),
    );
  }

  async function* rows(part: number, pass: Pass): AsyncGenerator<Row[]> {
    const others = books[part].sheets.filter((sheet) => sheet !== sheets[part]);
    if (options.sheet === undefined && others.length > 0) {
      pass.warn(
        `The sheet ${quote(sheets[part].name)} was read, and not ${listed(others.map(({ name }) => quote(name)))}. To read another, set the option "sheet".`,
      );
    }
    const progress = partProgress(parts, part, pass.progress);
    for await (const batch of sheetRows(books[part], sheets[part], part, { ...pass, progress })) {
      yield batch.filter(({ line }) => line > (options.skipRows ?? 0));
    }
  }

  const locate = locator(parts, 'row');
  const samples: Row[][] = [];
  for (const part of parts.keys()) samples.push(await sampleRows(rows(part, QUIET)));
  const grid = { habits: {}, locate, isDelimited: false, rows };
  return storeCells(gridTable(grid, findHeading(samples, options, locate)), context);
}

function findSheet({ sheets }: Workbook, wanted: string | number): Sheet {
  const sheet =
    typeof wanted === 'number' ? sheets[wanted - 1] : sheets.find(({ name }) => name === wanted);
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => name);
  const detail = `The workbook has no sheet ${quote(wanted)}.${suggest(`${wanted}`, names)}`;
  throw Problem.at('invalid-request', '/options/sheet', detail);
}

/** The first visible sheet with two rows of several cells. Failing that, the first with any row. */
async function firstTable(book: Workbook): Promise<Sheet> {
  let fallback: Sheet | undefined;
  for (const sheet of book.sheets.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden))) {
    if (sheet.isHidden && fallback) break;
    const sample = await sampleRows(sheetRows(book, sheet, 0, QUIET));
    if (sample.filter((row) => filledCells(row).length > 1).length > 1) return sheet;
    if (sample.length > 0) fallback ??= sheet;
  }
  if (fallback) return fallback;
  throw noRows(false);
}
