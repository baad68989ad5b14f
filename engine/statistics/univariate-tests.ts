import { vectorsOfOne } from '../frame/column.ts';
import { type Numbered, numberDistinct } from '../frame/distinct.ts';
import { featureName } from '../frame/field.ts';
import type { Frame } from '../frame/frame.ts';
import { native } from '../native/addon.ts';
import { finiteLabels, finiteVectors } from '../pipeline/training-columns.ts';
import { dataError, quote } from '../validation/errors.ts';
import { grouped } from '../validation/grouped.ts';
import { chiSquaredTail, fTail } from './distributions.ts';

/* Tests of each feature, on its own, against the label. */

export interface TestedColumns {
  readonly featuresCol: string;
  readonly labelCol: string;
}

/** One of each for each feature. An F test gives a constant feature NaN. */
export interface TestResults {
  readonly statistics: Float64Array;
  readonly pValues: Float64Array;
}

export type UnivariateTest = (columns: TestedColumns, frame: Frame) => TestResults;

/** Spark's limit, on a feature's values and on the label's. */
const MOST_CATEGORIES = 10_000;
const MOST_TABLE_CELLS = 2 ** 24;

/** Pearson's test that a categorical feature is independent of a categorical label. */
export const chiSquaredTest: UnivariateTest = ({ featuresCol, labelCol }, frame) => {
  const x = finiteVectors(frame, featuresCol);
  const { numbers: classes, count } = classesOf(frame, labelCol);
  const most = Math.min(MOST_CATEGORIES, Math.floor(MOST_TABLE_CELLS / count));
  const { statistics, valueCounts } = native().columnContingencies(x, classes, count, most);
  const continuous = valueCounts.findIndex((values) => values > most);
  if (continuous >= 0) {
    const feature = quote(featureName(frame.field(featuresCol), continuous));
    const problem = `Feature ${feature} has more than ${most} distinct values`;
    const advice = 'A QuantileDiscretizer turns a continuous one into categories.';
    throw dataError(`${problem}, too many for a chi-squared test. ${advice}`, ['featuresCol']);
  }
  const pValues = statistics.map((statistic, j) => {
    const degrees = (valueCounts[j] - 1) * (count - 1);
    return degrees === 0 ? 1 : chiSquaredTail(statistic, degrees);
  });
  return { statistics, pValues };
};

/** One-way analysis of variance: that a continuous feature has the same mean in each class. */
export const anovaTest: UnivariateTest = ({ featuresCol, labelCol }, frame) => {
  const x = finiteVectors(frame, featuresCol);
  const { numbers: classes, count } = classesOf(frame, labelCol);
  if (count < 2 || count === x.rowCount) {
    const found = `Column ${quote(labelCol)} has ${count} distinct values in ${x.rowCount} rows`;
    const needed = 'two classes or more, and more rows than classes';
    throw dataError(`${found}, and an analysis of variance needs ${needed}.`, ['labelCol']);
  }
  const { mean, squaredDeviations } = native().columnMoments(x, null);
  const between = native().columnSpreadBetween(x, mean, classes, count);
  const shares = between.map((spread, j) => spread / squaredDeviations[j]);
  return fTest(shares, count - 1, x.rowCount - count);
};

/** That a continuous feature is uncorrelated with a continuous label. */
export const correlationTest: UnivariateTest = ({ featuresCol, labelCol }, frame) => {
  const x = finiteVectors(frame, featuresCol);
  const labels = finiteLabels(frame, labelCol);
  if (x.rowCount < 3) throw dataError('Testing a correlation takes three rows or more.');
  const y = native().columnMoments(vectorsOfOne(labels), null);
  const [centre, length] = [y.mean[0], Math.sqrt(y.squaredDeviations[0])];
  const unit = labels.map((label) => (label - centre) / length);
  const { mean, squaredDeviations } = native().columnMoments(x, null);
  const products = native().columnCrossProducts(x, mean, unit);
  const shares = products.map((product, j) => (product * product) / squaredDeviations[j]);
  return fTest(shares, 1, x.rowCount - 2);
};

/** `shares` are the parts of the features' variances that the label explains. */
function fTest(shares: Float64Array, explained: number, residual: number): TestResults {
  // Rounding can put the share of a perfect feature just above 1.
  const statistics = shares.map((share) => (share * residual) / Math.max(0, 1 - share) / explained);
  return { statistics, pValues: statistics.map((f) => fTail(f, explained, residual)) };
}

function classesOf(frame: Frame, name: string): Numbered {
  const classes = numberDistinct(finiteLabels(frame, name), MOST_CATEGORIES);
  if (classes) return classes;
  const problem = `has more than ${grouped(MOST_CATEGORIES)} distinct values, too many for classes`;
  throw dataError(`Column ${quote(name)} ${problem}.`, ['labelCol']);
}
