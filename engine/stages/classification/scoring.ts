import { type Column, denseColumn, numberColumn, type VectorColumn } from '../../frame/column.ts';
import type { Frame } from '../../frame/frame.ts';
import { VectorSlot } from '../../frame/slot.ts';
import { argmax } from '../../linalg/vectors.ts';
import { nullError, type RowBinder, type RowFunction } from '../../pipeline/row.ts';
import type { ClassifierParams } from './classifier.ts';

/* The way from a classifier's raw scores to its outputs, for a row and for a batch. */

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

function classChooser(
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
