import { z } from 'zod';
import {
  type ArrayType,
  DATA_TYPES,
  type Field,
  isArrayType,
  itemType,
  type ScalarType,
} from '../../frame/field.ts';
import type { Scalar } from '../../frame/slot.ts';
import type { Accepts } from '../../pipeline/column-plan.ts';
import { clusterOnly, columnName, share } from '../../pipeline/params.ts';
import { defineEstimator, shared } from '../../pipeline/stage.ts';
import { paramError, quote } from '../../validation/errors.ts';
import { describePatterns } from './patterns/describe.ts';
import { associationRules, frequentItemsets } from './patterns/fit.ts';
import { isItemOf, itemValues, patternsSchema } from './patterns/model.ts';
import { RuleIndex } from './patterns/rule-index.ts';

const BASKETS: Accepts = {
  types: DATA_TYPES.filter(isArrayType),
  wording: 'an array column. In a query, list(DISTINCT item) with GROUP BY makes one',
};
const NO_ITEMS: readonly Scalar[] = [];

const itemTypeOf = ({ type }: Field): ScalarType => itemType(type as ArrayType);

export const fpGrowth = defineEstimator({
  type: 'FPGrowth',
  family: 'recommendation',
  help: 'Finds the items that often share a basket, and suggests the ones that a basket lacks.',
  params: z.strictObject({
    itemsCol: columnName.default('items').describe('The baskets, each an array with no repeats.'),
    minSupport: share
      .default(0.3)
      .describe('The share of baskets that must contain a set of items for it to be frequent.'),
    minConfidence: share
      .default(0.8)
      .describe('The share of the baskets that a rule applies to in which it must hold.'),
    predictionCol: columnName
      .default('prediction')
      .describe('The column to add for the suggested items, the most confident first.'),
    numPartitions: clusterOnly(z.int().min(1).optional()),
  }),
  fitted: patternsSchema,

  plan(_, columns, fitted) {
    const input = columns.read('itemsCol', BASKETS);
    if (fitted?.items.some((item) => !isItemOf(itemTypeOf(input), item))) {
      throw paramError([], `The stage was fitted on other items than ${quote(input.name)} holds.`);
    }
    columns.add('predictionCol', { type: input.type });
  },

  fit({ itemsCol, minSupport, minConfidence }, frame, context) {
    const column = { name: itemsCol, type: itemTypeOf(frame.field(itemsCol)) };
    const mined = shared(context, ['itemsets', itemsCol, minSupport], () =>
      frequentItemsets(frame, column, minSupport),
    );
    return { fitted: { ...mined, rules: associationRules(mined.itemsets, minConfidence) } };
  },

  bind({ itemsCol, predictionCol }, fitted, row) {
    const [input, output] = [row.array(itemsCol), row.array(predictionCol)];
    const index = new RuleIndex(fitted, itemValues(fitted, itemTypeOf(row.field(itemsCol))));
    const suggested: Scalar[] = [];
    return () => {
      index.suggest(input.value ?? NO_ITEMS, suggested);
      output.value = suggested;
      return true;
    };
  },

  describe: ({ itemsCol }, fitted, columns) =>
    describePatterns(fitted, itemTypeOf(columns.field(itemsCol))),
});
