import { checkRecipe } from '../../../engine/training/recipe.ts';
import { splitRows } from '../../../engine/training/split.ts';
import type { TrainingRows } from '../../../engine/training/train.ts';
import { findDataset } from '../../domain/datasets/repository.ts';
import { requireMemory } from '../../domain/models/training-memory.ts';
import type { TrainingInput } from '../../domain/models/training-request.ts';
import type { JobContext } from '../handler.ts';

export async function loadRows(
  input: TrainingInput,
  { db, frames, settings, workspace }: JobContext,
): Promise<TrainingRows> {
  const dataset = await findDataset(db, input.dataset);
  const { split, promote } = input.request;
  const { inputs } = checkRecipe(input.request, dataset.fields);
  requireMemory(dataset, inputs, settings.trainingMemory);
  // Spark's split sorts by every column, whether or not the pipeline reads it.
  if (split) return splitRows(await frames.load(dataset, workspace), split);
  // The live version may read other columns.
  const names = promote === 'if-better' ? undefined : inputs.map(({ name }) => name);
  const rows = await frames.load(dataset, workspace, names);
  if (!input.testDataset) return { train: rows };
  return {
    train: rows,
    test: await frames.load(await findDataset(db, input.testDataset), workspace, names),
  };
}
