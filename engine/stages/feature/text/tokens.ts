import type { ArrayColumn, StringColumn } from '../../../frame/column.ts';
import type { Frame } from '../../../frame/frame.ts';
import type { Accepts } from '../../../pipeline/column-plan.ts';

/* Lists of tokens, as the text stages pass them on. */

export const TOKENS: Accepts = {
  types: ['array<string>'],
  wording: 'a column of token lists, such as a Tokenizer makes',
};

export interface TokenColumn extends ArrayColumn {
  readonly items: StringColumn;
}

/** The column, or undefined if it has a null row or holds anything but text. */
export function presentTokens(frame: Frame, name: string): TokenColumn | undefined {
  const column = frame.arrays(name);
  return column.nulls || column.items.kind !== 'string' ? undefined : (column as TokenColumn);
}

export function tokenColumn(
  offsets: Int32Array,
  codes: Int32Array,
  dictionary: readonly string[],
): TokenColumn {
  const items = { kind: 'string', codes: codes.subarray(0, offsets.at(-1)), dictionary } as const;
  return { kind: 'array', offsets, items, nulls: null };
}
