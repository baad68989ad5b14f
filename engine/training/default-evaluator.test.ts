import { expect, test } from 'vitest';
import { frameOf } from '../../tests/conformance/case.ts';
import { generated } from '../../tests/conformance/tables.ts';
import { train } from './train.ts';

const frame = frameOf(
  generated(
    { x: 'double', two: 'long', three: 'long', answer: 'string', size: 'string', on: 'boolean' },
    { rows: 60, seed: 1 },
    (draw, row) => [draw.normal(), row % 2, row % 3, 'yn'[row % 2], 'SML'[row % 3], row % 2 === 0],
  ),
);
const pipelineFor = (label, predictor) => ({
  stages: [{ type: 'RFormula', formula: `${label} ~ x` }, predictor],
});
const logistic = { type: 'LogisticRegression' };
const tuning = { type: 'CrossValidator' };

test.each([
  ['two', logistic, 'BinaryClassificationEvaluator'],
  ['answer', logistic, 'BinaryClassificationEvaluator'],
  ['on', { ...logistic, rawPredictionCol: '' }, 'BinaryClassificationEvaluator'],
  ['answer', { type: 'GBTClassifier', maxIter: 2 }, 'BinaryClassificationEvaluator'],
  ['two', { type: 'LinearRegression', predictionCol: 'p' }, 'RegressionEvaluator'],
  ['three', logistic, 'MulticlassClassificationEvaluator'],
  [
    'size',
    { ...logistic, probabilityCol: '', predictionCol: 'p' },
    'MulticlassClassificationEvaluator',
  ],
])('the label %s under %j gets a %s, tuned or not', (label, predictor, type) => {
  const pipeline = pipelineFor(label, predictor);
  const plain = train({ pipeline }, { train: frame });
  const tuned = train({ pipeline, tuning }, { train: frame });
  expect(plain.evaluator.type).toBe(type);
  expect(tuned.evaluator).toEqual(plain.evaluator);
  expect(tuned.metrics).toEqual(plain.metrics);
});

test.each([
  { type: 'DecisionTreeClassifier' },
  { type: 'NaiveBayes', modelType: 'bernoulli' },
  { type: 'MultilayerPerceptronClassifier', layers: [1, 2] },
])('$type is judged by how its probabilities rank the rows', (predictor) => {
  // Positive are 6 of the 20 rows with x = 0, and all 3 with x = 1.
  const rows = generated({ x: 'double', y: 'long' }, { rows: 23, seed: 1 }, (_, row) => [
    Number(row < 3),
    Number(row < 9),
  ]);
  const { metrics } = train({ pipeline: pipelineFor('y', predictor) }, { train: frameOf(rows) });
  // Each of the 14 negatives ranks below 3 positives, and ties with 6.
  expect(metrics.train.areaUnderROC).toBeCloseTo((3 + 6 / 2) / 9, 12);
});

test('a pipeline with no predictor has no metrics, and cannot be tuned without an evaluator', () => {
  const pipeline = { stages: [{ type: 'RFormula', formula: '~ x' }] };
  expect(train({ pipeline }, { train: frame }).metrics).toEqual({});
  expect(() => train({ pipeline, tuning }, { train: frame })).toThrow(/needs an evaluator/);
});
