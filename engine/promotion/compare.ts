import {
  type Evaluation,
  type EvaluatorSpec,
  evaluate,
  parseEvaluation,
  planEvaluation,
} from '../evaluation/evaluate.ts';
import type { Frame } from '../frame/frame.ts';
import { rowsWhere } from '../frame/take.ts';
import { misfit } from '../pipeline/column-plan.ts';
import { fieldsByName, inputsFor, lastPredictor, type Model } from '../pipeline/model.ts';
import { transformLeniently } from '../pipeline/transform.ts';
import { pairColumnsOf } from '../recommendation/pair-columns.ts';
import {
  knownPairs,
  type Recommender,
  recommenderOf,
  withHistoryOf,
} from '../recommendation/recommender.ts';
import { defaultColumns } from '../serving/reply.ts';
import { dataError, InputError, quote } from '../validation/errors.ts';
import { type Division, FEWEST_COMPARED, type Rival, unseenByRival } from './held-out.ts';
import { standInsFor, withStandIns } from './stand-in.ts';

export const VERDICTS = [
  'better',
  'not-better',
  'too-few-rows',
  'new-inputs',
  'not-comparable',
] as const;

export interface Candidate {
  readonly model: Model;
  readonly evaluator?: EvaluatorSpec;
}

interface Figures {
  readonly metricName: string;
  readonly isLargerBetter: boolean;
  readonly rowCount: number;
  readonly candidate?: number;
  readonly live?: number;
}

export interface Comparison extends Partial<Figures> {
  readonly verdict: (typeof VERDICTS)[number];
  /** A sentence that explains the verdict. */
  readonly reason: string;
}

/** Measures both versions on the held-out rows that neither learnt from and both can score. */
export function compare(candidate: Candidate, rival: Rival, rows: Division): Comparison {
  const comparison = judge(candidate, rival, rows);
  const asked = (model: Model): string[] =>
    inputsFor(model, defaultColumns(model)).map(({ name }) => name);
  const sent = asked(rival.model);
  const added = asked(candidate.model).filter((name) => !sent.includes(name));
  if (added.length === 0) return comparison;
  const reason = `The new version needs ${added.map(quote).join(', ')}, which callers need not send now.`;
  return { ...comparison, verdict: 'new-inputs', reason };
}

function judge({ model, evaluator }: Candidate, rival: Rival, rows: Division): Comparison {
  try {
    if (!evaluator) throw dataError('The training has no evaluator to compare by.');
    requireComparable(model, rival.model, rows);
    return verdictOn(measure(parseEvaluation(evaluator), model, rival, rows));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { verdict: 'not-comparable', reason: error.message };
  }
}

function requireComparable(model: Model, rival: Model, { train, heldOut }: Division): void {
  for (const input of rival.inputs) {
    const problem = misfit(train.fields, input) ?? misfit(heldOut.fields, input);
    if (problem) throw dataError(`It cannot read the new data, which ${problem}`);
  }
  const [task, rivalTask] = [model, rival].map(taskOf);
  if (task !== rivalTask) throw dataError(`It does ${rivalTask}, and the new version ${task}.`);
}

/** What a model is for, in words: `regression of "price"`. */
function taskOf(model: Model): string {
  const predictor = lastPredictor(model.steps);
  if (!predictor) return 'no predicting';
  const pairs = pairColumnsOf(model);
  if (pairs) return `recommendation of ${quote(pairs.items.name)} to ${quote(pairs.users.name)}`;
  const { labelCol } = predictor.params;
  const sources = typeof labelCol === 'string' ? inputsFor(model, [labelCol]) : [];
  const names = sources.map(({ name }) => quote(name)).sort();
  return predictor.stage.family + (names.length > 0 ? ` of ${names.join(', ')}` : '');
}

function measure(evaluation: Evaluation, model: Model, rival: Rival, rows: Division): Figures {
  const { metricName } = evaluation.params;
  const isLargerBetter = evaluation.evaluator.isLargerBetter(evaluation.params);
  const unseen = unseenByRival(rows, rival);
  const [recommender, rivalRecommender] = [model, rival.model].map(recommenderOf);
  const columns = planEvaluation(
    evaluation,
    fieldsByName([...unseen.fields, ...model.fields.values()]),
    recommender?.columns,
  );
  const standIns = standInsFor(model, rival.model, columns);
  // A recommender gives no score, and no error, for a pair that is new to it.
  const ownRows = [recommender, rivalRecommender].reduce(
    (scored: Frame, one?: Recommender) => (one ? knownPairs(scored, one) : scored),
    transformLeniently(model, unseen, columns),
  );
  const rivalRows = transformLeniently(
    rival.model,
    unseen.select(rival.model.inputs.map(({ name }) => name)),
    standIns.flatMap(({ rivalName }) => rivalName ?? []),
  );
  const own = { model, rows: alsoIn(ownRows, rivalRows) };
  const common = { metricName, isLargerBetter, rowCount: own.rows.rowCount };
  if (common.rowCount < FEWEST_COMPARED) return common;
  const theirs = { model: rival.model, rows: alsoIn(rivalRows, ownRows) };
  // Both leave the same rated items out of their lists.
  const informed = recommender && rivalRecommender && withHistoryOf(rivalRecommender, recommender);
  return {
    ...common,
    candidate: evaluate(evaluation, own.rows, recommender)[metricName],
    live: evaluate(evaluation, withStandIns(own, theirs, standIns), informed)[metricName],
  };
}

/** The rows of `frame` that `other`, which comes from the same table, has too. */
function alsoIn(frame: Frame, other: Frame): Frame {
  let last = -1;
  for (let row = 0; row < other.rowCount; row++) last = Math.max(last, other.origin(row));
  const isPresent = new Uint8Array(last + 1);
  for (let row = 0; row < other.rowCount; row++) isPresent[other.origin(row)] = 1;
  return frame.take(rowsWhere(frame.rowCount, (row) => isPresent[frame.origin(row)] === 1));
}

function verdictOn(figures: Figures): Comparison {
  const { metricName, isLargerBetter, rowCount, candidate, live } = figures;
  if (candidate === undefined || live === undefined) {
    const found = `Too few held-out rows are new to both versions and scored by both: ${rowCount}`;
    return {
      ...figures,
      verdict: 'too-few-rows',
      reason: `${found}, of ${FEWEST_COMPARED} needed.`,
    };
  }
  if (Number.isNaN(candidate) || Number.isNaN(live)) {
    const reason = `${metricName} is not defined on the ${rowCount} held-out rows.`;
    return { ...figures, verdict: 'not-comparable', reason };
  }
  const isBetter = isLargerBetter ? candidate > live : candidate < live;
  const [own, theirs] = [candidate, live].map((figure) => Number(figure.toPrecision(6)));
  const reason = `The new version's ${metricName} is ${own} against ${theirs}, on ${rowCount} held-out rows.`;
  return { ...figures, verdict: isBetter ? 'better' : 'not-better', reason };
}
