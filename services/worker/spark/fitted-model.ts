import type { Files } from '../../../engine/formats/files.ts';
import { readSparkModel } from '../../../engine/formats/spark/read.ts';
import type { Field } from '../../../engine/frame/field.ts';
import { type Model, planSteps } from '../../../engine/pipeline/model.ts';
import type { Step } from '../../../engine/pipeline/spec.ts';

/** Spark's fitted values under the request's own ids and params, of which Spark saves only some. */
export function fittedModel(steps: readonly Step[], saved: Files, fields: readonly Field[]): Model {
  const own = readSparkModel(saved, fields).model.steps.map(({ stage, params, fitted }, i) => ({
    id: steps[i].id,
    stage,
    // Spark's fit turns a QuantileDiscretizer into a Bucketizer.
    params: stage === steps[i].stage ? steps[i].params : params,
    fitted,
  }));
  return planSteps(own, fields);
}
