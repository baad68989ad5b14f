import type { Row } from '../../engine/frame/rows.ts';
import { fitPipeline } from '../../engine/pipeline/fit.ts';
import { type Model, planSteps } from '../../engine/pipeline/model.ts';
import { parseSteps, type StageSpec } from '../../engine/pipeline/spec.ts';
import {
  bindRecommend,
  type Recommendations,
  recommendAtOnce,
} from '../../engine/serving/recommend.ts';
import { frameOf, type Table } from '../conformance/case.ts';

export function fitOn(table: Table, ...stages: StageSpec[]): Model {
  return fitPipeline(parseSteps(stages), frameOf(table)).model;
}

export interface Vectors {
  readonly id: readonly number[];
  readonly features: readonly (readonly number[])[];
}

/** An ALS model from factors alone, as Spark saves them. */
export function modelFrom(users: Vectors, items: Vectors, rated?: object): Model {
  const [userFactors, itemFactors] = [users, items].map(({ id, features }) => ({
    ids: Float64Array.from(id),
    features: Float32Array.from(features.flat()),
  }));
  const [step] = parseSteps([{ type: 'ALS' }]);
  const rank = users.features[0].length;
  const fitted = step.stage.fitted.parse({ rank, userFactors, itemFactors, rated });
  const fields = ['user', 'item', 'rating'].map((name) => ({ name, type: 'long' }) as const);
  return planSteps([{ ...step, fitted }], fields);
}

export function listFor(model: Model, request: Row): Recommendations['items'] {
  return recommendAtOnce(bindRecommend(model), request).items;
}
