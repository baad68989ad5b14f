import { evaluate, parseEvaluation } from '../../../engine/evaluation/evaluate.ts';
import { inputsToEvaluate } from '../../../engine/evaluation/inputs.ts';
import { toJson } from '../../../engine/frame/json.ts';
import { transform } from '../../../engine/pipeline/transform.ts';
import { recommenderOf } from '../../../engine/recommendation/recommender.ts';
import { withUntypedInputs } from '../../../engine/serving/batch-inputs.ts';
import { dataError, InputError, within } from '../../../engine/validation/errors.ts';
import { findDataset } from '../../domain/datasets/repository.ts';
import type { EvaluationResult } from '../../domain/models/evaluation-request.ts';
import { readVersion } from '../../domain/models/read-version.ts';
import { findModel } from '../../domain/models/registry.ts';
import type { Handler } from '../handler.ts';

export const evaluation: Handler<'evaluation'> = async (input, job) => {
  job.progress(0, 'loading rows');
  const version = await findModel(job.db, input.model);
  const model = await readVersion(job.objects, version);
  const dataset = await findDataset(job.db, input.dataset);
  const measure = parseEvaluation(input.evaluator);
  const names = inputsToEvaluate(model, measure, dataset.fields).map(({ name }) => name);
  const rows = await job.frames.load(dataset, job.workspace, names);

  job.progress(0.3, 'scoring');
  const scored = blamingDataset(() => transform(model, withUntypedInputs(model.inputs, rows)));
  const metrics = toJson(
    within(['evaluator'], () => evaluate(measure, scored, recommenderOf(model))),
  );
  return async (): Promise<EvaluationResult> => ({
    ...input,
    rowCount: scored.rowCount,
    metrics: metrics as EvaluationResult['metrics'],
  });
};

/** A stage's error points at its params, which this request does not hold. */
function blamingDataset<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? dataError(error.message, ['dataset']) : error;
  }
}
