import { evaluate, parseEvaluation } from '../../engine/evaluation/evaluate.ts';
import type { Field } from '../../engine/frame/field.ts';
import type { Frame } from '../../engine/frame/frame.ts';
import { type Json, type JsonObject, toJson } from '../../engine/frame/json.ts';
import { frameToRows } from '../../engine/frame/rows.ts';
import { describeStages } from '../../engine/pipeline/describe.ts';
import { fitPipeline, withSummaries } from '../../engine/pipeline/fit.ts';
import { type Model, outputNames, planSteps } from '../../engine/pipeline/model.ts';
import { parseSteps } from '../../engine/pipeline/spec.ts';
import { type PlainData, updateOptions } from '../../engine/pipeline/stage.ts';
import { transform } from '../../engine/pipeline/transform.ts';
import { recommenderOf } from '../../engine/recommendation/recommender.ts';
import { updateModel } from '../../engine/training/update.ts';
import { parse } from '../../engine/validation/parse.ts';
import { type Answer, type Case, frameOf, scoredTable } from './case.ts';
import { type Deviation, deviation } from './deviation.ts';
import { qualityOf, seeded, shortfall } from './quality.ts';
import { answerTraining, type TrainingCase } from './training-case.ts';

export function fitCase({ stages, table, updates = [] }: Case, frame = frameOf(table)): Model {
  return updates.reduce(
    (model, { table: batch, ...options }) =>
      updateModel(model, frameOf(batch), updateOptions.parse(options)).model,
    withSummaries(fitPipeline(parseSteps(stages), frame)),
  );
}

export function lastOutputs(model: Model): string[] {
  return outputNames(model.steps[model.steps.length - 1]);
}

/** The case's model, with `fitted` in its last stage. */
export function modelGiven(question: Case, fitted: PlainData): Model {
  const { steps } = fitCase(question);
  const last = steps[steps.length - 1];
  const replaced = { ...last, fitted: parse(last.stage.fitted, fitted), summary: undefined };
  const model = planSteps(steps.with(-1, replaced), question.table.fields);
  const scored = (): Frame => transform(model, frameOf(question.table));
  return question.summary ? withSummaries({ model, scored }) : model;
}

/** The engine's answer, in the shape of Spark's. */
export function answerCase(question: Case, model = fitCase(question)): JsonObject {
  const scored = transform(model, frameOf(scoredTable(question)));
  if (question.evaluator) {
    return {
      metrics: toJson(evaluate(parseEvaluation(question.evaluator), scored, recommenderOf(model))),
    };
  }
  const names = lastOutputs(model);
  const rows = frameToRows(scored.select(names));
  const byColumn = (read: (name: string) => Json): JsonObject =>
    Object.fromEntries(names.map((name) => [name, read(name)]));
  const { fitted, summary } = describeStages(model)[model.steps.length - 1];
  return {
    rows: origins(scored),
    columns: byColumn((name) => rows.map((row) => row[name])),
    arities: byColumn((name) => arities(scored.field(name))),
    names: byColumn((name) => scored.field(name).attributes?.map((a) => a.name ?? null) ?? []),
    fitted,
    summary,
  };
}

export function deviationFromSpark(question: Case | TrainingCase, answer: Answer): Deviation {
  const { digest: _, given, ...expected } = answer;
  if ('tuning' in question) return deviation(answerTraining(question), expected as JsonObject);
  const { quality } = question;
  if (quality && answer.overSeeds) {
    const ours = seeded(question).map((run) => qualityOf(answerCase(run), quality));
    return shortfall(ours, answer.overSeeds, quality);
  }
  const fitted = given && question.given?.build(given);
  const { arrange = (same) => same } = question;
  const ours = answerCase(question, fitted && modelGiven(question, fitted));
  return deviation(arrange(ours), arrange(expected as JsonObject));
}

export function origins(frame: Frame): number[] {
  return Array.from({ length: frame.rowCount }, (_, row) => frame.origin(row));
}

/** Empty where nothing is categorical. */
function arities({ categories, attributes }: Field): number[] {
  const counts = (attributes ?? [{ categories }]).map((item) => item.categories?.count ?? 0);
  return counts.some((count) => count > 0) ? counts : [];
}
