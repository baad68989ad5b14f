import {
  type Cell,
  type DecimalMark,
  Literal,
  meansMissing,
  type Row,
  textOf,
} from '../cells/cell.ts';
import { dateParser, hasShortYear } from '../cells/dates.ts';
import { ignoreLiberty } from '../cells/liberties.ts';
import { unitlessParser } from '../cells/numbers.ts';

/* What cells and rows look like, before any column has a type. */

/** The values that a cell has as a number, with a decimal point and with a decimal comma. */
export function numbersIn(cell: Cell): [withPoint: number, withComma: number] {
  const read = (mark: DecimalMark): number =>
    Number(unitlessParser(cell instanceof Literal ? '.' : mark)(textOf(cell)));
  return [read('.'), read(',')];
}

const DATE_PARSERS = [dateParser('day-first'), dateParser('month-first')];

export function isDate(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return false;
  return DATE_PARSERS.some((parse) => parse(cell, ignoreLiberty)) || hasShortYear(cell);
}

/** Whether a cell is a number, a date or a boolean. */
export function isValue(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell instanceof Literal && cell.kind !== 'missing';
  if (!/\d/.test(cell)) return /^(true|false)$/i.test(cell);
  return !numbersIn(cell).every(Number.isNaN) || isDate(cell);
}

export function isWord(cell: Cell | undefined): cell is string {
  return typeof cell === 'string' && !meansMissing(cell) && !isValue(cell);
}

export function filledCells({ cells }: Row): Cell[] {
  return cells.filter((cell) => cell !== null);
}

export function isBlank({ cells }: Row): boolean {
  return cells.every((cell) => cell === null);
}

/** The indices of the columns in which values outnumber words. */
export function valueColumns(rows: readonly Row[]): number[] {
  const width = Math.max(0, ...rows.map(({ cells }) => cells.length));
  const count = (column: number, test: (cell: Cell) => boolean): number =>
    rows.filter(({ cells }) => test(cells[column])).length;
  return Array.from({ length: width }, (_, i) => i).filter(
    (i) => count(i, isValue) > count(i, isWord),
  );
}
