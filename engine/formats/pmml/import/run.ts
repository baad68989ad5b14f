import { pastLimit } from './problems.ts';

/** Far below what overflows the stack, either while a document is bound or while it scores. */
const DEEPEST = 500;
const MOST_STEPS = 20_000_000;

/** A computation that runs at most once a row, and how deep its calls go. */
export interface Memo<T> {
  readonly get: () => T;
  readonly depth: number;
}

/** What all parts of one document share: the count of rows, and the limits on depth and work. */
export class Run {
  /** Moving it on makes every memo stale. */
  row = 0;
  #depth = 0;
  #deepest = 0;
  #steps = 0;

  /** Counts what a short document could multiply, such as the calls of a function that it defines. */
  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > MOST_STEPS) throw pastLimit(MOST_STEPS, 'steps once it is written out');
  }

  /** Notes a call, from the part that is being bound, to one whose own calls go `depth` deep. */
  reach(depth: number): void {
    this.#deepest = Math.max(this.#deepest, this.#depth + depth);
    if (this.#deepest > DEEPEST) throw pastLimit(DEEPEST, 'levels of fields and expressions');
  }

  nested<T>(bind: () => T): T {
    this.spend(1);
    this.#depth++;
    this.reach(0);
    const bound = bind();
    this.#depth--;
    return bound;
  }

  /** Binds a part, and keeps its value for the rest of each row. */
  memo<Part extends { readonly get: () => unknown }>(
    bind: () => Part,
  ): Part & { readonly depth: number } {
    const before = this.#deepest;
    this.#deepest = this.#depth;
    const part = this.nested(bind);
    const depth = this.#deepest - this.#depth;
    this.#deepest = Math.max(before, this.#deepest);
    return { ...part, depth, get: this.#once(part.get) };
  }

  #once<T>(compute: () => T): () => T {
    let row = -1;
    let value: T;
    return () => {
      if (row !== this.row) {
        value = compute();
        row = this.row;
      }
      return value;
    };
  }
}
