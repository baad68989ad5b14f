import { StringDecoder } from 'node:string_decoder';
import type { Field } from '../../../../engine/frame/field.ts';
import { setOwn } from '../../../../engine/frame/json.ts';
import { type Absent, matchKeys } from '../../../../engine/serving/input-keys.ts';
import { quote, within } from '../../../../engine/validation/errors.ts';
import type { Row } from '../../datasets/reading/cells/cell.ts';
import { Problem } from '../../problems.ts';
import { counted } from '../../wording.ts';
import { type CsvLayout, textsOf, tokenizer } from './csv-layout.ts';
import { CsvValues } from './csv-values.ts';

const BLOCK_BYTES = 2 ** 13;
const LONGEST_ROW = 2 ** 21;

/** Each row as an object of the inputs, with undefined for each pause. */
export function* csvRows(
  bytes: Buffer,
  layout: CsvLayout,
  inputs: readonly Field[],
  absent: Absent,
): Generator<unknown, void, undefined> {
  const names = inputs.map(({ name }) => name);
  const values = new CsvValues(layout.delimiter);
  const readers = inputs.map((field) => values.readerOf(field));
  let positions = layout.hasHeader ? undefined : names.map((_, i) => i);
  let header = names;
  /** Lines of bare separators, which are a spreadsheet's padding unless a row follows them. */
  let bareLines = 0;
  const rowOf = (cells: Row['cells']): object => {
    const row: Record<string, unknown> = {};
    for (let i = 0; i < names.length; i++) {
      const cell = cells[positions?.[i] ?? -1];
      setOwn(row, names[i], typeof cell === 'string' ? readers[i](cell) : null);
    }
    return row;
  };
  for (const lines of tokenize(bytes, layout)) {
    yield;
    for (const line of lines) {
      if (!positions) {
        header = textsOf(line);
        positions = within([], () => matchKeys(names, header, absent), 'The header');
      } else if (header.length === 1 || !isBlank(line)) {
        requireWidth(line, header);
        // Where the columns are just the inputs, such a line may be a row of missing values.
        if (
          header.length > Math.max(names.length, 1) &&
          line.cells.every((cell) => cell === null)
        ) {
          bareLines++;
          continue;
        }
        for (; bareLines > 0; bareLines--) yield rowOf([]);
        yield rowOf(line.cells);
      }
    }
  }
  if (!positions) {
    throw new Problem('unreadable-request', 'The body is empty. Send a header, then the rows.');
  }
  values.requireNoDoubt();
}

function* tokenize(bytes: Buffer, layout: CsvLayout): Generator<Row[]> {
  const { scan } = tokenizer(layout);
  const decoder = new StringDecoder('utf8');
  let text = '';
  for (let at = 0; at < bytes.length; ) {
    // Doubling the text that waits keeps the work on a long row linear.
    const next = at + Math.max(BLOCK_BYTES, text.length);
    text += decoder.write(bytes.subarray(at, next));
    at = next;
    const { items, end } = scan(text, at >= bytes.length);
    text = text.slice(end);
    if (text.length > LONGEST_ROW) {
      const detail = `The row at ${quote(text.slice(0, 60))} is longer than ${LONGEST_ROW / 2 ** 20} MB, or has a quote that never closes.`;
      throw new Problem('too-large', detail);
    }
    yield items;
  }
}

function isBlank({ cells }: Row): boolean {
  return cells.length === 1 && cells[0] === null;
}

/** Spreadsheets pad lines with separators, so only empty cells under no name may be over or short. */
function requireWidth({ cells, line }: Row, header: readonly string[]): void {
  if (cells.length === header.length) return;
  const fits =
    header.slice(cells.length).every((name) => name === '') &&
    cells.slice(header.length).every((cell) => cell === null);
  if (fits) return;
  const advice =
    cells.length > header.length
      ? 'Put a value that holds the separator in double quotes.'
      : 'Keep the separator of each empty value.';
  const detail = `Line ${line} has ${counted(cells.length, 'value')} for ${counted(header.length, 'column')}. ${advice}`;
  throw new Problem('unreadable-request', detail);
}
