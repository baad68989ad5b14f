import type { Frame } from '../frame/frame.ts';
import { fitPipeline } from '../pipeline/fit.ts';
import { lastPredictor, outputNames, type Planned, upToPredictor } from '../pipeline/model.ts';

/** The last predictor's label column, if it is a classifier. */
export function classLabel({ steps }: Planned): string | undefined {
  const predictor = lastPredictor(steps);
  return predictor?.stage.family === 'classification'
    ? String(predictor.params.labelCol)
    : undefined;
}

/** The first steps, as far as the last that makes the label or filters rows. */
export function stepsToLabel(pipeline: Planned, label: string): Planned['steps'] {
  const { steps } = upToPredictor(pipeline);
  const last = steps.findLastIndex(
    (step) => outputNames(step).includes(label) || step.plan.conditions.length > 0,
  );
  return steps.slice(0, last + 1);
}

/** How many classes the pipeline's classifier will find. Fits only as far as the label. */
export function countClasses(pipeline: Planned, frame: Frame): number | undefined {
  const label = classLabel(pipeline);
  if (label === undefined) return undefined;
  const fit = fitPipeline(stepsToLabel(pipeline, label), frame);
  const declared = fit.model.fields.get(label)?.categories?.count;
  if (declared !== undefined) return declared;
  const { values } = fit.scored().numbers(label);
  return values.reduce((largest, value) => Math.max(largest, value || 0), 0) + 1;
}
