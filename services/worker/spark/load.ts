import type { Field } from '../../../engine/frame/field.ts';
import { requireOnSpark } from '../../../engine/training/on-spark.ts';
import { type CheckedRecipe, checkRecipe } from '../../../engine/training/recipe.ts';
import { emptySplit } from '../../../engine/training/split.ts';
import { dataError } from '../../../engine/validation/errors.ts';
import { findDataset } from '../../domain/datasets/repository.ts';
import type { AnyTrainingInput } from '../../domain/models/training-request.ts';
import { requireColumns } from '../../domain/models/trainings.ts';
import type { JobContext } from '../handler.ts';
import type { Part } from './commands.ts';
import type { Driver } from './driver.ts';
import { fetchSample, offerDataset, offerSource, type Sample } from './rows.ts';

export interface Loaded {
  readonly fields: readonly Field[];
  readonly recipe: CheckedRecipe;
  readonly train: Sample;
  readonly test?: Sample;
}

/** Has Spark read and split the rows. No stage reaches it before it is checked against them. */
export async function loadOnSpark(
  input: AnyTrainingInput,
  job: JobContext,
  driver: Driver,
): Promise<Loaded> {
  const { request, testDataset } = input;
  const { split, promote } = request;
  const pointer = 'dataset' in input ? '/dataset' : '/source';
  const reading = { fraction: 0.05, doing: 'reading the rows', pointer };
  const location =
    'dataset' in input
      ? await offerDataset(job, driver, 'train', input.dataset)
      : await offerSource(job, driver, input.source);
  const shared = { url: job.settings.sparkShared ?? null };
  await driver.ask('share', shared, { fraction: 0, doing: 'starting' });
  const fields = await driver.ask('read', { part: 'train', ...location }, reading);
  const recipe = checkRecipe(request, fields);
  requireOnSpark(recipe);

  let testFields = fields;
  if (split) await driver.ask('split', split, reading);
  if (testDataset) {
    requireColumns(await findDataset(job.db, testDataset), recipe.inputs, '/testDataset');
    const offered = await offerDataset(job, driver, 'test', testDataset);
    const activity = { ...reading, pointer: '/testDataset' };
    testFields = await driver.ask('read', { part: 'test', ...offered }, activity);
  }

  // The live version may read other columns.
  const isNeeded = ({ name }: Field): boolean =>
    promote === 'if-better' || recipe.inputs.some((read) => read.name === name);
  const sample = (part: Part, all: readonly Field[]): Promise<Sample> =>
    fetchSample(job, driver, { part, fields: all.filter(isNeeded) }, { ...reading, fraction: 0.1 });
  const train = await sample('train', fields);
  const test = split || testDataset ? await sample('test', testFields) : undefined;
  if (split && test && train.total * test.total === 0) throw emptySplit(train.total, test.total);
  if (train.total === 0) throw dataError('There are no rows to train on.', [pointer.slice(1)]);
  return { fields, recipe, train, test };
}
