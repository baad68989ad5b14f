/** Basket b is `items` from `offsets[b]` up to `offsets[b + 1]`. A rare item is -1. */
export interface Baskets {
  readonly offsets: Int32Array;
  readonly items: Int32Array;
  readonly itemCount: number;
}

/**
 * Set i is the set `parent[i]` and `item[i]`, which is less than that set's items. Set 0 is the
 * empty one. The rest ascend by parent and then by item, so set k + 1 is item k alone.
 */
export interface Itemsets {
  readonly parent: Int32Array;
  readonly item: Int32Array;
  readonly freq: Int32Array;
}

/** Of the baskets with the set `antecedent[i]`, `freq[i]` also have the item `consequent[i]`. */
export interface Rules {
  /** Ascending. */
  readonly antecedent: Int32Array;
  readonly consequent: Int32Array;
  readonly freq: Int32Array;
}

/** Each is described in its header, under native/kernels/patterns. */
export interface PatternKernels {
  findRules(itemsets: Itemsets, minConfidence: number, limit: number): Rules;
  mineItemsets(baskets: Baskets, minCount: number, limit: number): Itemsets;
}
