import type { Frame } from '../frame/frame.ts';
import { dataError } from '../validation/errors.ts';
import { fieldsByName, type Model, type ModelStep, planStep, planSteps } from './model.ts';
import { inStep, type Step } from './spec.ts';
import type { FitContext, FitResult, PlainData } from './stage.ts';
import { transformStep } from './transform.ts';

export const SILENT: FitContext = { progress: () => {} };

export interface Fit {
  readonly model: Model;
  /** The training rows with the outputs of the first `count` steps, or of all. The last runs on demand. */
  scored(count?: number): Frame;
}

/** Fits each step on the rows as the steps before it leave them. */
export function fitPipeline(steps: readonly Step[], frame: Frame, context = SILENT): Fit {
  planSteps(steps, frame.fields);
  const fitted: ModelStep[] = [];
  const frames = [frame];
  const scored = (count = fitted.length): Frame => {
    for (let i = frames.length - 1; i < count; i++) {
      frames.push(inStep(fitted[i], i, () => transformStep(fitted[i], frames[i])));
    }
    return frames[count];
  };
  for (const [i, step] of steps.entries()) {
    const share = portion(context, i / steps.length, (i + 1) / steps.length);
    share.progress(0, `fitting ${step.id}`);
    const input = scored();
    fitted.push(inStep(step, i, () => fitStep(step, input, share)));
  }
  return { model: planSteps(fitted, frame.fields), scored };
}

export function fitStep(step: Step, frame: Frame, context: FitContext): ModelStep {
  const { fitted, summary } = learn(step, frame, context);
  return { ...step, fitted, summary, plan: planStep(step, fieldsByName(frame.fields), fitted) };
}

function learn(step: Step, frame: Frame, context: FitContext): FitResult<PlainData> {
  if (!step.stage.fit) return { fitted: {} };
  if (frame.rowCount === 0) {
    throw dataError(
      'No rows are left to fit on: the data is empty, or earlier stages skip it all.',
    );
  }
  // Some checks need the sizes and categories that only the fits before this one have settled.
  planStep(step, fieldsByName(frame.fields));
  return step.stage.fit(step.params, frame, context);
}

/** The model with each summary completed from the scored training rows. */
export function withSummaries({ model, scored }: Fit): Model {
  const steps = model.steps.map((step, i) => {
    const more = inStep(step, i, () =>
      step.stage.summarize?.(step.params, step.fitted, scored(i + 1), step.summary),
    );
    return more ? { ...step, summary: { ...step.summary, ...more } } : step;
  });
  return { ...model, steps };
}

/** A context whose whole is the part of `context` from `start` to `end`. */
export function portion(context: FitContext, start: number, end: number): FitContext {
  return {
    ...context,
    progress: (fraction, message) => context.progress(start + fraction * (end - start), message),
  };
}
