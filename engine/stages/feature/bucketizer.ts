import { z } from 'zod';
import { columnPairParams, columnPairs, perColumn } from '../../pipeline/column-pairs.ts';
import { spelledDouble } from '../../pipeline/params.ts';
import { defineTransformer } from '../../pipeline/stage.ts';
import { paramError } from '../../validation/errors.ts';
import { areSplits, bindBuckets, handleNaN, planBuckets } from './buckets.ts';

const splitList = z
  .array(spelledDouble)
  .refine(
    (splits) => areSplits(Float64Array.from(splits, Number)),
    'Splits are three numbers or more, each larger than the one before',
  );

const params = z.strictObject({
  ...columnPairParams,
  splits: splitList
    .optional()
    .describe('The bounds of the buckets of inputCol. The ends may be "-Infinity" and "Infinity".'),
  splitsArray: z.array(splitList).optional().describe('The splits for each of inputCols.'),
  handleInvalid: handleNaN,
});

export const bucketizer = defineTransformer({
  type: 'Bucketizer',
  family: 'feature',
  help: 'Numbers the range that a value falls in, and marks the result as categories.',
  params,
  plan: (params, columns) => planBuckets(params, columns, splitsOf(params)),
  bind: (params, _, row) => bindBuckets(params, splitsOf(params), row),
});

export function splitsOf(given: z.output<typeof params>): Float64Array[] {
  columnPairs(given);
  const [columns, needed] = given.inputCols
    ? (['inputCols', 'splitsArray'] as const)
    : (['inputCol', 'splits'] as const);
  if (!given[needed]) throw paramError([needed], `${needed} is required with ${columns}.`);
  return perColumn(
    given,
    { name: 'splits', value: given.splits ?? [], isGiven: given.splits !== undefined },
    { name: 'splitsArray', values: given.splitsArray },
  ).map((splits) => Float64Array.from(splits, Number));
}
