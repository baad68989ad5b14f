import { z } from 'zod';
import {
  bindPairs,
  columnPairParams,
  columnPairs,
  requireOnePerPair,
} from '../../pipeline/column-pairs.ts';
import { NUMERIC } from '../../pipeline/column-plan.ts';
import { relativeError, spelledDouble } from '../../pipeline/params.ts';
import { defineEstimator, doubles } from '../../pipeline/stage.ts';
import { quantiles } from '../../statistics/quantiles.ts';
import { dataError, quote } from '../../validation/errors.ts';

/** Each takes a copy of the present values, which it may sort. */
const STRATEGIES = {
  mean: (values: Float64Array) => values.reduce((sum, value) => sum + value, 0) / values.length,
  median: (values: Float64Array) => quantiles(values, [0.5])[0],
  mode: (values: Float64Array) => longestRun(values.sort()),
};

export const imputer = defineEstimator({
  type: 'Imputer',
  family: 'feature',
  help: 'Fills the missing values of numeric columns with a statistic of the present ones.',
  params: z.strictObject({
    ...columnPairParams,
    strategy: z
      .enum(['mean', 'median', 'mode'])
      .default('mean')
      .describe('The statistic to fill with. An integer column gets its whole part.'),
    missingValue: spelledDouble
      .default('NaN')
      .describe('The value that stands for a missing one. Null always does.'),
    relativeError,
  }),
  fitted: z.strictObject({ surrogates: doubles }),

  plan(params, columns, fitted) {
    const pairs = columnPairs(params);
    requireOnePerPair(pairs, fitted?.surrogates);
    for (const { input, output } of pairs) {
      const { name, type } = columns.read(input, NUMERIC);
      // Spark lets this stage, unlike others, write over its input.
      if (output.name === name) columns.define({ name, type }, [name]);
      else columns.add(output, { type }, [name]);
    }
  },

  fit(params, frame) {
    const missing = Number(params.missingValue);
    const surrogates = Float64Array.from(columnPairs(params), ({ input }) => {
      const present = presentValues(frame.numbers(input.name).values, missing);
      if (present.length > 0) return STRATEGIES[params.strategy](present);
      const detail = `Column ${quote(input.name)} has no value to take the ${params.strategy} of.`;
      throw dataError(detail, input.path);
    });
    return { fitted: { surrogates } };
  },

  bind: (params, { surrogates }, row) =>
    bindPairs(params, row, (inputName, outputName, i) => {
      const input = row.incoming.number(inputName);
      const output = row.number(outputName);
      const missing = Number(params.missingValue);
      const isLong = row.incoming.field(inputName).type === 'long';
      const surrogate = isLong ? Math.trunc(surrogates[i]) : surrogates[i];
      return () => {
        const { value } = input;
        const isMissing = input.isNull || value === missing || Object.is(value, missing);
        output.set(isMissing ? surrogate : value);
        if (!isMissing) output.exact = input.exact;
        return true;
      };
    }),
});

function presentValues(values: Float64Array, missing: number): Float64Array {
  const present = new Float64Array(values.length);
  let count = 0;
  for (const value of values)
    if (!Number.isNaN(value) && value !== missing) present[count++] = value;
  return present.subarray(0, count);
}

/** The most frequent of the sorted values, and the smallest if several are. */
function longestRun(sorted: Float64Array): number {
  let best = sorted[0];
  let bestLength = 0;
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (sorted[end] === sorted[start]) end++;
    if (end - start > bestLength) [best, bestLength] = [sorted[start], end - start];
  }
  return best;
}
