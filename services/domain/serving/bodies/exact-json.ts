import { setOwn } from '../../../../engine/frame/json.ts';
import { type Cell, Literal } from '../../datasets/reading/cells/cell.ts';
import { JsonFault, JsonParser, UNFINISHED } from '../../datasets/reading/json/parser.ts';
import { checkShape } from '../../json-shape.ts';
import { Problem } from '../../problems.ts';

/** Any integer that a double would round has 16 digits or more. */
const MAY_ROUND = /(?:^|[\s:,[])-?\d{16}/;
/** Spelt out, V8 skips through text that lacks them many characters at a time. */
const SIXTEEN_DIGITS = new RegExp('\\d'.repeat(16));
const WHOLE = /^(-?\d+)(?:\.0+)?$/;

/**
 * JSON.parse, except that an integer past 2^53 becomes a string of its digits, and Python's NaN and
 * Infinity are read. Only text that needs it takes the slower parser. `firstLine` is for an error,
 * and `outer` is how many levels down the text stands.
 */
export function parseExact(text: string, firstLine: () => number = () => 1, outer = 0): unknown {
  checkShape(text, outer);
  if (!(SIXTEEN_DIGITS.test(text) && MAY_ROUND.test(text))) {
    try {
      return JSON.parse(text);
    } catch {
      // The slower parser takes more, and says where the fault is.
    }
  }
  const parser = new JsonParser(text, 0);
  try {
    const cell = parser.value();
    if (parser.peek() !== '') throw parser.expected('nothing more');
    return plain(cell);
  } catch (error) {
    if (!(error instanceof JsonFault)) throw error;
    const fault = error === UNFINISHED ? 'it ends in the middle of a value' : error.message;
    throw unreadableJson(firstLine() + parser.line, fault);
  }
}

export function unreadableJson(line: number, fault: string): Problem {
  const advice = 'A body in another format needs its Content-Type.';
  const detail = `The JSON on line ${line} cannot be read: ${fault}. ${advice}`;
  return new Problem('unreadable-request', detail);
}

function plain(cell: Cell): unknown {
  if (cell instanceof Literal) return literal(cell);
  if (Array.isArray(cell)) return cell.map(plain);
  if (!(cell instanceof Map)) return cell;
  const object: Record<string, unknown> = {};
  for (const [key, value] of cell) setOwn(object, key, plain(value));
  return object;
}

function literal({ kind, text }: Literal): unknown {
  if (kind !== 'number') return kind === 'boolean' ? text === 'true' : null;
  const value = Number(text);
  return Number.isSafeInteger(value) ? value : (WHOLE.exec(text)?.[1] ?? value);
}
