import { quote } from '../../../../../engine/validation/errors.ts';
import { Problem } from '../../../problems.ts';
import { counted, Examples } from '../../../wording.ts';
import { type CellTable, type Pass, type Row, textOf } from '../cells/cell.ts';
import { positionalName } from '../column-names.ts';
import type { Position } from '../context.ts';
import { hasTotalLabel, isNote, isTotals } from './footer.ts';
import { type Grid, QUIET } from './grid.ts';
import type { Heading } from './heading.ts';
import { isComment } from './layout.ts';
import { filledCells, isBlank, valueColumns } from './looks.ts';

/** More rows than this are not a footer. */
const LONGEST_FOOTER = 50;

/** The table in a grid: what lies under the heading, less the rows that are not data. */
export function gridTable(grid: Grid, heading: Heading): CellTable {
  const { written, hasHeader } = heading;
  const names = [...heading.names];
  const fewestCells = hasHeader ? written.findLastIndex(Boolean) + 1 : written.length;

  /** A row with the table's columns, in their order. */
  function fit(row: Row): Row {
    const { cells } = row;
    const { order } = heading.parts[row.part];
    if (cells.length !== written.length) {
      const used = cells.findLastIndex((cell) => cell !== null) + 1;
      if (grid.isDelimited && (cells.length < fewestCells || used > written.length))
        throw ragged(row);
      while (names.length < used) names.push(positionalName(names.length));
      cells.length = Math.min(cells.length, names.length);
    }
    if (!order) return row;
    return { ...row, cells: [...order.map((i) => cells[i] ?? null), ...cells.slice(order.length)] };
  }

  function ragged(row: Row): Problem {
    const advice =
      row.cells.length > written.length
        ? 'Put a value that holds the separator in double quotes, or set the option "delimiter" or "skipRows".'
        : 'Add the missing separators, or remove the line.';
    return new Problem(
      'invalid-data',
      `The table has ${counted(written.length, 'column')}, but ${grid.locate(row)} has ${counted(row.cells.length, 'value')}. ${advice}`,
    );
  }

  async function* rows(pass: Pass): AsyncGenerator<Row[]> {
    const leftOut = new Map<string, Examples<Position>>();
    const leaveOut = (kind: string, row: Row): void => {
      const examples = leftOut.get(kind) ?? new Examples<Position>();
      leftOut.set(kind, examples);
      examples.add(() => ({ part: row.part, line: row.line }));
    };
    for (const warning of heading.warnings) pass.warn(warning);
    for (const part of heading.parts.keys()) {
      for await (const batch of bodyOf(grid, heading, part, pass, leaveOut)) yield batch.map(fit);
    }
    for (const [kind, examples] of leftOut) {
      pass.warn(`Left out ${counted(examples.count, kind)}: ${examples.list(grid.locate)}.`);
    }
  }

  const isSpare = (column: number): boolean =>
    !written[column] && (hasHeader || !grid.isDelimited || column === written.length - 1);
  return { names, habits: grid.habits, locate: grid.locate, rows, isSpare };
}

async function* bodyOf(
  grid: Grid,
  { parts, written }: Heading,
  part: number,
  pass: Pass,
  leaveOut: (kind: string, row: Row) => void,
): AsyncGenerator<Row[]> {
  const { titles, header, units, body } = parts[part];
  const top = new Set([...titles, header, units].map((row) => row?.line));
  const width = written.length;
  // In a table of words alone, a row that equals the header may be data.
  const repeatable = header && valueColumns(body).length > 0 ? header.cells : undefined;
  const isRepeat = ({ cells }: Row): boolean =>
    cells.length === repeatable?.length && cells.every((cell, i) => cell === repeatable[i]);

  /** Rows that are a footer if no data follows. */
  let footer: Row[] = [];
  let followsBlank = false;
  for await (const batch of grid.rows(part, pass)) {
    const kept: Row[] = [];
    for (const row of batch) {
      if (top.has(row.line)) continue;
      if (isBlank(row)) {
        leaveOut('blank row', row);
        followsBlank = true;
      } else if (row.cells.length === 1 && width > 1 && grid.isDelimited && isComment(row)) {
        leaveOut('comment line', row);
      } else if (isRepeat(row)) {
        leaveOut('repeated header', row);
      } else if (footer.length < LONGEST_FOOTER && isNote(row, width, followsBlank)) {
        footer.push(row);
      } else {
        if (footer.length > 0) kept.push(...footer.splice(0));
        (hasTotalLabel(row) ? footer : kept).push(row);
        followsBlank = false;
      }
    }
    yield kept;
  }

  const [last] = footer;
  if (last && hasTotalLabel(last)) {
    footer = footer.slice(1);
    const data = async function* (): AsyncGenerator<Row[]> {
      for await (const batch of grid.rows(part, QUIET))
        yield batch.filter(({ line }) => !top.has(line));
    };
    if (await isTotals(last, body, data)) leaveOut('totals row', last);
    else {
      const label = quote(textOf(filledCells(last)[0]));
      pass.warn(
        `The row ${label} on ${grid.locate(last)} was kept, as it is not the sum of the rows above it.`,
      );
      yield [last];
    }
  }
  for (const row of footer) leaveOut('footnote', row);
}
