import { Problem } from '../../../problems.ts';
import { counted } from '../../../wording.ts';
import type { Cell, Row } from '../cells/cell.ts';
import type { Locate } from '../context.ts';
import { countLineEnds, LINE_END } from '../files/text.ts';

export interface Dialect {
  /** A space stands for any run of spaces. */
  readonly delimiter: string;
  /** Spark writes a quote inside quotes as `\"`. Everything else writes `""`. */
  readonly escape: '"' | '\\';
  /** How many lines come before any row. */
  readonly skipLines: number;
}

const [TAB, LF, CR, SPACE, QUOTE] = [9, 10, 13, 32, 34];
/** The text ends before the row does. */
const UNFINISHED = -1;
/** A longer run of line ends is not held back, but given as blank rows. */
const MOST_HELD = 4096;

/** Splits one file into rows, with any mix of line ends. An empty value is null. */
export class Tokenizer {
  /** How many values had spaces round them, outside quotes. */
  trimmed = 0;
  readonly #dialect: Dialect;
  readonly #part: number;
  readonly #locate: Locate;
  #line = 1;
  /* What the row in hand adds to the counts above, once it is whole. */
  #rowLines = 0;
  #rowTrimmed = 0;

  constructor(dialect: Dialect, part = 0, locate: Locate = ({ line }) => `line ${line}`) {
    this.#dialect = dialect;
    this.#part = part;
    this.#locate = locate;
  }

  readonly scan = (text: string, isLast: boolean): { items: Row[]; end: number } => {
    // Empty lines at the end of a file are not rows, so line ends wait for what follows them.
    let length = text.length;
    const earliest = Math.max(0, length - MOST_HELD);
    while (length > earliest && isLineEnd(text.charCodeAt(length - 1))) length--;
    const items: Row[] = [];
    let end = 0;
    while (end < length) {
      const cells: Cell[] = [];
      const isSkipped = this.#line <= this.#dialect.skipLines;
      this.#rowLines = this.#rowTrimmed = 0;
      const stop = isSkipped ? lineEnd(text, end) : this.#row(text, end, cells, isLast);
      // A CR at the very end may be half of a CRLF.
      if (stop === UNFINISHED || (!isLast && stop >= text.length - 1)) break;
      if (!isSkipped) items.push({ part: this.#part, line: this.#line, cells });
      this.#line += this.#rowLines + 1;
      this.trimmed += this.#rowTrimmed;
      end = stop + (text.startsWith('\r\n', stop) ? 2 : 1);
    }
    return { items, end };
  };

  /** Reads a row into `cells`, and returns where its line ends. */
  #row(text: string, start: number, cells: Cell[], isLast: boolean): number {
    const { delimiter } = this.#dialect;
    const isSpaced = delimiter === ' ';
    let at = isSpaced ? skipSpaces(text, start, delimiter) : start;
    for (;;) {
      const opening = skipSpaces(text, at, delimiter);
      at =
        text.charCodeAt(opening) === QUOTE
          ? this.#quoted(text, opening, cells, isLast)
          : this.#bare(text, at, cells);
      if (at === UNFINISHED || at === text.length || isLineEnd(text.charCodeAt(at))) return at;
      at += delimiter.length;
      if (!isSpaced) continue;
      at = skipSpaces(text, at, '');
      if (at === text.length || isLineEnd(text.charCodeAt(at))) return at;
    }
  }

  #bare(text: string, start: number, cells: Cell[]): number {
    const { delimiter } = this.#dialect;
    const first = delimiter.charCodeAt(0);
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (
        code === first
          ? delimiter.length === 1 || text.startsWith(delimiter, end)
          : code <= CR && isLineEnd(code)
      )
        break;
    }
    const value = text.slice(start, end).trim();
    if (value !== '' && value.length < end - start) this.#rowTrimmed++;
    cells.push(value === '' ? null : value);
    return end;
  }

  #quoted(text: string, opening: number, cells: Cell[], isLast: boolean): number {
    const { delimiter, escape: escapeMark } = this.#dialect;
    const closing =
      escapeMark === '"' ? closingQuote(text, opening) : closingUnescaped(text, opening);
    if (closing === UNFINISHED) {
      if (isLast) throw this.#fault('has a quote that never closes');
      return UNFINISHED;
    }
    const inside = text.slice(opening + 1, closing);
    const end = delimiter === ' ' ? closing + 1 : skipSpaces(text, closing + 1, delimiter);
    if (!isLast && end + delimiter.length > text.length) return UNFINISHED;
    if (end < text.length && !isLineEnd(text.charCodeAt(end)) && !text.startsWith(delimiter, end)) {
      // As in `"Big" Joe`, the quotes are part of the value.
      if (!inside.includes(delimiter) && !/[\r\n]|\\$/.test(inside))
        return this.#bare(text, opening, cells);
      throw this.#fault('has text after a closing quote');
    }
    this.#rowLines += countLineEnds(inside);
    const value =
      escapeMark === '"' ? inside.replaceAll('""', '"') : inside.replace(/\\(["\\])/g, '$1');
    cells.push(value === '' ? null : value);
    return end;
  }

  #fault(what: string): Problem {
    const place = this.#locate({ part: this.#part, line: this.#line + this.#rowLines });
    return new Problem(
      'unreadable-file',
      `A value on ${place} ${what}. Put the whole value in double quotes, and write each quote inside it twice.`,
    );
  }
}

/** What to tell of a part in which `count` values had spaces round them. */
export function trimmedWarnings(count: number): string[] {
  if (count === 0) return [];
  return [
    `Spaces were removed from around ${counted(count, 'value')}. Spaces inside quotes are kept.`,
  ];
}

function isLineEnd(code: number): boolean {
  return code === LF || code === CR;
}

function lineEnd(text: string, start: number): number {
  const offset = text.slice(start).search(LINE_END);
  return offset < 0 ? text.length : start + offset;
}

/** Passes over spaces and tabs, unless they begin the delimiter. */
function skipSpaces(text: string, start: number, delimiter: string): number {
  let at = start;
  for (
    let code = text.charCodeAt(at);
    code === SPACE || code === TAB;
    code = text.charCodeAt(++at)
  ) {
    if (delimiter.trim() !== delimiter && delimiter !== ' ' && text.startsWith(delimiter, at))
      break;
  }
  return at;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

function closingUnescaped(text: string, opening: number): number {
  for (let at = opening + 1; at < text.length; at++) {
    if (text[at] === '"') return at;
    if (text[at] === '\\') at++;
  }
  return UNFINISHED;
}
