import { portion } from '../../../engine/pipeline/fit.ts';
import { createBatchScorer } from '../../../engine/serving/batch-scorer.ts';
import { ListScorer } from '../../../engine/serving/list-scorer.ts';
import { prepareVersion } from '../../domain/datasets/new-version.ts';
import { openTable } from '../../domain/datasets/open-table.ts';
import { addDatasetVersion, findDataset } from '../../domain/datasets/repository.ts';
import { readVersion } from '../../domain/models/read-version.ts';
import { findModel } from '../../domain/models/registry.ts';
import { listTable } from '../../domain/scorings/list-table.ts';
import { scoreTable } from '../../domain/scorings/score-table.ts';
import type { ScoringResult } from '../../domain/scorings/scorings.ts';
import type { Handler } from '../handler.ts';

export const scoring: Handler<'scoring'> = async (input, job) => {
  const { db, objects, workspace, jobId } = job;
  const model = await readVersion(objects, await findModel(db, input.model));
  const datasets = input.dataset === undefined ? [] : [input.dataset];
  const [rows] = await Promise.all(
    datasets.map(async (name) =>
      openTable(objects, await findDataset(db, name), workspace.scratch),
    ),
  );
  const work = { workspace, ...portion(job, 0, 0.8) };
  const { skippedRows, ...scored } = await (input.recommend
    ? listTable(rows, new ListScorer(model, input.recommend), input.onError, work)
    : scoreTable(rows, createBatchScorer(model, rows.fields, input), work));

  job.progress(0.8, 'saving');
  const source = { type: 'job', jobId, datasets } as const;
  const version = await prepareVersion(job, input.output, { ...scored, source });
  return async (transaction): Promise<ScoringResult> => ({
    ...(await addDatasetVersion(transaction, version)),
    model: input.model,
    skippedRows,
  });
};
