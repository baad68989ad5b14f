import { quote } from '../../../../../engine/validation/errors.ts';
import { limits } from '../../../limits.ts';
import { type Cell, Literal } from '../cells/cell.ts';

/** The text is not JSON. */
export class JsonFault extends Error {}

/** The text ends inside a value. */
export const UNFINISHED = new JsonFault('the file ends in the middle of a value');

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
const STRING_STOP = /["\\\u0000-\u001f]/g;
const COMMENT = /(?:\/\/|```).*/y;

/**
 * Reads JSON into cells. Unlike JSON.parse it keeps every digit of a number and the order of all
 * keys. It also takes what Python and people write: NaN, Infinity, `//` comments, a last comma.
 */
export class JsonParser {
  at = 0;
  line: number;
  readonly #text: string;

  constructor(text: string, line = 1) {
    this.#text = text;
    this.line = line;
  }

  /** The next character that is not white space, or '' at the end. */
  peek(): string {
    const text = this.#text;
    for (; this.at < text.length; this.at++) {
      const character = text[this.at];
      if (character === '\n' || (character === '\r' && text[this.at + 1] !== '\n')) this.line++;
      else if (character === '/' || character === '`') {
        COMMENT.lastIndex = this.at;
        if (!COMMENT.test(text)) return character;
        this.at = COMMENT.lastIndex - 1;
      } else if (character !== ' ' && character !== '\t' && character !== '\r') return character;
    }
    return '';
  }

  /** Passes over `character` if it comes next. */
  take(character: string): boolean {
    const isNext = this.peek() === character;
    if (isNext) this.at++;
    return isNext;
  }

  value(depth = 0): Cell {
    if (this.peek() === '"') return this.#string();
    const isObject = this.take('{');
    if (!(isObject || this.take('['))) return this.#scalar();
    const { most, wording } = limits.jsonDepth;
    if (depth === most) throw new JsonFault(`values are nested past ${wording}`);
    return isObject ? this.#object(depth) : this.#array(depth);
  }

  expected(what: string): JsonFault {
    if (this.at >= this.#text.length) return UNFINISHED;
    const found = this.#text.slice(this.at, this.at + 20).split(/[\r\n]/)[0];
    return new JsonFault(`expected ${what}, but found ${quote(found)}`);
  }

  #object(depth: number): Map<string, Cell> {
    const object = new Map<string, Cell>();
    while (!this.take('}')) {
      if (this.peek() !== '"') throw this.expected('a key in double quotes');
      const key = this.#string();
      if (object.has(key)) throw new JsonFault(`an object has the key ${quote(key)} twice`);
      if (!this.take(':')) throw this.expected('a colon');
      object.set(key, this.value(depth + 1));
      if (!this.take(',') && this.peek() !== '}') throw this.expected('a comma or }');
    }
    return object;
  }

  #array(depth: number): Cell[] {
    const items: Cell[] = [];
    while (!this.take(']')) {
      items.push(this.value(depth + 1));
      if (!this.take(',') && this.peek() !== ']') throw this.expected('a comma or ]');
    }
    return items;
  }

  #string(): string {
    const [text, start] = [this.#text, this.at];
    let hasEscape = false;
    STRING_STOP.lastIndex = start + 1;
    while (STRING_STOP.test(text)) {
      const end = STRING_STOP.lastIndex;
      if (text[end - 1] === '"') {
        this.at = end;
        return hasEscape ? unescaped(text.slice(start, end)) : text.slice(start + 1, end - 1);
      }
      if (text[end - 1] !== '\\')
        throw new JsonFault(
          'a string has a line break or a control character, or lacks its closing quote',
        );
      hasEscape = true;
      STRING_STOP.lastIndex++;
    }
    this.at = text.length;
    throw UNFINISHED;
  }

  #scalar(): Cell {
    SCALAR.lastIndex = this.at;
    if (!SCALAR.test(this.#text)) throw this.expected('a value');
    const text = this.#text.slice(this.at, SCALAR.lastIndex);
    this.at = SCALAR.lastIndex;
    if (text === 'null') return null;
    if (text === 'true' || text === 'false') return new Literal('boolean', text);
    return new Literal(text === 'NaN' ? 'missing' : 'number', text);
  }
}

function unescaped(quoted: string): string {
  let text: string;
  try {
    text = JSON.parse(quoted);
  } catch {
    throw new JsonFault(`the string ${quote(quoted.slice(1, -1))} has an unknown escape`);
  }
  if (/\p{Surrogate}/u.test(text))
    throw new JsonFault(`the string ${quote(text)} has half a character`);
  return text;
}

/** The one value that `text` holds, or undefined if it is not JSON. */
export function parseJson(text: string): Cell | undefined {
  const parser = new JsonParser(text);
  try {
    const value = parser.value();
    return parser.peek() === '' ? value : undefined;
  } catch (error) {
    if (error instanceof JsonFault) return undefined;
    throw error;
  }
}
