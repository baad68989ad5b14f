import { limits } from './limits.ts';
import { Problem } from './problems.ts';

/* JSON.parse takes any depth and any number of values, so its text is checked first. */

/** An empty array or object takes 2 bytes to send and 60 to hold. */
const MOST_CONTAINERS = 4_000_000;

const [QUOTE, BACKSLASH, ARRAY, ARRAY_END, OBJECT, OBJECT_END] = Buffer.from('"\\[]{}');

/** Follows the brackets of a value that stands `outer` levels down, and refuses it at a limit. */
export class Shape {
  #depth: number;
  #containers = 0;

  constructor(outer: number) {
    this.#depth = outer;
  }

  open(): void {
    const { most, wording } = limits.jsonDepth;
    if (++this.#depth > most) {
      throw new Problem('unreadable-request', `The JSON is nested past ${wording}.`);
    }
    if (++this.#containers > MOST_CONTAINERS) throw tooManyInJson(MOST_CONTAINERS, 'nested values');
  }

  /** Returns the depth that is left. */
  close(): number {
    return --this.#depth;
  }
}

export function tooManyInJson(limit: number, things: string): Problem {
  const detail = `A JSON value has more than ${limit.toLocaleString('en-US')} ${things}, which is the limit.`;
  return new Problem('too-large', detail);
}

/** Refuses text that is too deep, or has too many values to hold. */
export function checkShape(text: string, outer = 0): void {
  const room = limits.jsonDepth.most - outer;
  // Searching for two characters costs a row far less than the walk does.
  if (countUpTo(text, '{', room) + countUpTo(text, '[', room) <= room) return;
  const shape = new Shape(outer);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = closingQuote(text, at);
    else if (code === ARRAY || code === OBJECT) shape.open();
    else if (code === ARRAY_END || code === OBJECT_END) shape.close();
  }
}

/** Stops counting once it has passed `enough`. */
function countUpTo(text: string, character: string, enough: number): number {
  let count = 0;
  let at = text.indexOf(character);
  while (at >= 0 && ++count <= enough) at = text.indexOf(character, at + 1);
  return count;
}

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE) {
    at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  }
  return at;
}
