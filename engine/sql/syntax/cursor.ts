import { limitOn } from '../../limits.ts';
import { type InputError, quote } from '../../validation/errors.ts';
import { errorAt, placed } from '../problem.ts';
import { type Token, tokenize } from './tokens.ts';

/** A place among a statement's tokens. */
export class Cursor {
  readonly #statement: string;
  readonly #tokens: readonly Token[];
  #position = 0;
  #depth = 0;

  constructor(statement: string) {
    this.#statement = statement;
    this.#tokens = tokenize(statement);
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#position + ahead, this.#tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.#position++;
    return token;
  }

  /** Passes over these keywords or symbols, if they all come next. */
  accept(...keys: string[]): boolean {
    const isNext = keys.every((key, i) => this.peek(i).key === key);
    if (isNext) this.#position += keys.length;
    return isNext;
  }

  expect(key: string): void {
    if (!this.accept(key)) throw this.unexpected(/\w/.test(key) ? key.toUpperCase() : quote(key));
  }

  isName(ahead = 0): boolean {
    return this.peek(ahead).kind === 'word' || this.peek(ahead).kind === 'name';
  }

  name(): string {
    if (!this.isName() || this.peek().text === '') throw this.unexpected('a name');
    return this.next().text;
  }

  /** One or more, with commas between them. */
  list<T>(parseOne: () => T): T[] {
    const items = [parseOne()];
    while (this.accept(',')) items.push(parseOne());
    return items;
  }

  bracketed<T>(parse: () => T): T {
    this.expect('(');
    const result = parse();
    this.expect(')');
    return result;
  }

  /** Every recursion of the grammar passes through here. */
  nested<T>(parse: () => T): T {
    const { most, wording } = limitOn('sqlDepth');
    // The outermost expression is not nested in anything.
    if (this.#depth++ > most) throw this.error(`The statement is nested past ${wording}.`);
    const result = parse();
    this.#depth--;
    return result;
  }

  placed<T>(at: number, work: () => T): T {
    return placed(this.#statement, at, work);
  }

  error(detail: string, at = this.peek().at): InputError {
    return errorAt(this.#statement, at, detail);
  }

  unexpected(expected: string): InputError {
    const { kind, text } = this.peek();
    const found = kind === 'end' ? 'the statement ends' : `found ${quote(text)}`;
    return this.error(`Expected ${expected}, but ${found}.`);
  }
}
