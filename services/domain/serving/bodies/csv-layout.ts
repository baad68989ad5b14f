import { foldKey } from '../../../../engine/serving/input-keys.ts';
import type { Row } from '../../datasets/reading/cells/cell.ts';
import { Tokenizer } from '../../datasets/reading/csv/tokenizer.ts';
import { LINE_END } from '../../datasets/reading/files/text.ts';
import { Problem } from '../../problems.ts';

/** In order of preference, where nothing tells them apart. */
const DELIMITERS = [',', '\t', ';', '|'];
const MOST_TITLE_LINES = 20;
const SAMPLE_BYTES = 2 ** 16;

export interface CsvLayout {
  readonly delimiter: string;
  /** How many lines come before the header. */
  readonly skipLines: number;
  /** Without one, the values are the inputs in order. */
  readonly hasHeader: boolean;
}

/** The model says what the header must hold, so it is the line that, once split, names most inputs. */
export function findLayout(
  bytes: Buffer,
  inputs: readonly string[],
  headerOptional = false,
): CsvLayout {
  const wanted = new Set(inputs.map(foldKey));
  // Rows with no header, above a value that happens to be an input's name, must not pass for a title.
  const titleLines = headerOptional ? 0 : MOST_TITLE_LINES;
  const lines = bytes.toString('utf8', 0, SAMPLE_BYTES).split(LINE_END, titleLines + 1);
  let best = { delimiter: ',', skipLines: 0, named: 0, width: 0 };
  for (const [skipLines, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = splitLine(line, delimiter);
      const named = new Set(cells.map(foldKey).filter((key) => wanted.has(key))).size;
      const isWider = skipLines === 0 && named === best.named && cells.length > best.width;
      if (named > best.named || isWider)
        best = { delimiter, skipLines, named, width: cells.length };
    }
    if (best.named === wanted.size) break;
  }
  const isBare = headerOptional && best.named === 0 && best.width === inputs.length;
  return { delimiter: best.delimiter, skipLines: best.skipLines, hasHeader: !isBare };
}

export function tokenizer(layout: Pick<CsvLayout, 'delimiter' | 'skipLines'>): Tokenizer {
  return new Tokenizer({ ...layout, escape: '"' });
}

/** A line whose quotes do not pair up, as when a value has a line break, is split as it comes. */
function splitLine(line: string, delimiter: string): string[] {
  try {
    return tokenizer({ delimiter, skipLines: 0 }).scan(line, true).items.flatMap(textsOf);
  } catch (error) {
    if (error instanceof Problem) return line.replaceAll('"', '').split(delimiter);
    throw error;
  }
}

export function textsOf({ cells }: Row): string[] {
  return cells.map((cell) => (typeof cell === 'string' ? cell : ''));
}
