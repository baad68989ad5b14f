import type { Locate, Position } from '../context.ts';

/** A value whose kind its file states, as JSON and workbooks do. Its digits are kept as written. */
export class Literal {
  /** `missing` is a spreadsheet's error value, or NaN. */
  readonly kind: 'number' | 'boolean' | 'missing';
  readonly text: string;

  constructor(kind: Literal['kind'], text: string) {
    this.kind = kind;
    this.text = text;
  }
}

/** A value as a file has it, before its column has a type. */
export type Cell = null | string | Literal | Cell[] | Map<string, Cell>;

export interface Row extends Position {
  readonly cells: Cell[];
}

export type DecimalMark = '.' | ',';

/** What a kind of file says about its values. */
export interface Habits {
  /** The decimal mark that goes with the file's separator. */
  readonly mark?: DecimalMark;
  /** Whether a value in quotes is meant as exactly that text, as in JSON. */
  readonly quotesText?: boolean;
}

/** Hears from one pass over a table's rows. */
export interface Pass {
  readonly warn: (warning: string) => void;
  readonly progress: (fraction: number) => void;
}

/** A table of cells that can be read more than once. */
export interface CellTable {
  /** May grow as rows are read. A row may have fewer cells than there are names. */
  readonly names: readonly string[];
  readonly habits: Habits;
  readonly locate: Locate;
  rows(pass: Pass): AsyncIterable<Row[]>;
  /** Whether a column is left out when it has no values. */
  isSpare(column: number): boolean;
}

/** A cell as text: nested values become JSON. */
export function textOf(cell: Cell): string {
  if (cell === null) return '';
  if (typeof cell === 'string') return cell;
  return cell instanceof Literal ? cell.text : jsonOf(cell);
}

function jsonOf(cell: Cell): string {
  if (cell instanceof Literal) return cell.text;
  if (Array.isArray(cell)) return `[${cell.map(jsonOf)}]`;
  if (!(cell instanceof Map)) return JSON.stringify(cell);
  return `{${Array.from(cell, ([key, value]) => `${JSON.stringify(key)}:${jsonOf(value)}`)}}`;
}

const MISSING =
  /^\s*(?:n\/?a|n\.a\.|<na>|-?nan|nat|null|none|\\n|#(?:n\/a|div\/0!|value!|ref!|name\?|num!|null!|spill!|calc!))?\s*$/i;

/** Whether text stands for a missing value, as it does in any column but one of text. */
export function meansMissing(text: string): boolean {
  return MISSING.test(text);
}

/** Combining accents, the vowels and finals of Hangul, and the voicing marks of kana. */
const HAS_COMBINING = /[\u0300-\u036f\u1161-\u11c2\u3099\u309a]/;

/** Text with no such marks is left alone, as NFC would also replace signs and some hanja. */
export function composed(text: string): string {
  return HAS_COMBINING.test(text) ? text.normalize() : text;
}
