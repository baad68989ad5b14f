import {
  type DataType,
  isArrayType,
  itemType,
  type ScalarType,
} from '../../../../../engine/frame/field.ts';
import type { PlainSpelling } from '../../../../../engine/native/table-kernels.ts';
import { parseJson } from '../json/parser.ts';
import { type Cell, composed, type DecimalMark, Literal, textOf } from './cell.ts';
import { type DateOrder, dateParser } from './dates.ts';
import type { Note } from './liberties.ts';
import { doubleParser, longParser } from './numbers.ts';

export type Convention = DecimalMark | DateOrder;

/** One way to read the cells of a column. */
export interface Reading {
  readonly type: DataType;
  /** Two readings that differ only in this may both fit a column, and disagree. */
  readonly convention?: Convention;
  /** Cells that it is sure to take as the kernel reads them, with no liberty. */
  readonly plain?: PlainSpelling;
  /** The value as text that DuckDB casts to the type, or undefined if the cell does not fit. */
  readonly read: (cell: Cell, note: Note) => string | undefined;
}

/** What the options say about a column. */
export interface Spelling {
  readonly type?: DataType;
  readonly decimal?: DecimalMark;
  readonly dateFormat?: RegExp;
}

/** The readings that a column may have, the narrowest first. Text is the last resort. */
export function readingsFor(spelling: Spelling): Reading[] {
  const { type, dateFormat } = spelling;
  if (type === 'string') return [];
  if (type === 'vector') return [vectorReading(true)];
  if (type)
    return isArrayType(type) ? [listReading(itemType(type), true)] : scalarReadings(type, spelling);
  // A pattern such as yyyyMMdd is there to say that its digits are not a number.
  const order: ScalarType[] = dateFormat
    ? ['date', 'timestamp', 'long', 'double', 'boolean']
    : ['long', 'double', 'boolean', 'date', 'timestamp'];
  return [
    ...order.flatMap((scalar) => scalarReadings(scalar, spelling)),
    ...(['long', 'double', 'boolean', 'string'] as const).map((item) => listReading(item, false)),
    vectorReading(false),
  ];
}

function scalarReadings(type: ScalarType, spelling: Spelling): Reading[] {
  const isRequested = spelling.type !== undefined;
  if (type === 'string') return [textReading(false)];
  if (type === 'boolean') return [booleanReading(isRequested)];
  if (type === 'long' || type === 'double') {
    const marks: DecimalMark[] = spelling.decimal ? [spelling.decimal] : ['.', ','];
    return marks.map((mark) => numberReading(type, mark, isRequested));
  }
  const spellings = spelling.dateFormat
    ? [spelling.dateFormat]
    : (['day-first', 'month-first'] as const);
  return spellings.map((dates) => dateReading(type, dates, isRequested));
}

function numberReading(type: 'long' | 'double', mark: DecimalMark, isRequested: boolean): Reading {
  const parser = type === 'long' ? longParser : doubleParser;
  const parseText = parser({ mark, isRequested });
  const parseLiteral = parser({ mark: '.', isRequested });
  return {
    type,
    convention: mark,
    plain: type === 'double' && mark === ',' ? 'decimal-comma' : type,
    read(cell, note) {
      if (typeof cell === 'string') return parseText(cell, note);
      return cell instanceof Literal ? parseLiteral(cell.text, note) : undefined;
    },
  };
}

function booleanReading(isRequested: boolean): Reading {
  const [yes, no] = isRequested
    ? [/^(true|t|yes|y|1)$/i, /^(false|f|no|n|0)$/i]
    : [/^true$/i, /^false$/i];
  return {
    type: 'boolean',
    plain: 'boolean',
    read(cell) {
      const text = textOf(cell).trim();
      if (yes.test(text)) return 'true';
      return no.test(text) ? 'false' : undefined;
    },
  };
}

const DATE_LENGTH = 'yyyy-mm-dd'.length;

