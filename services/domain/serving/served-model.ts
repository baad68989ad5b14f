import type { Model } from '../../../engine/pipeline/model.ts';
import type { Predictor } from '../../../engine/serving/predictor.ts';
import { cachePredictors, type Predictors } from '../../../engine/serving/predictor-cache.ts';
import { bindRecommend, type Recommend } from '../../../engine/serving/recommend.ts';
import { warmUp } from '../../../engine/serving/warm-up.ts';

/** A model version in memory. A request that holds one is answered by it to the end. */
export interface ServedModel {
  readonly name: string;
  readonly version: number;
  /** The fixed reference, such as titanic@3. */
  readonly reference: string;
  readonly model: Model;
  readonly predictorFor: Predictors;
  readonly recommend: Recommend;
}

/** Where the routes that score find their models. */
export interface ModelSource {
  /** The model, if it is in memory. */
  peek(reference: string): ServedModel | undefined;
  load(reference: string): Promise<ServedModel>;
}

/** Binds and warms a model. `watch` gets each of its predictors before any request does. */
export function prepareModel(
  { name, version }: Pick<ServedModel, 'name' | 'version'>,
  model: Model,
  watch?: (predictor: Predictor) => void,
): ServedModel {
  const predictorFor = cachePredictors(model, (predictor) => {
    warmUp(model, predictor);
    watch?.(predictor);
  });
  const recommend = bindRecommend(model);
  return { name, version, reference: `${name}@${version}`, model, predictorFor, recommend };
}
