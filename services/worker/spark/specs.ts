import { type Evaluation, planEvaluation } from '../../../engine/evaluation/evaluate.ts';
import { paramsToSpark } from '../../../engine/formats/spark/params.ts';
import { STAGES } from '../../../engine/pipeline/catalogue.ts';
import { lastPredictor, type Planned } from '../../../engine/pipeline/model.ts';
import { findByType, type Step } from '../../../engine/pipeline/spec.ts';
import type { Params } from '../../../engine/pipeline/stage.ts';

/* Checked stages and evaluators as the driver builds them: with every param, and nothing else. */

export type SparkSpec = Params & { readonly type: string };

export interface Measure {
  readonly evaluator: SparkSpec;
  readonly columns: readonly string[];
  /** A recommender's prediction column. */
  readonly pairScores?: string;
}

/** Params at pipefit's default go apart, as Spark refuses some pairs of params that are both set. */
export function stageSpec({ stage, params }: Pick<Step, 'stage' | 'params'>): SparkSpec {
  const { classifier, ...own } = withoutEmptyWeights(params);
  const { defaultParamMap } = paramsToSpark(stage, own);
  const isDefault = ([name]: [string, unknown]): boolean => Object.hasOwn(defaultParamMap, name);
  const entries = Object.entries(own);
  return {
    type: stage.type,
    ...Object.fromEntries(entries.filter((entry) => !isDefault(entry))),
    ...(classifier !== undefined && { classifier: memberSpec(classifier as SparkSpec) }),
    defaults: Object.fromEntries(entries.filter(isDefault)),
  };
}

function memberSpec({ type, ...params }: SparkSpec): SparkSpec {
  return stageSpec({ stage: findByType(STAGES, type, 'stage'), params });
}

export function measureOf(evaluation: Evaluation, { steps, fields }: Planned): Measure {
  const predictor = lastPredictor(steps);
  const scores = predictor?.stage.recommends && String(predictor.params.predictionCol);
  const columns = new Set([...planEvaluation(evaluation, fields), ...(scores ? [scores] : [])]);
  return {
    evaluator: { type: evaluation.evaluator.type, ...withoutEmptyWeights(evaluation.params) },
    columns: [...columns],
    pairScores: scores,
  };
}

/** Some of Spark's classes would look for a column with no name. */
function withoutEmptyWeights(params: Params): Params {
  return { ...params, weightCol: params.weightCol || undefined };
}
