import { isNullAt } from '../../../frame/column.ts';
import { columnReader } from '../../../frame/column-reader.ts';
import type { ScalarType } from '../../../frame/field.ts';
import type { Frame } from '../../../frame/frame.ts';
import { jsonScalar } from '../../../frame/json.ts';
import { getScalar, NumberSlot, type Scalar } from '../../../frame/slot.ts';
import { native } from '../../../native/addon.ts';
import { atRow, ValueError } from '../../../pipeline/row.ts';
import { dataError, quote } from '../../../validation/errors.ts';
import { grouped } from '../../../validation/grouped.ts';
import type { Itemsets, Rules } from './kernels.ts';
import { type Patterns, storedItem } from './model.ts';

const MOST_ITEMSETS = 1_000_000;
const MOST_RULES = 2_000_000;

interface CodedItems {
  /** For each entry of each basket, its position in `values`. */
  readonly codes: Int32Array;
  readonly values: readonly Scalar[];
}

/** The sets of items that at least the share `minSupport` of the baskets contain. */
export function frequentItemsets(
  frame: Frame,
  { name, type }: { name: string; type: ScalarType },
  minSupport: number,
): Omit<Patterns, 'rules'> {
  const column = frame.arrays(name);
  const { offsets } = column;
  const { codes, values } = codeItems(frame, name);
  const counts = new Int32Array(values.length);
  const lastRow = new Int32Array(values.length).fill(-1);
  let numTrainingRecords = 0;
  for (let row = 0; row < frame.rowCount; row++) {
    if (!isNullAt(column, row)) numTrainingRecords++;
    for (let i = offsets[row]; i < offsets[row + 1]; i++) {
      if (lastRow[codes[i]] === row) {
        const item = quote(jsonScalar(type, values[codes[i]]));
        const problem = `has ${item} twice. In a query, list_distinct removes repeated items.`;
        throw atRow(frame, row, new ValueError(name, problem));
      }
      lastRow[codes[i]] = row;
      counts[codes[i]]++;
    }
  }
  if (numTrainingRecords === 0) {
    throw dataError(`Column ${quote(name)} is null in every row.`, ['itemsCol']);
  }

  const minCount = Math.max(1, Math.ceil(minSupport * numTrainingRecords));
  const frequent = [...counts.keys()]
    .filter((code) => counts[code] >= minCount)
    .sort((a, b) => counts[b] - counts[a]);
  const numbers = new Int32Array(values.length).fill(-1);
  for (const [number, code] of frequent.entries()) numbers[code] = number;
  const baskets = { offsets, items: codes.map((c) => numbers[c]), itemCount: frequent.length };
  const itemsets = native().mineItemsets(baskets, minCount, MOST_ITEMSETS);
  if (itemsets.freq.length === 0) {
    const found = `More than ${grouped(MOST_ITEMSETS)} itemsets are in at least ${minCount} of the ${numTrainingRecords} baskets.`;
    const advice = `Raise minSupport above ${minSupport}, or leave out items that nearly always come together.`;
    throw dataError(`${found} ${advice}`, ['minSupport']);
  }
  return { numTrainingRecords, items: frequent.map((code) => storedItem(values[code])), itemsets };
}

/** As in Spark, a null within a basket is an item like any other. */
function codeItems(frame: Frame, name: string): CodedItems {
  const { items, offsets } = frame.arrays(name);
  if (items.kind === 'string') {
    return { codes: items.codes.map((code) => code + 1), values: [null, ...items.dictionary] };
  }
  const slot = new NumberSlot();
  const read = columnReader(items, slot);
  const codeOf = new Map<Scalar, number>();
  const codes = new Int32Array(offsets[frame.rowCount]).map((_, entry) => {
    read(entry);
    const value = getScalar(slot);
    if (!codeOf.has(value)) codeOf.set(value, codeOf.size);
    return codeOf.get(value) as number;
  });
  return { codes, values: [...codeOf.keys()] };
}

export function associationRules(itemsets: Itemsets, minConfidence: number): Rules {
  const rules = native().findRules(itemsets, minConfidence, MOST_RULES);
  if (rules.freq.length <= MOST_RULES) return rules;
  const found = `More than ${grouped(MOST_RULES)} rules have a confidence of at least ${minConfidence}.`;
  throw dataError(`${found} Raise minSupport or minConfidence.`, ['minSupport']);
}
