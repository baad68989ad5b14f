import { grouped } from '../../engine/validation/grouped.ts';

/** "1 row", "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** How many examples a message gives. */
export const MOST_EXAMPLES = 5;

/** The first few of `total` things, as "a, b, c and 7 more". */
export function listed(examples: readonly string[], total = examples.length): string {
  const shown = examples.slice(0, MOST_EXAMPLES);
  const rest = total - shown.length;
  return shown.join(', ') + (rest > 0 ? ` and ${grouped(rest)} more` : '');
}

/** Counts things, and keeps the first few to show in a message. */
export class Examples<T> {
  count = 0;
  readonly first: T[] = [];

  /** `make` is called only for an example that is kept. */
  add(make: () => T): void {
    if (this.count++ < MOST_EXAMPLES) this.first.push(make());
  }

  list(word: (example: T) => string): string {
    return listed(this.first.map(word), this.count);
  }
}

export function mebibytes(bytes: number): string {
  return `${grouped(Math.round(bytes / 2 ** 20))} MiB`;
}
