import type { Scalar } from '../../../frame/slot.ts';
import { findMember, offsetsFor } from '../../../recommendation/lists.ts';
import { confidenceOf, type Patterns } from './model.ts';

/**
 * Finds the rules that apply to a basket by walking the tree of itemsets. It enters only sets that
 * the basket contains, so the work does not grow with the rules that are about other items.
 */
export class RuleIndex {
  readonly #patterns: Patterns;
  readonly #values: readonly Scalar[];
  readonly #numberOf: ReadonlyMap<Scalar, number>;
  readonly #childStarts: Int32Array;
  readonly #ruleStarts: Int32Array;
  /** 1 for a set that has a rule, or a descendant with one. */
  readonly #leadsToRule: Uint8Array;

  /* The working space for one basket, which is left clear for the next. */
  readonly #inBasket: Uint8Array;
  readonly #confidences: Float64Array;
  readonly #basket: number[] = [];
  readonly #suggested: number[] = [];

  /** `values` has each of the patterns' items as a basket holds it. */
  constructor(patterns: Patterns, values: readonly Scalar[]) {
    const { parent } = patterns.itemsets;
    this.#patterns = patterns;
    this.#values = values;
    this.#numberOf = new Map(values.map((value, number) => [value, number]));
    this.#childStarts = offsetsFor(parent, parent.length);
    this.#ruleStarts = offsetsFor(patterns.rules.antecedent, parent.length);
    this.#leadsToRule = new Uint8Array(parent.length);
    for (const set of patterns.rules.antecedent) {
      for (let up = set; up > 0 && !this.#leadsToRule[up]; up = parent[up]) {
        this.#leadsToRule[up] = 1;
      }
    }
    this.#inBasket = new Uint8Array(values.length);
    this.#confidences = new Float64Array(values.length);
  }

  /** Fills `out` with the items that the rules add to `basket`, the most confident first. */
  suggest(basket: readonly Scalar[], out: Scalar[]): void {
    for (let i = 0; i < basket.length; i++) {
      const item = this.#numberOf.get(basket[i]);
      if (item === undefined || this.#inBasket[item]) continue;
      this.#inBasket[item] = 1;
      this.#basket.push(item);
    }
    this.#visit(0);
    const suggested = this.#suggested.sort(this.#byConfidence);
    while (out.length > suggested.length) out.pop();
    for (let i = 0; i < suggested.length; i++) out[i] = this.#values[suggested[i]];
    while (suggested.length > 0) this.#confidences[suggested.pop() as number] = 0;
    while (this.#basket.length > 0) this.#inBasket[this.#basket.pop() as number] = 0;
  }

  readonly #byConfidence = (a: number, b: number): number =>
    this.#confidences[b] - this.#confidences[a] || a - b;

  #visit(set: number): void {
    const { itemsets, rules } = this.#patterns;
    for (let rule = this.#ruleStarts[set]; rule < this.#ruleStarts[set + 1]; rule++) {
      const item = rules.consequent[rule];
      if (this.#inBasket[item]) continue;
      const best = this.#confidences[item];
      if (best === 0) this.#suggested.push(item);
      this.#confidences[item] = Math.max(best, confidenceOf(this.#patterns, rule));
    }
    const first = this.#childStarts[set];
    const end = this.#childStarts[set + 1];
    const basket = this.#basket;
    if (end - first <= 4 * basket.length) {
      for (let child = first; child < end; child++) {
        if (this.#inBasket[itemsets.item[child]] && this.#leadsToRule[child]) this.#visit(child);
      }
      return;
    }
    for (let i = 0; i < basket.length; i++) {
      const child = findMember(itemsets.item, basket[i], first, end);
      if (child >= 0 && this.#leadsToRule[child]) this.#visit(child);
    }
  }
}
