import type { Frame } from '../../../engine/frame/frame.ts';
import { joinHashes, unseenAmong } from '../../../engine/frame/row-hashes.ts';
import { rowsWhere, takeDoubles } from '../../../engine/frame/take.ts';
import type { Model } from '../../../engine/pipeline/model.ts';
import { hashesFor } from '../../../engine/promotion/held-out.ts';
import { readFrames } from '../../domain/datasets/frame-io.ts';
import { openTable } from '../../domain/datasets/open-table.ts';
import { findDataset } from '../../domain/datasets/repository.ts';
import { clusterAddress } from '../../domain/models/cluster-source.ts';
import { openContest } from '../../domain/models/contest.ts';
import type { AnyTrainingInput } from '../../domain/models/training-request.ts';
import { requireSparkMaster } from '../../domain/models/trainings.ts';
import type { Commit, JobContext } from '../handler.ts';
import { Driver } from '../spark/driver.ts';
import { trainOnSpark } from '../spark/fit.ts';
import { loadOnSpark } from '../spark/load.ts';
import { saveTraining } from './save-training.ts';

/** Spark holds the rows. Promotion and drift work on the samples of them that it sends back. */
export async function sparkTraining(input: AnyTrainingInput, job: JobContext): Promise<Commit> {
  const started = performance.now();
  const { request } = input;
  const run = {
    master: requireSparkMaster(job.settings),
    name: `pipefit ${request.model} ${job.jobId}`,
    source: request.source && clusterAddress(request.source.url, job.settings.sources),
  };
  const { loaded, contest, without, loadMs, trained } = await Driver.run(
    job,
    run,
    async (driver) => {
      const loaded = await loadOnSpark(input, job, driver);
      const sampled = { train: loaded.train.rows, test: loaded.test?.rows };
      const contest = await openContest(job, request, sampled);
      const without = rowsMissing(sampled.train, contest.rows.train);
      const columns = loaded.recipe.inputs.map(({ name }) => name);
      const activity = { fraction: 0.1, doing: 'reading the rows' };
      await driver.ask('narrow', { columns, without: [...without] }, activity);
      const loadMs = performance.now() - started;
      return {
        loaded,
        contest,
        without,
        loadMs,
        trained: await trainOnSpark(driver, request, loaded),
      };
    },
  );

  const { train, test } = loaded;
  const rows = contest.rows.train;
  const heldOut = request.split && test ? test.rows : train.rows.take(without);
  const isWhole = train.rows.rowCount === train.total;
  return saveTraining(input, job, {
    trained,
    promotion: await contest.enter(trained),
    rows,
    seen: isWhole
      ? hashesFor(trained.model, rows)
      : await hashesOfRest(input, job, trained.model, heldOut),
    loadMs,
  });
}

/** The positions of the rows of `all` that `part`, which was taken from it, lacks. */
function rowsMissing(all: Frame, part: Frame): Int32Array {
  const isPresent = new Uint8Array(all.rowCount);
  for (let row = 0; row < part.rowCount; row++) isPresent[part.origin(row)] = 1;
  return rowsWhere(all.rowCount, (row) => isPresent[row] === 0);
}

/** A hash takes 8 bytes, and is copied as it is joined, filtered and stored. */
const BYTES_PER_HASHED_ROW = 40;

/**
 * The hashes of a stored dataset's rows, but for those known to be held out. Test rows beyond the
 * sample count as seen, which only keeps them out of later comparisons.
 */
async function hashesOfRest(
  input: AnyTrainingInput,
  { db, objects, workspace }: JobContext,
  model: Model,
  heldOut: Frame,
): Promise<Float64Array | undefined> {
  if (!('dataset' in input)) return undefined;
  const dataset = await findDataset(db, input.dataset);
  if (dataset.rowCount * BYTES_PER_HASHED_ROW > workspace.memoryBytes) return undefined;
  const table = await openTable(objects, dataset, workspace.scratch);
  const columns = model.inputs.map(({ name }) => name);
  const parts = [];
  for await (const frame of readFrames(table, workspace, { columns })) {
    parts.push(hashesFor(model, frame));
  }
  const all = joinHashes(parts);
  return takeDoubles(all, unseenAmong(all, hashesFor(model, heldOut)));
}
