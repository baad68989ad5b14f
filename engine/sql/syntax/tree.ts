import type { SqlType, Value } from '../types.ts';
import type { Interval } from '../values/calendar.ts';

/* The syntax tree. `at` is an offset in the statement. */

export interface Name {
  readonly name: string;
  readonly at: number;
  /** The part before a dot. */
  readonly table?: string;
}

export type Node = { readonly at: number } & (
  | { readonly kind: 'literal'; readonly type: SqlType; readonly value: Value }
  | { readonly kind: 'interval'; readonly interval: Interval; readonly hasClock: boolean }
  | ({ readonly kind: 'column' } & Name)
  | {
      readonly kind: 'cast';
      readonly operand: Node;
      readonly type: SqlType;
      readonly isTry: boolean;
    }
  | {
      readonly kind: 'call' | 'operator';
      readonly name: string;
      readonly operands: readonly Node[];
    }
);

export type Item = { readonly at: number } & (
  | { readonly kind: 'star'; readonly table?: string; readonly except: readonly Name[] }
  | { readonly kind: 'value'; readonly node: Node; readonly name: string }
);

export interface Select {
  readonly items: readonly Item[];
  /** The name by which the statement knows its rows. */
  readonly table: string;
  readonly where?: Node;
}

export function operator(name: string, at: number, ...operands: Node[]): Node {
  return { kind: 'operator', name, at, operands };
}
