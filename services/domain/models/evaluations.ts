import { defaultEvaluator } from '../../../engine/evaluation/default-evaluator.ts';
import { parseEvaluation, specOf } from '../../../engine/evaluation/evaluate.ts';
import { inputsToEvaluate } from '../../../engine/evaluation/inputs.ts';
import { within } from '../../../engine/validation/errors.ts';
import type { Platform } from '../context.ts';
import { findDataset } from '../datasets/repository.ts';
import type { Job } from '../jobs/job.ts';
import { type Origin, submitJob } from '../jobs/submit.ts';
import { fixedReference, namedBy } from '../names.ts';
import { Problem } from '../problems.ts';
import type { EvaluationRequest } from './evaluation-request.ts';
import { readVersion } from './read-version.ts';
import { findModel } from './registry.ts';
import { requireColumns } from './trainings.ts';

/** Checks the request against the model's and the dataset's columns, without reading a row. */
export async function submitEvaluation(
  platform: Platform,
  request: EvaluationRequest,
  origin: Origin,
): Promise<Job> {
  const { db, objects } = platform;
  const version = await namedBy('/model', findModel(db, request.model));
  const dataset = await namedBy('/dataset', findDataset(db, request.dataset));
  const model = await readVersion(objects, version);
  const own = await db
    .selectFrom('modelVersions')
    .select('evaluator')
    .where('id', '=', version.id)
    .executeTakeFirst();
  const spec = request.evaluator ?? own?.evaluator ?? defaultEvaluator(model);
  if (!spec) {
    const detail = `No evaluator suits ${fixedReference(version)} by default. Give one.`;
    throw Problem.at('invalid-request', '/evaluator', detail);
  }
  const evaluation = within(['evaluator'], () => parseEvaluation(spec));
  const inputs = within(['evaluator'], () => inputsToEvaluate(model, evaluation, dataset.fields));
  requireColumns(dataset, inputs, '/dataset');

  const input = {
    model: fixedReference(version),
    dataset: fixedReference(dataset),
    evaluator: specOf(evaluation),
  };
  const job = { subject: version.name, input, request, datasetIds: [dataset.id] };
  return submitJob(platform, { kind: 'evaluation', ...job }, origin);
}
