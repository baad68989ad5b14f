import { grouped } from '../validation/grouped.ts';
import { builtSize, type Expression } from './expression.ts';
import { MOST_BUILT } from './limits.ts';
import { fail } from './problem.ts';
import { STRING, type Value } from './types.ts';

/** Bounds the text and the arrays that all of a statement's functions build for one row. */
export class Allowance {
  #spent = 0;

  renew(): void {
    this.#spent = 0;
  }

  /** `expression`, paying for each result. */
  charged(expression: Expression): Expression {
    const { type, run } = expression;
    if (type !== STRING && !type.item) return expression;
    return { ...expression, run: () => this.#pay(run()) };
  }

  #pay(value: Value): Value {
    this.#spent += builtSize(value);
    if (this.#spent > MOST_BUILT)
      fail(`The statement builds more than ${grouped(MOST_BUILT)} characters for one row.`);
    return value;
  }
}
