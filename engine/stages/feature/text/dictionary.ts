import { dataError } from '../../../validation/errors.ts';

/** All that a Map holds. */
const MOST_TERMS = 2 ** 24;

/** Numbers distinct terms in the order of their first use. */
export class Dictionary {
  readonly terms: string[] = [];
  readonly #codes = new Map<string, number>();

  codeOf(term: string): number {
    const known = this.#codes.get(term);
    if (known !== undefined) return known;
    if (this.terms.length === MOST_TERMS) {
      throw dataError(`The text has over ${MOST_TERMS} different terms. Use fewer rows.`);
    }
    this.#codes.set(term, this.terms.length);
    return this.terms.push(term) - 1;
  }
}
