import { z } from 'zod';
import { quote } from '../../../engine/validation/errors.ts';
import type { ColumnProfile } from '../datasets/profile.ts';
import { Problem } from '../problems.ts';
import { hasInfinity, isNumeric, MOST_CATEGORIES, useOf } from './column-use.ts';

/** Each with the params that do better than Spark's defaults on most tables. */
export const ESTIMATORS = {
  LogisticRegression: { classifies: true, isLinear: true, params: { regParam: 0.01 } },
  RandomForestClassifier: {
    classifies: true,
    isLinear: false,
    params: { numTrees: 50, maxDepth: 10 },
  },
  GBTClassifier: { classifies: true, isLinear: false, params: { maxIter: 50 } },
  LinearRegression: { classifies: false, isLinear: true, params: {} },
  RandomForestRegressor: {
    classifies: false,
    isLinear: false,
    params: { numTrees: 50, maxDepth: 10 },
  },
  GBTRegressor: { classifies: false, isLinear: false, params: { maxIter: 100 } },
} as const;

export type Estimator = keyof typeof ESTIMATORS;
export const estimatorSchema = z.enum(Object.keys(ESTIMATORS) as Estimator[]);

/** A number with more values than this is taken for a quantity, and not for a class. */
const MOST_NUMBERED_CLASSES = 10;
/** On fewer rows, trees learn the noise. */
const ROWS_FOR_TREES = 1000;
/** Wider vectors are mostly sparse, which suits a linear model. */
const WIDEST_FOR_TREES = 1000;

/** The estimators that can predict `label`, the most suitable first. */
export function estimatorsFor(
  label: ColumnProfile,
  features: readonly ColumnProfile[],
): Estimator[] {
  const { count, type } = label;
  const distinct = label.distinct ?? 0;
  const refusal = unpredictable(label, distinct);
  if (refusal) {
    throw Problem.at('invalid-request', '/labelCol', `Column ${quote(label.name)} ${refusal}`);
  }
  const prefersLinear =
    count < ROWS_FOR_TREES ||
    features.some(
      (column) => (column.size ?? 1) > WIDEST_FOR_TREES || useOf(column).role === 'text',
    );
  const ranked = (linear: Estimator, ...trees: Estimator[]): Estimator[] =>
    prefersLinear ? [linear, ...trees] : [...trees, linear];
  const boosted: Estimator[] = distinct === 2 ? ['GBTClassifier'] : [];
  const classifiers =
    distinct > MOST_CATEGORIES
      ? []
      : ranked('LogisticRegression', ...boosted, 'RandomForestClassifier');
  if (!isNumeric(label)) return classifiers;
  const regressors = ranked('LinearRegression', 'GBTRegressor', 'RandomForestRegressor');
  const isClass =
    distinct === 2 || (type === 'long' && distinct <= Math.min(MOST_NUMBERED_CLASSES, count / 2));
  return isClass ? [...classifiers, ...regressors] : [...regressors, ...classifiers];
}

function unpredictable(label: ColumnProfile, distinct: number): string | undefined {
  const { type } = label;
  if (!isNumeric(label) && type !== 'string' && type !== 'boolean') {
    return `has the type ${type}. Choose a column of numbers, text or booleans.`;
  }
  if (distinct < 2) return 'has fewer than two different values, so there is nothing to predict.';
  if (hasInfinity(label)) return 'has infinite values. Filter them out with SQL first.';
  if (isNumeric(label) || distinct <= MOST_CATEGORIES) return undefined;
  return `has ${distinct} different values, and a proposal takes up to ${MOST_CATEGORIES} classes.`;
}
