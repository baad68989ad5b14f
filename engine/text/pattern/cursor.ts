import { type InputError, paramError, quote } from '../../validation/errors.ts';
import type { Flags } from './characters.ts';

const DEEPEST = 100;

/** A position in a pattern's source, and the flags in force there. */
export class Cursor {
  flags: Flags = new Set();
  readonly #written: string;
  readonly #source: string;
  #at = 0;
  #depth = 0;

  constructor(source: string) {
    this.#written = source;
    this.#source = source.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted?: string) =>
      quoted === undefined ? whole : Array.from(quoted, escaped).join(''),
    );
  }

  /** Reads what `expected` matches here, after any spaces and comments that the flag `x` allows. */
  take(expected: RegExp): RegExpExecArray | null {
    if (this.flags.has('x')) this.takeAdjacent(/(?:[ \t-\r]|#[^\n\r]*)*/y);
    return this.takeAdjacent(expected);
  }

  /** `expected` must be sticky. */
  takeAdjacent(expected: RegExp): RegExpExecArray | null {
    expected.lastIndex = this.#at;
    const found = expected.exec(this.#source);
    if (found) this.#at = expected.lastIndex;
    return found;
  }

  /** Reads the inside of a group or a class. */
  nested<T>(read: () => T): T {
    if (++this.#depth > DEEPEST) throw this.error(`nests more than ${DEEPEST} deep`);
    const inside = read();
    this.#depth--;
    return inside;
  }

  /** `problem` ends the sentence "The pattern …". */
  error(problem: string): InputError {
    return paramError([], `The pattern ${quote(this.#written)} ${problem}.`);
  }

  lacks(construct: string): InputError {
    return this.error(`uses ${construct}, which pipefit's linear-time matcher does not have`);
  }
}

function escaped(character: string): string {
  return `\\x{${character.codePointAt(0)?.toString(16)}}`;
}
