import { randomInt } from 'node:crypto';
import { dataError } from '../../../validation/errors.ts';
import { grouped } from '../../../validation/grouped.ts';

/** All that a Map holds, as a vocabulary's index is one. */
const MOST_TERMS = 2 ** 24;

/**
 * Numbers distinct terms in the order of their first use. A Map takes about twice as long over
 * freshly cut text, as it leaves compiled code to hash and compare each piece.
 */
export class Dictionary {
  readonly terms: string[] = [];
  /** No result depends on it. It keeps a fixed text from colliding on every run. */
  readonly #seed = randomInt(2 ** 30);
  /** Pairs of a hash and a code plus one, with linear probing. */
  #slots: Int32Array = new Int32Array(1024);

  codeOf(term: string): number {
    let hash = this.#seed;
    for (let i = 0; i < term.length; i++) {
      hash = Math.imul(hash ^ term.charCodeAt(i), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const slots = this.#slots;
    const mask = slots.length - 2;
    let at = hash & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (slots[at] === hash && this.terms[slots[at + 1] - 1] === term) return slots[at + 1] - 1;
    }
    if (this.terms.length === MOST_TERMS) {
      throw dataError(`The text has over ${grouped(MOST_TERMS)} different terms. Use fewer rows.`);
    }
    slots[at] = hash;
    slots[at + 1] = this.terms.push(term);
    if (4 * this.terms.length > slots.length) this.#slots = doubled(slots);
    return this.terms.length - 1;
  }
}

function doubled(slots: Int32Array): Int32Array {
  const grown = new Int32Array(2 * slots.length);
  const mask = grown.length - 2;
  for (let from = 0; from < slots.length; from += 2) {
    if (slots[from + 1] === 0) continue;
    let at = slots[from] & mask;
    while (grown[at + 1] !== 0) at = (at + 2) & mask;
    grown[at] = slots[from];
    grown[at + 1] = slots[from + 1];
  }
  return grown;
}