function dateReading(
  type: 'date' | 'timestamp',
  spelling: DateOrder | RegExp,
  isRequested: boolean,
): Reading {
  const parse = dateParser(spelling);
  return {
    type,
    convention: typeof spelling === 'string' ? spelling : undefined,
    plain: typeof spelling === 'string' ? type : undefined,
    read(cell, note) {
      const value = parse(textOf(cell), note);
      if (value === undefined || type === 'timestamp' || value.length === DATE_LENGTH) return value;
      const isMidnight = !/[1-9]/.test(value.slice(DATE_LENGTH));
      return isRequested && isMidnight ? value.slice(0, DATE_LENGTH) : undefined;
    },
  };
}

/** Fits every cell. With `composes`, é is one character however the file spells it. */
export function textReading(composes: boolean): Reading {
  return {
    type: 'string',
    plain: 'text',
    read(cell, note) {
      if (typeof cell !== 'string') {
        if (!(cell instanceof Literal)) note('nesting');
        return textOf(cell);
      }
      const text = composes ? composed(cell) : cell;
      if (text !== cell) note('accents');
      return text;
    },
  };
}

/** On request, text that holds JSON is read as that JSON: CSV has no other way to nest. */
function unwrap(cell: Cell, isRequested: boolean): Cell | undefined {
  return typeof cell === 'string' && isRequested ? parseJson(cell) : cell;
}

const isMissing = (cell: Cell): boolean =>
  cell === null || (cell instanceof Literal && cell.kind === 'missing');

/** Matches nothing, which leaves only the dates whose order is evident. */
const NO_PATTERN = /(?!)/;

function listReading(item: ScalarType, isRequested: boolean): Reading {
  const [scalar] = scalarReadings(item, {
    type: isRequested ? item : undefined,
    decimal: '.',
    dateFormat: NO_PATTERN,
  });
  const takesText = isRequested || item === 'string';
  const readItem = (cell: Cell, note: Note): string | null | undefined => {
    if (isMissing(cell)) return null;
    const fits = cell instanceof Literal || (typeof cell === 'string' && takesText);
    return fits ? scalar.read(cell, note) : undefined;
  };
  return {
    type: `array<${item}>`,
    read(cell, note) {
      const list = unwrap(cell, isRequested);
      if (!Array.isArray(list)) return undefined;
      const values = list.map((entry) => readItem(entry, note));
      return values.includes(undefined) ? undefined : JSON.stringify(values);
    },
  };
}

const VECTOR_KEYS = new Set(['indices,size,values', 'indices,size,type,values', 'type,values']);

/** Whether an object is a vector as Spark writes it, or as our replies do. */
export function isVectorObject(cell: Map<string, Cell>): boolean {
  return (
    Array.isArray(cell.get('values')) &&
    VECTOR_KEYS.has([...cell.keys()].sort().join()) &&
    (!cell.has('type') || /^[01]$/.test(textOf(cell.get('type') ?? null)))
  );
}

function vectorReading(isRequested: boolean): Reading {
  const double = numberReading('double', '.', true);
  const isIndex = (cell: Cell | undefined): cell is Literal =>
    cell instanceof Literal && /^\d{1,9}$/.test(cell.text);
  const entries = (list: Cell | undefined, note: Note): string[] | undefined => {
    if (!Array.isArray(list)) return undefined;
    // Replies write NaN as null.
    const values = list.map((cell) => (isMissing(cell) ? 'NaN' : double.read(cell, note)));
    return values.every((value) => value !== undefined) ? values : undefined;
  };
  return {
    type: 'vector',
    read(cell, note) {
      const vector = unwrap(cell, isRequested);
      const isObject = vector instanceof Map && isVectorObject(vector);
      const values = entries(isObject ? vector.get('values') : vector, note);
      if (!values) return undefined;
      if (!isObject || textOf(vector.get('type') ?? null) === '1') return denseVectorJson(values);
      const [size, indices] = [vector.get('size'), vector.get('indices')];
      if (!isIndex(size) || !Array.isArray(indices) || !indices.every(isIndex)) return undefined;
      return JSON.stringify({ type: 0, size: size.text, indices: indices.map(textOf), values });
    },
  };
}

function denseVectorJson(values: readonly string[]): string {
  return JSON.stringify({ type: 1, size: null, indices: null, values });
}
