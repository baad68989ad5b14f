import { classNames, type Field } from '../frame/field.ts';
import {
  lastPredictor,
  type Model,
  makerOf,
  outputNames,
  upToPredictor,
} from '../pipeline/model.ts';

/** How a classifier's columns translate into the label's own words. */
export interface Labelling {
  /** The name of each class, by its number. */
  readonly labels: readonly string[];
  readonly predictionCol?: string;
  readonly probabilityCol?: string;
}

/** The last predictor's prediction, probability and score or else the last stage's outputs. */
export function defaultColumns(model: Model): string[] {
  const step =
    lastPredictor(model.steps) ?? model.steps.findLast((it) => it.plan.outputs.length > 0);
  if (!step) return [];
  const outputs = outputNames(step);
  const { predictionCol, probabilityCol, anomalyScoreCol } = step.params;
  const named = [predictionCol, probabilityCol, anomalyScoreCol] as string[];
  const predicted = named.filter((name) => outputs.includes(name));
  return predicted.length > 0 ? predicted : outputs;
}

/** Undefined unless the last predictor is a classifier. */
export function labellingOf(model: Model): Labelling | undefined {
  const step = lastPredictor(model.steps);
  if (step?.stage.family !== 'classification') return undefined;
  const own = upToPredictor(model);
  const field = (param: string): Field | undefined =>
    step.params[param] ? own.fields.get(step.params[param] as string) : undefined;
  const label = field('labelCol');
  const prediction = field('predictionCol');
  const probability = field('probabilityCol');
  // Once a later step has redefined an answer, it no longer speaks of the classes.
  const ifKept = (answer?: Field): string | undefined =>
    answer && makerOf(model, answer.name) === step ? answer.name : undefined;
  const numClasses = probability?.size ?? prediction?.categories?.count ?? 0;
  return {
    labels: classNames(label && wordedLabel(own, label), numClasses),
    predictionCol: ifKept(prediction),
    probabilityCol: ifKept(probability),
  };
}

/** A formula hands a boolean label on as a number, so its words are those of the column it read. */
function wordedLabel(model: Model, label: Field): Field {
  const maker = makerOf(model, label.name);
  if (label.categories || maker?.stage.type !== 'RFormula') return label;
  const from = maker.plan.outputs.find(({ field }) => field === label)?.from[0];
  return (
    maker.plan.readFields.find(({ name, type }) => name === from && type === 'boolean') ?? label
  );
}
