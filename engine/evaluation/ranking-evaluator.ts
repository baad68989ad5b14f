import { z } from 'zod';
import { columnReader } from '../frame/column-reader.ts';
import { type Field, isArrayType } from '../frame/field.ts';
import type { Frame } from '../frame/frame.ts';
import { ArraySlot, type Scalar } from '../frame/slot.ts';
import { type Accepts, NUMERIC, NUMERIC_OR_BOOLEAN } from '../pipeline/column-plan.ts';
import { columnName } from '../pipeline/params.ts';
import { atRow, ValueError } from '../pipeline/row.ts';
import type { PairColumns } from '../recommendation/pair-columns.ts';
import { defineEvaluator } from './evaluator.ts';
import { judgeTopLists } from './judge-top-lists.ts';
import { type Judged, RANKING_METRICS, rankingMetrics } from './ranking-metrics.ts';

const NUMBER_LISTS: Accepts = {
  types: ['array<double>', 'array<long>'],
  wording: 'a column of arrays of numbers, as predictionCol has',
};
const TEXT_LISTS: Accepts = {
  types: ['array<string>'],
  wording: 'a column of arrays of text, as predictionCol has',
};
const LISTS: Accepts = {
  types: [...NUMBER_LISTS.types, ...TEXT_LISTS.types],
  wording: 'a column of arrays of ids, unless the pipeline ends in a recommender such as ALS',
};

const DEFAULT_PREDICTION = 'prediction';
const DEFAULT_LABEL = 'label';

const paramsSchema = z.strictObject({
  metricName: z
    .enum(RANKING_METRICS)
    .default('meanAveragePrecision')
    .describe('The metric that tuning and promotion compare.'),
  k: z
    .int()
    .min(1)
    .default(10)
    .describe("How many places the AtK metrics read, and the length of a recommender's lists."),
  predictionCol: columnName
    .default(DEFAULT_PREDICTION)
    .describe('Arrays of ids, best first. A recommender needs none, as it makes its own lists.'),
  labelCol: columnName
    .default(DEFAULT_LABEL)
    .describe(
      'Arrays of the relevant ids. For a recommender, a number that is above 0 in the relevant rows: its rating, if there is no column "label".',
    ),
});
type RankingParams = z.output<typeof paramsSchema>;

export const rankingEvaluator = defineEvaluator({
  type: 'RankingEvaluator',
  help: "Measures how early the relevant ids come in ranked lists, such as a recommender's.",
  params: paramsSchema,

  plan(params, columns, pairs) {
    if (!pairs || hasLists(params, columns.available)) {
      const { type } = columns.read('predictionCol', LISTS);
      columns.learnFrom('labelCol', type === 'array<string>' ? TEXT_LISTS : NUMBER_LISTS);
      return;
    }
    if (params.predictionCol !== DEFAULT_PREDICTION) columns.read('predictionCol', NUMERIC);
    const name = relevanceColumn(params, columns.available, pairs);
    if (name) columns.learnFrom({ name, path: ['labelCol'] }, NUMERIC_OR_BOOLEAN);
  },

  metrics(params, scored, recommender) {
    const { k } = params;
    if (!recommender || hasLists(params, scored.allFields)) {
      return rankingMetrics(judgeRows(params, scored), k);
    }
    const label = relevanceColumn(params, scored.allFields, recommender.columns);
    return rankingMetrics(judgeTopLists(recommender, scored, label, k), k);
  },

  isLargerBetter: () => true,
});

function hasLists({ predictionCol }: RankingParams, fields: readonly Field[]): boolean {
  return fields.some(({ name, type }) => name === predictionCol && isArrayType(type));
}

function relevanceColumn(
  { labelCol }: RankingParams,
  fields: readonly Field[],
  { rating }: PairColumns,
): string | undefined {
  const isThere = fields.some(
    ({ name, type }) => name === labelCol && NUMERIC_OR_BOOLEAN.types.includes(type),
  );
  return isThere || labelCol !== DEFAULT_LABEL ? labelCol : rating;
}

function* judgeRows({ predictionCol, labelCol }: RankingParams, rows: Frame): Generator<Judged> {
  const [rankedIn, relevantIn] = [predictionCol, labelCol].map((name) => listReader(rows, name));
  for (let row = 0; row < rows.rowCount; row++) {
    const relevant = new Set(relevantIn(row));
    const hits = rankedIn(row).flatMap((id, place) => (relevant.has(id) ? place : []));
    yield { hits, relevantCount: relevant.size };
  }
}

function listReader(rows: Frame, name: string): (row: number) => readonly Scalar[] {
  const slot = new ArraySlot();
  const read = columnReader(rows.arrays(name), slot);
  return (row) => {
    read(row);
    if (slot.value && !slot.value.includes(null)) return slot.value;
    const problem = `${slot.value ? 'holds a null' : 'is null'}. Each row needs an array of ids.`;
    throw atRow(rows, row, new ValueError(name, problem));
  };
}
