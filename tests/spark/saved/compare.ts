import { type Json, type JsonObject, toJson } from '../../../engine/frame/json.ts';
import { type Model, outputNames } from '../../../engine/pipeline/model.ts';
import { createPredictor } from '../../../engine/serving/predictor.ts';
import { type Case, scoredTable } from '../../conformance/case.ts';
import { type Deviation, deviation } from '../../conformance/deviation.ts';
import { inSetOrder } from '../../conformance/unordered.ts';

/** Spark gives FPGrowth's suggestions in no set order. */
function arranged({ stages }: Case, answer: JsonObject): JsonObject {
  return stages.at(-1)?.type === 'FPGrowth' ? inSetOrder(answer) : answer;
}

/** The rows of the case that the model does not skip, and what it gives them in each column. */
export function scores(model: Model, question: Case, columns: readonly string[]): JsonObject {
  const replies = createPredictor(model, columns).predictMany(scoredTable(question).rows, 'null');
  const kept = replies.filter((reply) => reply !== null);
  return arranged(question, {
    rows: replies.flatMap((reply, row) => (reply ? [row] : [])),
    columns: Object.fromEntries(columns.map((name) => [name, kept.map((reply) => reply[name])])),
  });
}

export function madeColumns({ steps }: Model): string[] {
  return [...new Set(steps.flatMap(outputNames))];
}

/** How far a model's outputs are from what Spark gave, row by row. */
export function deviationOf(model: Model, question: Case, spark: JsonObject): Deviation {
  if (spark.error) return { size: Infinity, where: String(spark.error) };
  if (spark.topics) {
    return deviation(toJson(model.steps[0].fitted.topicsMatrix), (spark.topics as Json[][]).flat());
  }
  const names = madeColumns(model);
  const columns = Object.fromEntries(names.map((it) => [it, (spark.columns as JsonObject)[it]]));
  return deviation(
    scores(model, question, names),
    arranged(question, { rows: spark.rows, columns }),
  );
}
