import { z } from 'zod';
import { type Column, denseColumn, numberColumn, type VectorColumn } from '../../frame/column.ts';
import type { Categories, Field } from '../../frame/field.ts';
import type { Frame } from '../../frame/frame.ts';
import { VectorSlot } from '../../frame/slot.ts';
import { argmax, largest } from '../../linalg/vectors.ts';
import {
  type ColumnPlan,
  NUMERIC_OR_BOOLEAN,
  requireSize,
  VECTOR,
} from '../../pipeline/column-plan.ts';
import { featuresCol, labelCol, predictionCol, weightCol } from '../../pipeline/params.ts';
import { nullError, type RowBinder, type RowFunction } from '../../pipeline/row.ts';
import { checkedNumbers, planLabels } from '../../pipeline/training-columns.ts';
import { paramError } from '../../validation/errors.ts';

/* What all classifiers share: their columns, their labels, and the way from scores to a class. */

export const classifierParams = {
  featuresCol,
  labelCol,
  weightCol,
  predictionCol,
  rawPredictionCol: z
    .string()
    .default('rawPrediction')
    .describe('The column to add for the raw score of each class. An empty name leaves it out.'),
  probabilityCol: z
    .string()
    .default('probability')
    .describe('The column to add for the probability of each class. An empty name leaves it out.'),
  thresholds: z
    .array(z.number().nonnegative())
    .min(1)
    .refine((list) => list.filter((value) => value === 0).length <= 1, 'At most one may be 0')
    .optional()
    .describe('One for each class. The class with the highest probability / threshold wins.'),
};

/** For a classifier whose scores are no probabilities. */
export const scoreOnlyParams = z
  .object(classifierParams)
  .omit({ probabilityCol: true, thresholds: true }).shape;

export type ClassifierParams = z.output<z.ZodObject<typeof scoreOnlyParams>> & {
  readonly probabilityCol?: string;
  readonly thresholds?: number[];
};

/** Beyond this, the label is far more likely an id or an amount than a class. */
export const MAX_CLASSES = 10_000;

export interface ClassifierShape {
  readonly numFeatures: number;
  readonly numClasses: number;
}

/** Returns the features' field. */
export function planClassifier(
  params: ClassifierParams,
  columns: ColumnPlan<ClassifierParams>,
  shape?: ClassifierShape,
): Field {
  const features = columns.read('featuresCol', VECTOR);
  planLabels(params, columns);
  const size = shape?.numClasses;
  if (shape) requireSize(features, shape.numFeatures);
  if (shape && params.thresholds && params.thresholds.length !== size) {
    const detail = `thresholds has ${params.thresholds.length} values, but there are ${size} classes.`;
    throw paramError(['thresholds'], detail);
  }
  if (params.rawPredictionCol) columns.add('rawPredictionCol', { type: 'vector', size });
  if (params.probabilityCol) columns.add('probabilityCol', { type: 'vector', size });
  // The label's words pass to the prediction, so that an IndexToString needs no list of them.
  const words = columns.learnFrom('labelCol', NUMERIC_OR_BOOLEAN).categories?.labels;
  const labels = words && size && words.length >= size ? words.slice(0, size) : undefined;
  const categories: Categories = { kind: 'nominal', count: size, labels };
  if (params.predictionCol) columns.add('predictionCol', { type: 'double', categories });
  return features;
}

/**
 * Labels that are all class numbers below `limit`. The label's attributes give the number of classes
 * where it has any, and its largest value otherwise.
 */
export function classLabels(
  frame: Frame,
  name: string,
  limit: number,
  advice = labelAdvice(frame.field(name), limit),
): { labels: Float64Array; numClasses: number } {
  const declared = frame.field(name).categories?.count;
  const bound = Math.min(limit, declared ?? limit);
  const isClass = (label: number): boolean =>
    Number.isInteger(label) && label >= 0 && label < bound;
  const classes = bound === 2 ? '0 or 1' : `a whole number from 0 to ${bound - 1}`;
  const rule = `A label must be ${classes} here. ${advice}`;
  const labels = checkedNumbers(frame, name, isClass, rule);
  return { labels, numClasses: declared ?? largest(labels) + 1 };
}

