import { z } from 'zod';
import type { Frame } from '../../frame/frame.ts';
import {
  bindPairs,
  columnPairParams,
  columnPairs,
  requireOnePerPair,
} from '../../pipeline/column-pairs.ts';
import { NUMERIC } from '../../pipeline/column-plan.ts';
import { labelCol } from '../../pipeline/params.ts';
import { atRow, invalidValue, ValueError } from '../../pipeline/row.ts';
import { defineEstimator, doubles, integers } from '../../pipeline/stage.ts';
import { checkedNumbers, planLabels } from '../../pipeline/training-columns.ts';
import { dataError, quote } from '../../validation/errors.ts';

/* The two categories that Spark adds to a column's own: its nulls, and all of its rows. */
export const NULLS = -1;
export const ALL = 2 ** 31 - 1;

/**
 * For one column, each category in ascending order, with its number of rows and their labels' sum
 * if they are binary, or else their mean.
 */
const tally = z
  .strictObject({ categories: integers, counts: doubles, stats: doubles })
  .refine(
    ({ categories, counts, stats }) =>
      categories.at(-1) === ALL &&
      categories.every((category, i) => category > (i === 0 ? NULLS - 1 : categories[i - 1])) &&
      counts.length === categories.length &&
      stats.length === categories.length &&
      counts.every((count) => count > 0),
  );
type Tally = z.output<typeof tally>;

const params = z.strictObject({
  ...columnPairParams,
  labelCol,
  targetType: z
    .enum(['binary', 'continuous'])
    .default('binary')
    .describe('Whether the label is 0 or 1, or any number.'),
  smoothing: z
    .number()
    .min(0)
    .default(0)
    .describe("How many rows' worth of the overall mean to blend into each category's own."),
  handleInvalid: z
    .enum(['error', 'keep'])
    .default('error')
    .describe('For a category that the fit never saw: fail, or give it the overall mean.'),
});
type Params = z.output<typeof params>;

export const targetEncoder = defineEstimator({
  type: 'TargetEncoder',
  family: 'feature',
  help: 'Replaces a category index with the mean label of its training rows. Null is a category.',
  params,
  fitted: z.strictObject({ tallies: z.array(tally) }),

  plan(params, columns, fitted) {
    const pairs = columnPairs(params);
    requireOnePerPair(pairs, fitted?.tallies);
    planLabels(params, columns);
    for (const { input, output } of pairs) {
      columns.read(input, NUMERIC);
      columns.add(output, { type: 'double' }, [input.name]);
    }
  },

  fit(params, frame) {
    const labels = labelsOf(params, frame);
    const isBinary = params.targetType === 'binary';
    const tallies = columnPairs(params).map(({ input }) => {
      const { categories, counts, stats: sums } = sumLabels(frame, input.name, labels);
      return { categories, counts, stats: isBinary ? sums : sums.map((sum, i) => sum / counts[i]) };
    });
    return { fitted: { tallies } };
  },

  bind: (params, { tallies }, row) =>
    bindPairs(params, row, (inputName, outputName, i) => {
      const input = row.number(inputName);
      const output = row.number(outputName);
      const encodings = encodingsOf(params, tallies[i]);
      const positions = new Map(Array.from(tallies[i].categories, (category, k) => [category, k]));
      const [nulls, all] = [NULLS, ALL].map((category) => positions.get(category));
      const unseen = params.handleInvalid === 'keep' ? all : undefined;
      positions.delete(NULLS);
      positions.delete(ALL);
      return () => {
        const position = (input.isNull ? nulls : positions.get(input.value)) ?? unseen;
        if (position === undefined) {
          const problem = `is ${input.isNull ? 'null' : input.value}, which the fit never saw`;
          throw invalidValue(inputName, problem, '"keep"');
        }
        output.set(encodings[position]);
        return true;
      };
    }),

  describe(params, { tallies }) {
    const columns = tallies.map((tally) => {
      const encodings = encodingsOf(params, tally);
      return {
        categories: Array.from(tally.categories.slice(0, -1), (c) => (c === NULLS ? null : c)),
        counts: tally.counts.slice(0, -1),
        encodings: encodings.slice(0, -1),
        overall: encodings.at(-1),
      };
    });
    return { columns };
  },
});

/** NaN for a row with no label, which the fit passes over. */
function labelsOf({ labelCol, targetType }: Params, frame: Frame): Float64Array {
  const [test, rule] =
    targetType === 'binary'
      ? [
          (label: number) => label === 0 || label === 1 || Number.isNaN(label),
          'A binary label is 0 or 1. For any other, set targetType to "continuous".',
        ]
      : [(label: number) => Math.abs(label) !== Infinity, 'A label must be finite.'];
  const labels = checkedNumbers(frame, labelCol, test, rule);
  if (labels.some(Number.isFinite)) return labels;
  throw dataError(`Column ${quote(labelCol)} has no label to learn from.`, ['labelCol']);
}

function sumLabels(frame: Frame, name: string, labels: Float64Array): Tally {
  const { values, nulls } = frame.numbers(name);
  const all = { count: 0, sum: 0 };
  const totals = new Map([[ALL, all]]);
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(labels[row])) continue;
    const value = values[row];
    const isIndex = Number.isInteger(value) && value >= 0 && value < ALL;
    if (!isIndex && !nulls?.[row]) {
      const rule = `A category index is a whole number from 0 to ${ALL - 1}`;
      const problem = `is ${value}. ${rule}. A StringIndexer can number the values.`;
      throw atRow(frame, row, new ValueError(name, problem));
    }
    const category = isIndex ? value | 0 : NULLS;
    const own = totals.get(category);
    if (own) {
      own.count++;
      own.sum += labels[row];
    } else totals.set(category, { count: 1, sum: labels[row] });
    all.count++;
    all.sum += labels[row];
  }
  const sorted = [...totals].sort(([a], [b]) => a - b);
  return {
    categories: Int32Array.from(sorted, ([category]) => category),
    counts: Float64Array.from(sorted, ([, { count }]) => count),
    stats: Float64Array.from(sorted, ([, { sum }]) => sum),
  };
}

export function encodingsOf(
  { targetType, smoothing }: Params,
  { counts, stats }: Tally,
): Float64Array {
  const means = targetType === 'binary' ? stats.map((sum, i) => sum / counts[i]) : stats;
  const overall = means[means.length - 1];
  return means.map((mean, i) => {
    const weight = counts[i] / (counts[i] + smoothing);
    return weight * mean + (1 - weight) * overall;
  });
}
