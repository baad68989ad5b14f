import { type Json, toJson } from '../../engine/frame/json.ts';
import type { Recipe } from '../../engine/training/recipe.ts';
import { type Split, splitRows } from '../../engine/training/split.ts';
import { train } from '../../engine/training/train.ts';
import { type Case, frameOf, type Table } from './case.ts';

/** A whole training request, for both Spark and the engine. It is about the tuner. */
export interface TrainingCase extends Required<Recipe>, Pick<Case, 'name' | 'agreement'> {
  readonly source: Table;
  readonly split?: Split;
}

/** The metric and its spread at every grid point, and the refitted model's metrics. */
export function answerTraining({ source, split, ...recipe }: TrainingCase): Json {
  const frame = frameOf(source);
  const { metrics, tuning } = train(recipe, split ? splitRows(frame, split) : { train: frame });
  return toJson({ metrics, tuning });
}
