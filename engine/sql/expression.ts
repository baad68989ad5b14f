import { LONGEST_KEPT } from './limits.ts';
import { fail } from './problem.ts';
import type { Present, SqlType, Value } from './types.ts';

/** A typed closure that gives a value for the row now in the slots. */
export interface Expression<T = Present> {
  readonly type: SqlType<T>;
  readonly run: () => T | null;
  /** It reads no column. */
  readonly isConstant?: boolean;
  /** It is a number as the statement wrote it. */
  readonly isLiteral?: boolean;
}

export function constant<T>(type: SqlType<T>, value: T | null): Expression<T> {
  return { type, run: () => value, isConstant: true };
}

/** The UTF-16 units and the items in a value. */
export function builtSize(value: unknown): number {
  if (typeof value === 'string') return value.length;
  return Array.isArray(value)
    ? value.reduce((sum, item) => sum + builtSize(item), value.length)
    : 0;
}

/** Computes once, and only when first needed: `if(p, 1, 1 / 0)` need never fail. */
export function folded<T>(expression: Expression<T>): Expression<T> {
  if (expression.isConstant) return expression;
  let kept: T | null | undefined;
  const run = (): T | null => {
    if (kept !== undefined) return kept;
    const value = expression.run();
    if (builtSize(value) <= LONGEST_KEPT) kept = value;
    return value;
  };
  return { type: expression.type, run, isConstant: true };
}

/** The value of an argument that decides how the expression is compiled. */
export function known<T>(expression: Expression<T>, what: string): T | null {
  return expression.isConstant ? expression.run() : fail(`${what} cannot depend on a column.`);
}

type Operands<A extends unknown[]> = { readonly [K in keyof A]: Expression<A[K]> };

/** `work` of the operands, or null as soon as one of them is. */
export function strict<A extends unknown[], R>(
  type: SqlType<R>,
  operands: Operands<A>,
  work: (...values: A) => R | null,
): Expression<R> {
  const runs = (operands as readonly Expression[]).map(({ run }) => run);
  return { type, run: applying(runs, work as (...values: unknown[]) => R | null) };
}

/** The usual counts of operands get closures that make no array. */
function applying<R>(
  runs: readonly (() => Value)[],
  work: (...values: unknown[]) => R | null,
): () => R | null {
  const [first, second, third] = runs;
  if (runs.length === 1) {
    return () => {
      const a = first();
      return a === null ? null : work(a);
    };
  }
  if (runs.length === 2 || runs.length === 3) {
    return () => {
      const a = first();
      const b = a === null ? null : second();
      if (b === null) return null;
      if (third === undefined) return work(a, b);
      const c = third();
      return c === null ? null : work(a, b, c);
    };
  }
  return () => {
    const values: Value[] = [];
    for (const run of runs) {
      const value = run();
      if (value === null) return null;
      values.push(value);
    }
    return work(...values);
  };
}
