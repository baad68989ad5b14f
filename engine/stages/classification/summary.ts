import {
  areaUnder,
  type BinaryCounts,
  binaryCounts,
  prCurve,
  precisions,
  recalls,
  rocCurve,
} from '../../evaluation/binary-curves.ts';
import { type Confusion, classMeasures, confusionMatrix } from '../../evaluation/confusion.ts';
import type { VectorColumn } from '../../frame/column.ts';
import { columnReader } from '../../frame/column-reader.ts';
import { classNames, type Field, givenName } from '../../frame/field.ts';
import type { Frame } from '../../frame/frame.ts';
import { VectorSlot } from '../../frame/slot.ts';
import type { PlainData } from '../../pipeline/stage.ts';
import { evenlySpaced } from '../../pipeline/summary.ts';
import { type LabelParams, rowWeights } from '../../pipeline/training-columns.ts';
import { quote } from '../../validation/errors.ts';
import type { ClassifierParams } from './classifier.ts';
import { type Classified, type ClassifierMaths, classifyAll } from './scoring.ts';

/** The bins that Spark's summaries measure the area with. */
const AREA_BINS = 1000;
/** Enough for a smooth plot, and few enough for a reply. */
const CURVE_POINTS = 200;
const MOST_TABULATED_CLASSES = 50;

/** A classifier's outputs, unless its params left out a column that a summary needs. */
function outputsIn(scored: Frame, params: ClassifierParams): Classified | undefined {
  const scores = params.probabilityCol ?? params.rawPredictionCol;
  if (!params.predictionCol || !scores) return undefined;
  return {
    predictions: scored.numbers(params.predictionCol).values,
    probabilities: scored.vectors(scores).values,
  };
}

/** The summary of a classifier's outputs. Any that its params left out, `maths` makes again. */
export function summarizeClassifier(
  params: ClassifierParams,
  scored: Frame,
  maths: ClassifierMaths,
): PlainData {
  return summarizeScores(params, scored, maths, (features) => scoreEachRow(maths, features));
}

/** The same, for a classifier with a kernel that gives all rows' raw scores. */
export function summarizeScores(
  params: ClassifierParams,
  scored: Frame,
  maths: Omit<ClassifierMaths, 'raw'>,
  rawScores: (features: VectorColumn) => Float64Array,
): PlainData {
  const outputs =
    outputsIn(scored, params) ??
    classifyAll(params, maths, rawScores(scored.vectors(params.featuresCol)));
  return classificationSummary(params, scored, outputs);
}

function scoreEachRow(maths: ClassifierMaths, column: VectorColumn): Float64Array {
  const features = new VectorSlot(column.size);
  const read = columnReader(column, features);
  const raw = new Float64Array(maths.numClasses);
  const scores = new Float64Array(column.rowCount * raw.length);
  for (let row = 0; row < column.rowCount; row++) {
    read(row);
    maths.raw(features, raw);
    scores.set(raw, row * raw.length);
  }
  return scores;
}

/** Spark's training summary: measures for each label and, for two classes, the curves. */
function classificationSummary(
  params: LabelParams,
  frame: Frame,
  { predictions, probabilities }: Classified,
): PlainData {
  const labels = frame.numbers(params.labelCol).values;
  const weights = rowWeights(frame, params.weightCol);
  const confusion = confusionMatrix(predictions, labels, weights);
  const classCount = probabilities.length / labels.length;
  const measures = {
    ...classMeasures(confusion),
    warnings: oneClassWarning(labels, weights, frame.field(params.labelCol)),
    ...(classCount <= MOST_TABULATED_CLASSES && {
      confusionMatrix: tabulated(confusion, classCount, frame.field(params.labelCol)),
    }),
  };
  if (classCount !== 2) return measures;
  const scores = new Float64Array(labels.length);
  for (let row = 0; row < scores.length; row++) scores[row] = probabilities[2 * row + 1];
  const counts = binaryCounts(scores, labels, weights, AREA_BINS);
  return { ...measures, areaUnderROC: areaUnder(rocCurve(counts)), ...curves(thinned(counts)) };
}

function oneClassWarning(
  labels: Float64Array,
  weights: Float64Array | null,
  label: Field,
): string[] | undefined {
  const counts = (row: number): boolean => !weights || weights[row] > 0;
  const only = labels[labels.findIndex((_, row) => counts(row))];
  if (labels.some((value, row) => value !== only && counts(row))) return undefined;
  const word = quote(classNames(label, only + 1)[only]);
  const rows = weights ? 'training row with any weight' : 'training row';
  const found = `Column ${quote(givenName(label))} is ${word} in every ${rows}`;
  return [`${found}, so the model has seen no other class to tell it from.`];
}

/** `counts` has a row for each true class and a column for each predicted one, in the order of `labels`. */
function tabulated(confusion: Confusion, classCount: number, label: Field): PlainData {
  const classes = Array.from({ length: classCount }, (_, k) => k);
  return {
    labels: classNames(label, classCount),
    counts: classes.map((actual) => classes.map((k) => confusion.get(actual)?.get(k) ?? 0)),
  };
}

function thinned({ thresholds, positives, negatives }: BinaryCounts): BinaryCounts {
  const kept = evenlySpaced(thresholds.length, CURVE_POINTS);
  const pick = (values: number[]): number[] => kept.map((i) => values[i]);
  return { thresholds: pick(thresholds), positives: pick(positives), negatives: pick(negatives) };
}

/** Each is a table with Spark's column names, as a list for each column. */
function curves(counts: BinaryCounts): PlainData {
  const roc = rocCurve(counts);
  const pr = prCurve(counts);
  const threshold = counts.thresholds;
  const precision = precisions(counts);
  const recall = recalls(counts);
  const fMeasure = precision.map((p, i) =>
    p + recall[i] > 0 ? (2 * p * recall[i]) / (p + recall[i]) : 0,
  );
  return {
    roc: { FPR: roc.x, TPR: roc.y },
    pr: { recall: pr.x, precision: pr.y },
    precisionByThreshold: { threshold, precision },
    recallByThreshold: { threshold, recall },
    fMeasureByThreshold: { threshold, 'F-Measure': fMeasure },
  };
}
