import type {
  Cells,
  CellsOutcome,
  PlainSpelling,
} from '../../../../../../engine/native/table-kernels.ts';
import type { Reading } from '../../cells/readings.ts';
import type { TableSurvey } from '../../cells/table-survey.ts';
import { type Block, readRowBlocks } from './blocks.ts';
import { CellParser } from './cell-parser.ts';
import { LONGEST_REMEMBERED } from './column-survey.ts';
import { storedValue } from './stored-value.ts';
import { MOST_REMEMBERED, type PlainFile } from './survey-rows.ts';

/** A column to keep: its position in the file, and how it is read. */
export interface KeptColumn {
  readonly index: number;
  readonly reading: Reading;
}

/** The second pass, which gives the values of `columns`. Each block overwrites the one before. */
export async function* convertRows(
  { bodies, format, width }: PlainFile,
  survey: TableSurvey,
  columns: readonly KeptColumn[],
  blockRows: number,
): AsyncGenerator<{ block: Block; cells: Cells[] }> {
  const spellings = new Array<PlainSpelling>(width).fill('none');
  for (const { index, reading } of columns) spellings[index] = reading.plain ?? 'none';
  const completers = columns.map(({ reading }) =>
    completer(survey, reading, MOST_REMEMBERED / width),
  );
  const parser = new CellParser(format, width, blockRows);
  for await (const block of readRowBlocks(bodies, () => blockRows)) {
    const parsed = parser.parse(block, spellings);
    const cells = columns.map(({ index }, i) => {
      completers[i](parsed.cells[index], parsed.columns[index]);
      return parsed.cells[index];
    });
    yield { block, cells };
  }
}

/** The function that it returns fills in the cells that the kernel left over. */
function completer(
  survey: TableSurvey,
  reading: Reading,
  mostRemembered: number,
): (cells: Cells, outcome: CellsOutcome) => void {
  const remembered = new Map<string, number | bigint>();
  const convert = (text: string): number | bigint => {
    const known = remembered.get(text);
    if (known !== undefined) return known;
    const read = survey.valueOf(text, reading);
    const value = read === null ? Number.NaN : storedValue(reading.type, read);
    if (remembered.size < mostRemembered && text.length <= LONGEST_REMEMBERED)
      remembered.set(text, value);
    return value;
  };
  return ({ values, words }, { rows, codes, texts }) => {
    const converted = texts.map(convert);
    for (let i = 0; i < rows.length; i++) {
      const value = converted[codes[i]];
      values[rows[i]] = Number(value);
      if (typeof value === 'bigint') words[rows[i]] = value;
    }
  };
}
