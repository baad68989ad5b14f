import type { Field } from '../frame/field.ts';
import { ColumnPlan, type StepPlan } from './column-plan.ts';
import { demandOf } from './demand.ts';
import { inStep, type Step } from './spec.ts';
import type { PlainData } from './stage.ts';

export interface FittedStep extends Step {
  readonly fitted: PlainData;
  readonly summary?: PlainData;
}

/** Steps, checked against the columns that enter them. */
export interface Planned<S extends Step = Step> {
  /** The source columns that any step reads, labels and weights included. */
  readonly inputs: readonly Field[];
  readonly steps: readonly (S & { readonly plan: StepPlan })[];
  /** The source columns and all outputs, by name. Of a redefined one, the last definition. */
  readonly fields: ReadonlyMap<string, Field>;
}

/** A fitted pipeline. */
export type Model = Planned<FittedStep>;
export type ModelStep = Model['steps'][number];

/** Checks the schema through every step, without reading a row. */
export function planSteps<S extends Step & { readonly fitted?: PlainData }>(
  steps: readonly S[],
  source: readonly Field[],
  planOne = planStep,
): Planned<S> {
  const fields = fieldsByName(source);
  const read = new Set<Field>();
  let visible = source;
  const planned = steps.map((step, i) => {
    const plan = inStep(step, i, () => planOne(step, fieldsByName(visible), step.fitted));
    for (const name of plan.reads) read.add(fields.get(name) as Field);
    for (const { field } of plan.outputs) fields.set(field.name, field);
    visible = fieldsAfter(plan, visible);
    return { ...step, plan };
  });
  return { inputs: source.filter((field) => read.has(field)), steps: planned, fields };
}

/** The columns that the next stage sees, given those that reach this one. */
export function fieldsAfter({ outputs, shown }: StepPlan, before: readonly Field[]): Field[] {
  const all = fieldsByName([...before, ...outputs.map(({ field }) => field)]);
  return shown?.flatMap((name) => all.get(name) ?? []) ?? [...all.values()];
}

/** The pipeline's first `count` steps, in which a name means what it does at that point. */
export function firstSteps<S extends Step>(pipeline: Planned<S>, count: number): Planned<S> {
  const steps = pipeline.steps.slice(0, count);
  const made = steps.flatMap(({ plan }) => plan.outputs.map(({ field }) => field));
  return { inputs: pipeline.inputs, steps, fields: fieldsByName([...pipeline.inputs, ...made]) };
}

export function planStep(
  step: Step,
  fields: ReadonlyMap<string, Field>,
  fitted?: PlainData,
): StepPlan {
  const plan = new ColumnPlan(step.params, fields);
  step.stage.plan(step.params, plan, fitted);
  const { reads, readFields, outputs, conditions, shown } = plan;
  return { reads, readFields, outputs, conditions, shown };
}

export function fieldsByName(fields: readonly Field[]): Map<string, Field> {
  return new Map(fields.map((field) => [field.name, field]));
}

export function outputNames(step: { readonly plan: StepPlan }): string[] {
  return step.plan.outputs.map(({ field }) => field.name);
}

/** `columns`, and every column that they are computed from, however indirectly. */
export function neededFor(pipeline: Planned, columns: Iterable<string>): Set<string> {
  const needed = new Set(columns);
  for (const { outputs } of demandOf(pipeline.steps, needed).work) {
    for (const { from } of outputs) for (const name of from) needed.add(name);
  }
  return needed;
}

/** The source columns that `columns` are computed from. */
export function inputsFor(pipeline: Planned, columns: Iterable<string>): Field[] {
  const { sources } = demandOf(pipeline.steps, columns);
  return pipeline.inputs.filter((field) => sources.has(field.name));
}

/** The step that last defines a column. Undefined for a source column. */
export function makerOf<S extends Step>(
  { steps }: Planned<S>,
  name: string,
): Planned<S>['steps'][number] | undefined {
  return steps.findLast((step) => outputNames(step).includes(name));
}

/** The pipeline as far as its last predictor, or all of it if it has none. */
export function upToPredictor<S extends Step>(pipeline: Planned<S>): Planned<S> {
  const predictor = lastPredictor(pipeline.steps);
  return predictor ? firstSteps(pipeline, pipeline.steps.indexOf(predictor) + 1) : pipeline;
}

export function lastPredictor<S extends Pick<Step, 'stage'>>(steps: readonly S[]): S | undefined {
  return steps.findLast((step) => step.stage.family !== 'feature');
}
