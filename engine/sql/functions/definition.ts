import { coerced } from '../coercion.ts';
import { constant, type Expression, strict } from '../expression.ts';
import type { SqlType } from '../types.ts';

/** A function or an operator. */
export interface Definition {
  readonly fewest: number;
  readonly most: number;
  /** Checks the operands' types, and gives the expression. */
  build(operands: readonly Expression[]): Expression;
}

/** Definitions by name. A key may hold several names, with spaces between them. */
export type Definitions = Readonly<Record<string, Definition>>;

export function define(
  count: number | readonly [fewest: number, most: number],
  build: Definition['build'],
): Definition {
  const [fewest, most] = typeof count === 'number' ? [count, count] : count;
  return { fewest, most, build };
}

/** The type of an argument or, for an optional one, its default. */
type Parameter<T> = SqlType<T> | Expression<T>;

export function optional<T>(type: SqlType<T>, fallback: T): Parameter<T> {
  return constant(type, fallback);
}

/** A function of fixed types that gives null for a null argument. */
export function fn<A extends unknown[], R>(
  parameters: { readonly [K in keyof A]: Parameter<A[K]> },
  result: SqlType<R>,
  work: (...values: NoInfer<A>) => NoInfer<R> | null,
): Definition {
  const all = parameters as readonly (SqlType | Expression)[];
  const required = all.filter((parameter) => !('run' in parameter));
  return define([required.length, all.length], (given) => {
    const operands = all.map((parameter, i) =>
      'run' in parameter
        ? coerced(given[i] ?? parameter, parameter.type)
        : coerced(given[i], parameter),
    );
    return strict<unknown[], R>(
      result,
      operands,
      work as (...values: unknown[]) => R,
    ) as Expression;
  });
}

/** Picks one of several definitions by the operands' count or types. */
export function overloaded(
  count: Parameters<typeof define>[0],
  choose: (operands: readonly Expression[]) => Definition,
): Definition {
  return define(count, (operands) => choose(operands).build(operands));
}

/**
 * `prepare` for an argument such as a pattern, which is prepared again only when it changes. A
 * constant one is prepared at once, so that its mistakes show before any row is read.
 */
export function prepared<T>(
  argument: Expression<string>,
  prepare: (text: string) => T,
): (text: string) => T {
  let last: { readonly text: string; readonly result: T } | undefined;
  const get = (text: string): T => {
    if (last?.text !== text) last = { text, result: prepare(text) };
    return last.result;
  };
  const text = argument.isConstant ? argument.run() : null;
  if (text !== null) get(text);
  return get;
}

export function byName<T>(entries: Readonly<Record<string, T>>): ReadonlyMap<string, T> {
  return new Map(
    Object.entries(entries).flatMap(([names, entry]) =>
      names.split(' ').map((name) => [name, entry] as const),
    ),
  );
}
