import { setOwn } from '../../../../engine/frame/json.ts';
import { Shape, tooManyInJson } from '../../json-shape.ts';
import type { Problem } from '../../problems.ts';
import type { Steps } from '../turns.ts';
import { parseExact, unreadableJson } from './exact-json.ts';
import { lineAt } from './utf8.ts';

/** The most JSON that is parsed without a pause. */
export const RUN_BYTES = 2 ** 14;

const MOST_KEYS = 100_000;

const [QUOTE, COMMA, COLON, BACKSLASH] = Buffer.from('",:\\');
const [ARRAY, ARRAY_END, OBJECT, OBJECT_END] = Buffer.from('[]{}');
const SPACES = new Set(Buffer.from(' \t\r\n'));

/**
 * Reads JSON of any size with pauses. It only finds where members end, and hands runs of them to
 * the parser. A member that is too long for a run is taken apart in the same way.
 */
export class JsonReader {
  readonly #bytes: Buffer;
  readonly #end: number;
  #at: number;
  #checkedTo = 0;

  constructor(bytes: Buffer, start = 0, end = bytes.length) {
    this.#bytes = bytes;
    this.#at = start;
    this.#end = end;
  }

  get isEmpty(): boolean {
    return this.#peek() === undefined;
  }

  get isArray(): boolean {
    return this.#peek() === ARRAY;
  }

  *whole(): Steps<unknown> {
    if (this.#end - this.#at <= RUN_BYTES) return this.#parse(this.#end);
    const value = yield* this.#value(0);
    this.#requireEnd();
    return value;
  }

  /** The items of an array, with undefined for each pause. They are not all held at once. */
  *items(): Generator<unknown, void, undefined> {
    if (this.#end - this.#at <= RUN_BYTES) return yield* this.#parse(this.#end) as unknown[];
    this.#take(ARRAY);
    do yield* yield* this.#itemRun(1);
    while (this.#continues(ARRAY_END));
    this.#requireEnd();
  }

  *#value(depth: number): Steps<unknown> {
    const first = this.#peek();
    if (first !== ARRAY && first !== OBJECT) return this.#parse(yield* this.#scalarEnd());
    if (this.#at >= this.#checkedTo) this.#checkedTo = yield* this.#checkShape(depth);
    this.#at++;
    return yield* first === ARRAY ? this.#array(depth + 1) : this.#object(depth + 1);
  }

  /** Refuses a row, or a request of tensors, before any of it is held. Returns where it ends. */
  *#checkShape(outer: number): Steps<number> {
    const shape = new Shape(outer);
    let isQuoted = false;
    for (let at = this.#at, steps = 1; at < this.#end; at++, steps++) {
      const byte = this.#bytes[at];
      if (byte === QUOTE) isQuoted = !isQuoted;
      else if (isQuoted) at += Number(byte === BACKSLASH);
      else if (byte === ARRAY || byte === OBJECT) shape.open();
      else if ((byte === ARRAY_END || byte === OBJECT_END) && shape.close() === outer) return at;
      if (steps % RUN_BYTES === 0) yield;
    }
    return this.#end;
  }

  *#array(depth: number): Steps<unknown[]> {
    const items: unknown[] = [];
    do {
      for (const item of yield* this.#itemRun(depth)) items.push(item);
    } while (this.#continues(ARRAY_END));
    return items;
  }

  *#itemRun(depth: number): Steps<unknown[]> {
    yield;
    const end = this.#runEnd();
    return end < 0
      ? [yield* this.#value(depth)]
      : (this.#parse(end, '[', ']', depth - 1) as unknown[]);
  }

  *#object(depth: number): Steps<object> {
    const object: Record<string, unknown> = {};
    let keys = 0;
    do {
      const entries = yield* this.#entryRun(depth);
      for (const [key, value] of entries) setOwn(object, key, value);
      keys += entries.length;
      if (keys > MOST_KEYS) throw tooManyInJson(MOST_KEYS, 'keys');
    } while (this.#continues(OBJECT_END));
    return object;
  }

  *#entryRun(depth: number): Steps<[string, unknown][]> {
    yield;
    const end = this.#runEnd();
    if (end >= 0) return Object.entries(this.#parse(end, '{', '}', depth - 1) as object);
    if (this.#peek() !== QUOTE) throw this.#fault('expected a key in double quotes');
    const key = this.#parse(yield* this.#scalarEnd()) as string;
    if (!this.#take(COLON)) throw this.#fault('expected a colon');
    return [[key, yield* this.#value(depth)]];
  }

  /** Where the last member that fits in a run ends, or -1 if not even the first fits. */
  #runEnd(): number {
    this.#peek();
    const bytes = this.#bytes;
    const stop = Math.min(this.#at + RUN_BYTES, this.#end);
    let end = -1;
    for (let at = this.#at, depth = 0; at < stop; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        for (at++; at < stop && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
      } else if (byte === COMMA && depth === 0) end = at;
      else if (byte === ARRAY || byte === OBJECT) depth++;
      else if ((byte === ARRAY_END || byte === OBJECT_END) && --depth < 0) return at;
    }
    return end;
  }

  *#scalarEnd(): Steps<number> {
    let isQuoted = false;
    for (let at = this.#at, steps = 1; at < this.#end; at++, steps++) {
      const byte = this.#bytes[at];
      if (byte === QUOTE) isQuoted = !isQuoted;
      else if (isQuoted) at += Number(byte === BACKSLASH);
      else if ([COMMA, COLON, ARRAY_END, OBJECT_END].includes(byte)) return at;
      if (steps % RUN_BYTES === 0) yield;
    }
    return this.#end;
  }

  #parse(end: number, opening = '', closing = '', outer = 0): unknown {
    const start = this.#at;
    this.#at = end;
    const text = opening + this.#bytes.toString('utf8', start, end) + closing;
    return parseExact(text, () => lineAt(this.#bytes, start), outer);
  }

  #peek(): number | undefined {
    while (this.#at < this.#end && SPACES.has(this.#bytes[this.#at])) this.#at++;
    return this.#at < this.#end ? this.#bytes[this.#at] : undefined;
  }

  #take(byte: number): boolean {
    const isNext = this.#peek() === byte;
    if (isNext) this.#at++;
    return isNext;
  }

  #continues(closing: number): boolean {
    if (this.#take(closing)) return false;
    if (this.#take(COMMA)) return true;
    throw this.#fault(`expected a comma or ${String.fromCharCode(closing)}`);
  }

  #requireEnd(): void {
    if (!this.isEmpty) throw this.#fault('expected nothing more');
  }

  #fault(what: string): Problem {
    return unreadableJson(lineAt(this.#bytes, this.#at), what);
  }
}
