import { z } from 'zod';
import type { DataType } from '../../../frame/field.ts';
import { fpGrowth } from '../../../stages/recommendation/fp-growth.ts';
import { associationRules } from '../../../stages/recommendation/patterns/fit.ts';
import type { Itemsets } from '../../../stages/recommendation/patterns/kernels.ts';
import { patternsSchema, type StoredItem } from '../../../stages/recommendation/patterns/model.ts';
import { parse } from '../../../validation/parse.ts';
import {
  BIGINT,
  BOOLEAN,
  type Cell,
  converted,
  DOUBLE,
  LONG,
  listOf,
  nullable,
  STRING,
} from '../cells.ts';
import { declare } from '../declaration.ts';
import { fault } from '../faults.ts';
import type { SavedFolder } from '../saved-folder.ts';

/* Spark saves the frequent itemsets, in any order, and finds the rules again. So does an import. */

type Item = NonNullable<StoredItem>;

const longItem = (item: bigint): Item =>
  Number.isSafeInteger(Number(item)) ? Number(item) : String(item);

const ITEMS: Partial<Record<DataType, Cell<Item>>> = {
  'array<string>': converted<string, Item>(STRING, String, String),
  'array<double>': converted<number, Item>(DOUBLE, Number, Number),
  'array<long>': converted<bigint, Item>(BIGINT, longItem, BigInt),
  'array<boolean>': converted<boolean, Item>(BOOLEAN, Number, Boolean),
};

/** The type of the baskets that hold such an item. Spark's integers come as plain numbers. */
function basketType(item: unknown): DataType {
  if (typeof item === 'bigint') return 'array<long>';
  if (typeof item === 'number') return 'array<double>';
  return typeof item === 'boolean' ? 'array<boolean>' : 'array<string>';
}

function savedType(saved: SavedFolder): DataType {
  const unchecked: Cell<unknown> = { ...STRING, read: (stored) => stored };
  const sets = saved.rows({ items: listOf(unchecked) });
  return basketType(sets.flatMap(({ items }) => items).find((item) => item !== null));
}

function shapeOf(type: DataType): { items: Cell<StoredItem[]>; freq: Cell<number> } {
  return { items: listOf(nullable(ITEMS[type] as Cell<Item>)), freq: LONG };
}

/** Each set lists the numbers of its items in descending order, so its start is its parent. */
function treeOf(sets: readonly { numbers: number[]; freq: number }[], total: number): Itemsets {
  const compare = (a: number[], b: number[]): number =>
    a.length - b.length || (a.map((item, i) => item - b[i]).find(Boolean) ?? 0);
  const all = [
    { numbers: [], freq: total },
    ...sets.toSorted((a, b) => compare(a.numbers, b.numbers)),
  ];
  const places = new Map(all.map(({ numbers }, place) => [numbers.join(), place]));
  for (const { numbers, freq } of all) {
    const subsets = numbers.map((_, i) => places.get(numbers.toSpliced(i, 1).join()));
    if (freq < 2 ** 31 && subsets.every((at) => at !== undefined && all[at].freq >= freq)) continue;
    throw fault('An itemset has a subset that is missing, or a count that cannot be.');
  }
  return {
    parent: Int32Array.from(all, ({ numbers }, place) =>
      place === 0 ? -1 : (places.get(numbers.slice(0, -1).join()) as number),
    ),
    item: Int32Array.from(all, ({ numbers }) => numbers.at(-1) ?? -1),
    freq: Int32Array.from(all, ({ freq }) => freq),
  };
}

/** Each subset of a set is saved too, so no file could hold a larger one. */
const LARGEST_SET = 31;
const NO_RULES = {
  antecedent: new Int32Array(),
  consequent: new Int32Array(),
  freq: new Int32Array(),
};

export const sparkFpGrowth = declare(fpGrowth, 'fpm.FPGrowthModel', {
  read(saved, { minConfidence }) {
    const { numTrainingRecords } = saved.metadata(z.object({ numTrainingRecords: z.int() }));
    const rows = saved.rows(shapeOf(savedType(saved)));
    const singles = rows.filter(({ items }) => items.length === 1).sort((a, b) => b.freq - a.freq);
    const items = singles.map((row) => row.items[0]);
    const numbers = new Map(items.map((item, number) => [item, number]));
    const sets = rows.map(({ items: own, freq }) => {
      if (own.length > LARGEST_SET) throw fault(`An itemset has ${own.length} items.`);
      return { numbers: own.map((item) => numbers.get(item) ?? -1).sort((a, b) => b - a), freq };
    });
    const mined = { numTrainingRecords, items, itemsets: treeOf(sets, numTrainingRecords) };
    // The kernel that finds rules trusts the tree.
    parse(patternsSchema, { ...mined, rules: NO_RULES });
    return { ...mined, rules: associationRules(mined.itemsets, minConfidence) };
  },
  write(folder, { fitted: { items, itemsets, numTrainingRecords }, readFields: [baskets] }) {
    const itemsOf = (set: number): StoredItem[] =>
      set === 0 ? [] : [items[itemsets.item[set]], ...itemsOf(itemsets.parent[set])];
    const rows = Array.from(itemsets.freq, (freq, set) => ({ items: itemsOf(set), freq }));
    folder.rows(shapeOf(baskets.type), rows.slice(1));
    folder.metadata({ numTrainingRecords });
  },
  clues: ({ itemsCol }, _, saved) => [{ name: itemsCol, type: savedType(saved) }],
  limit: {
    when: 'on dates or timestamps',
    applies: ({ readFields: [baskets] }) => !ITEMS[baskets.type],
  },
});
