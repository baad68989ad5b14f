import { z } from 'zod';
import type { ScalarType } from '../../../frame/field.ts';
import type { Scalar } from '../../../frame/slot.ts';
import { anyDouble, integers } from '../../../pipeline/stage.ts';
import type { Itemsets, Rules } from './kernels.ts';

/** A long beyond 2^53 is stored as its digits. */
export type StoredItem = string | number | null;

export type Patterns = {
  /** The baskets that were not null. */
  readonly numTrainingRecords: number;
  /** The frequent items, the commonest first. Sets and rules hold positions in this list. */
  readonly items: readonly StoredItem[];
  readonly itemsets: Itemsets;
  readonly rules: Rules;
};

export const patternsSchema: z.ZodType<Patterns> = z
  .strictObject({
    numTrainingRecords: z.int().positive(),
    items: z.array(z.union([z.string(), anyDouble, z.null()])),
    itemsets: z.strictObject({ parent: integers, item: integers, freq: integers }),
    rules: z.strictObject({ antecedent: integers, consequent: integers, freq: integers }),
  })
  .refine(({ items }) => new Set(items).size === items.length, 'An item is listed twice')
  .refine(isTree, 'The itemsets are not a tree of the items')
  .refine(hasSoundRules, 'The rules do not match the itemsets');

/** Every subset of a frequent set is frequent, so no model could hold a larger one. */
const LARGEST_SET = 31;

function isTree({ items, itemsets: { parent, item, freq } }: Patterns): boolean {
  const count = parent.length;
  if (count <= items.length || item.length !== count || freq.length !== count) return false;
  if (parent[0] !== -1) return false;
  const sizes = new Uint8Array(count);
  for (let set = 1; set < count; set++) {
    const up = parent[set];
    const isPlaced =
      set <= items.length
        ? up === 0 && item[set] === set - 1
        : up > 0 && up < set && item[set] >= 0 && item[set] < item[up];
    const ascends = up === parent[set - 1] ? item[set] > item[set - 1] : up > parent[set - 1];
    sizes[set] = sizes[up] + 1;
    if (!isPlaced || !ascends || freq[set] < 1 || sizes[set] > LARGEST_SET) return false;
  }
  return true;
}

function hasSoundRules({ items, itemsets, rules }: Patterns): boolean {
  const { antecedent, consequent, freq } = rules;
  return (
    consequent.length === antecedent.length &&
    freq.length === antecedent.length &&
    antecedent.every(
      (set, i) => set >= (antecedent[i - 1] ?? 1) && freq[i] > 0 && freq[i] <= itemsets.freq[set],
    ) &&
    consequent.every((item) => item >= 0 && item < items.length)
  );
}

export function storedItem(value: Scalar): StoredItem {
  return typeof value === 'bigint' ? String(value) : value;
}

export function isItemOf(type: ScalarType, item: StoredItem): boolean {
  if (typeof item === 'number') return type !== 'string';
  return item === null || type === 'string' || (type === 'long' && /^-?\d{16,19}$/.test(item));
}

/** The items as a row's slots hold them. */
export function itemValues({ items }: Patterns, type: ScalarType): Scalar[] {
  return items.map((item) => (type === 'long' && typeof item === 'string' ? BigInt(item) : item));
}

export function confidenceOf({ itemsets, rules }: Patterns, rule: number): number {
  return rules.freq[rule] / itemsets.freq[rules.antecedent[rule]];
}