function labelAdvice({ categories, standsFor }: Field, limit: number): string {
  if ((categories?.count ?? 0) > limit) return `The label has ${categories?.count} classes.`;
  if (categories) return 'Leave the row out.';
  const numberer = standsFor === undefined ? 'A StringIndexer' : "RFormula's forceIndexLabel";
  return `${numberer} can number the labels.`;
}

export interface ClassifierMaths {
  readonly numClasses: number;
  /** Fills `raw` with each class's score. */
  raw(features: VectorSlot, raw: Float64Array): void;
  /** Absent where the scores are no probabilities. */
  probability?(raw: Float64Array, probability: Float64Array): void;
  /** Replaces the usual rule: the highest raw score, or by `thresholds` where those are set. */
  predict?(raw: Float64Array, probability: Float64Array): number;
}

export function bindClassifier(
  params: ClassifierParams,
  row: RowBinder,
  maths: ClassifierMaths,
): RowFunction {
  const scores = (name?: string): VectorSlot =>
    name ? row.vector(name) : new VectorSlot(maths.numClasses);
  const features = row.vector(params.featuresCol);
  const raw = scores(params.rawPredictionCol);
  const probability = scores(params.probabilityCol);
  const prediction = params.predictionCol ? row.number(params.predictionCol) : undefined;
  const predict = maths.predict ?? classChooser(params.thresholds);
  const needsProbability = Boolean(params.probabilityCol || params.thresholds);
  return () => {
    if (features.isNull) throw nullError(params.featuresCol);
    maths.raw(features, raw.dense());
    if (needsProbability) maths.probability?.(raw.values, probability.dense());
    prediction?.set(predict(raw.values, probability.values));
    return true;
  };
}

/** For a batch. `probabilities` holds each row's side by side, or raw scores where there are none. */
export interface Classified {
  readonly probabilities: Float64Array;
  readonly predictions: Float64Array;
}

/** What the row function makes of each row's raw scores, which `scores` holds side by side. */
export function classifyAll(
  params: ClassifierParams,
  maths: Omit<ClassifierMaths, 'raw'>,
  scores: Float64Array,
): Classified {
  const { numClasses } = maths;
  const predict = maths.predict ?? classChooser(params.thresholds);
  const raw = new Float64Array(numClasses);
  const probability = maths.probability ? new Float64Array(numClasses) : raw;
  const probabilities = new Float64Array(scores.length);
  const predictions = new Float64Array(scores.length / numClasses);
  for (let row = 0, start = 0; row < predictions.length; row++, start += numClasses) {
    for (let k = 0; k < numClasses; k++) raw[k] = scores[start + k];
    maths.probability?.(raw, probability);
    for (let k = 0; k < numClasses; k++) probabilities[start + k] = probability[k];
    predictions[row] = predict(raw, probability);
  }
  return { probabilities, predictions };
}

/** A classifier's column kernel, from one that gives all rows' raw scores or else declines. */
export function transformClassifier(
  params: ClassifierParams,
  frame: Frame,
  maths: Omit<ClassifierMaths, 'raw'>,
  rawScores: (features: VectorColumn) => Float64Array | undefined,
): Map<string, Column> | undefined {
  const features = frame.vectors(params.featuresCol);
  const scores = features.nulls ? undefined : rawScores(features);
  if (!scores) return undefined;
  const { probabilities, predictions } = classifyAll(params, maths, scores);
  const byRow = (values: Float64Array): Column =>
    denseColumn(frame.rowCount, maths.numClasses, values);
  return new Map([
    [params.rawPredictionCol, byRow(scores)],
    [params.probabilityCol ?? '', byRow(probabilities)],
    [params.predictionCol, numberColumn(predictions)],
  ]);
}

export function classChooser(
  thresholds: readonly number[] | undefined,
): (raw: Float64Array, probability: Float64Array) => number {
  if (!thresholds) return argmax;
  const scaled = new Float64Array(thresholds.length);
  return (_, probability) => {
    for (let k = 0; k < scaled.length; k++) scaled[k] = probability[k] / thresholds[k];
    return argmax(scaled);
  };
}

/** The raw scores [-m, m] of each row's margin m, side by side. */
export function opposedScores(margins: Float64Array): Float64Array {
  const scores = new Float64Array(2 * margins.length);
  for (let row = 0; row < margins.length; row++) {
    scores[2 * row] = -margins[row];
    scores[2 * row + 1] = margins[row];
  }
  return scores;
}
