import type { Field } from '../frame/field.ts';
import { lastPredictor, type Planned } from '../pipeline/model.ts';
import type { RatingColumns } from '../pipeline/stage.ts';
import { stringIndexer } from '../stages/feature/string-indexer.ts';

/** The columns that hold a recommender's ids as its callers know them, and its ratings. */
export interface PairColumns extends Omit<RatingColumns, 'users' | 'items'> {
  readonly users: Field;
  readonly items: Field;
}

/** Undefined unless the last predictor can recommend. */
export function pairColumnsOf(
  pipeline: Pick<Planned, 'steps' | 'fields'>,
): PairColumns | undefined {
  const step = lastPredictor(pipeline.steps);
  const own = step?.stage.recommends?.columns(step.params);
  if (!own) return undefined;
  const indexed = pipeline.steps
    .filter(({ stage }) => stage === stringIndexer)
    .flatMap(({ plan }) => plan.outputs);
  const given = (name: string): Field => {
    const source = indexed.find(({ field }) => field.name === name)?.from[0];
    return pipeline.fields.get(source ?? name) as Field;
  };
  return { ...own, users: given(own.users), items: given(own.items) };
}
