import { counted } from '../../../wording.ts';
import { type Cell, Literal, type Pass, type Row } from '../cells/cell.ts';
import { numberCell } from './number-formats.ts';
import type { Sheet, Workbook } from './workbook.ts';
import { type Attributes, damagedWorkbook, RichText, scanXml } from './xml.ts';

const MOST_COLUMNS = 2 ** 14;
const MOST_ROWS = 2 ** 20;

/** The index of the column in a reference such as AB12. */
function columnOf(reference: string): number {
  let column = 0;
  for (const letter of /^[A-Z]*/.exec(reference)?.[0] ?? '')
    column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

/** Streams the rows of a sheet. A formula gives the value that was saved with it. */
export async function* sheetRows(
  { strings, formats, dateSystem }: Workbook,
  sheet: Sheet,
  part: number,
  pass: Pass,
): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  const inline = new RichText();
  let cells: Cell[] = [];
  let cell: Attributes = {};
  let [line, lastFilledLine, column, trimmed] = [0, 0, -1, 0];
  let [stored, formula] = ['', false];

  function textCell(text: string): Cell {
    const value = text.trim();
    if (value !== '' && value !== text) trimmed++;
    return value === '' ? null : value;
  }

  function finishCell(): Cell {
    if (cell.t === 'inlineStr') return textCell(inline.take());
    if (cell.t === 'str' || cell.t === 'd') return textCell(stored);
    if (stored === '')
      return formula ? new Literal('missing', 'a formula with no saved result') : null;
    if (cell.t === 'b') return new Literal('boolean', String(stored === '1' || stored === 'true'));
    if (cell.t === 'e') return new Literal('missing', stored);
    if (cell.t !== 's')
      return numberCell(stored, formats[Number(cell.s ?? 0)] ?? { kind: 'number' }, dateSystem);
    const text = strings[Number(stored)];
    if (text === undefined)
      throw damagedWorkbook(`a cell in row ${line} refers to text that is not there`);
    return textCell(text);
  }

  function open(name: string, attributes: Attributes): void {
    if (name === 'row') {
      line = Number(attributes.r) || line + 1;
      if (line > MOST_ROWS) throw damagedWorkbook(`it has a row ${line}, which no sheet has`);
      [cells, column] = [[], -1];
    } else if (name === 'c') {
      [cell, stored, formula] = [attributes, '', false];
      column = cell.r ? columnOf(cell.r) : column + 1;
      if (column < 0 || column >= MOST_COLUMNS)
        throw damagedWorkbook(`row ${line} has a cell outside the sheet`);
    } else inline.open(name);
  }

  function close(name: string, text: string): void {
    if (name === 'v') stored = text;
    else if (name === 'f') formula = true;
    else if (name === 'c') {
      const value = finishCell();
      if (value === null) return;
      while (cells.length < column) cells.push(null);
      cells[column] = value;
    } else if (name === 'row' && cells.length > 0) {
      // A sheet leaves out its empty rows. Those between two others are counted like any blank row.
      const gap = lastFilledLine > 0 ? line - lastFilledLine - 1 : 0;
      for (let i = gap; i > 0; i--) rows.push({ part, line: line - i, cells: [] });
      rows.push({ part, line, cells });
      lastFilledLine = Math.max(line, lastFilledLine);
    } else inline.close(name, text);
  }

  for await (const fraction of scanXml(sheet.entry, { open, close })) {
    pass.progress(fraction);
    yield rows.splice(0);
  }
  if (trimmed > 0) pass.warn(`Spaces were removed from around ${counted(trimmed, 'value')}.`);
}
