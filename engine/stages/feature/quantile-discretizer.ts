import { z } from 'zod';
import { MOST_NAMED_POSITIONS } from '../../frame/field.ts';
import type { Frame } from '../../frame/frame.ts';
import {
  columnPairParams,
  columnPairs,
  perColumn,
  requireOnePerPair,
} from '../../pipeline/column-pairs.ts';
import type { ColumnRef } from '../../pipeline/column-plan.ts';
import { relativeError } from '../../pipeline/params.ts';
import { defineEstimator, doubles } from '../../pipeline/stage.ts';
import { quantiles } from '../../statistics/quantiles.ts';
import { dataError, quote } from '../../validation/errors.ts';
import { areSplits, bindBuckets, handleNaN, planBuckets } from './buckets.ts';

const FEWEST_BUCKETS = 2;
const bucketCount = z.int().min(FEWEST_BUCKETS).max(MOST_NAMED_POSITIONS);

const params = z.strictObject({
  ...columnPairParams,
  numBuckets: bucketCount
    .default(FEWEST_BUCKETS)
    .describe('How many buckets to aim for. Repeated values can leave fewer.'),
  numBucketsArray: z
    .array(bucketCount)
    .optional()
    .describe('In place of numBuckets, one for each of inputCols.'),
  handleInvalid: handleNaN,
  relativeError,
});

export const quantileDiscretizer = defineEstimator({
  type: 'QuantileDiscretizer',
  family: 'feature',
  help: 'Cuts a numeric column into buckets that hold about as many training rows each.',
  params,
  fitted: z.strictObject({ splitsArray: z.array(doubles.refine(areSplits)) }),

  plan(params, columns, fitted) {
    requireOnePerPair(columnPairs(params), fitted?.splitsArray);
    bucketCounts(params);
    planBuckets(params, columns, fitted?.splitsArray);
  },

  fit(params, frame) {
    const counts = bucketCounts(params);
    const splitsArray = columnPairs(params).map(({ input }, i) => cut(frame, input, counts[i]));
    return { fitted: { splitsArray } };
  },

  bind: (params, { splitsArray }, row) => bindBuckets(params, splitsArray, row),

  describe: (params, fitted) => (params.inputCols ? fitted : { splits: fitted.splitsArray[0] }),
});

function bucketCounts(given: z.output<typeof params>): readonly number[] {
  return perColumn(
    given,
    { name: 'numBuckets', value: given.numBuckets, isGiven: given.numBuckets !== FEWEST_BUCKETS },
    { name: 'numBucketsArray', values: given.numBucketsArray },
  );
}

function cut(frame: Frame, { name, path }: ColumnRef, count: number): Float64Array {
  const probabilities = new Float64Array(count - 1).map((_, i) => (i + 1) / count);
  const inner = quantiles(frame.numbers(name).values, probabilities).filter(Number.isFinite);
  if (inner.length > 0) return Float64Array.from([-Infinity, ...new Set(inner), Infinity]);
  throw dataError(`Column ${quote(name)} has no finite quantile to cut at.`, path);
}
