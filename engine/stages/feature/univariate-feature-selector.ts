import { z } from 'zod';
import { featuresCol, labelCol, outputCol } from '../../pipeline/params.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { planLabels } from '../../pipeline/training-columns.ts';
import {
  anovaTest,
  chiSquaredTest,
  correlationTest,
  type UnivariateTest,
} from '../../statistics/univariate-tests.ts';
import { paramError } from '../../validation/errors.ts';
import { DEFAULT_THRESHOLDS, selectByTest, selectionMode } from './selection/by-test.ts';
import { planSelection, selector } from './selection/selector.ts';

const kind = z.enum(['categorical', 'continuous']);

const params = z.strictObject({
  featuresCol,
  labelCol,
  outputCol,
  featureType: kind.describe('Categorical features get a chi-squared test, and others an F test.'),
  labelType: kind.describe('Whether the label is a class or a quantity.'),
  selectionMode,
  selectionThreshold: z
    .number()
    .min(0)
    .optional()
    .describe("The mode's count, share or rate. Without it, they are 50, 0.1 and 0.05."),
});
type Params = z.output<typeof params>;

export const univariateFeatureSelector = defineEstimator({
  ...selector<Params>(),
  type: 'UnivariateFeatureSelector',
  help: 'Keeps the features that a statistical test ties most clearly to the label.',
  params,

  plan(params, columns, fitted) {
    testFor(params);
    thresholdFor(params);
    planLabels(params, columns);
    planSelection(columns, fitted);
  },

  fit(params, frame, context) {
    const [test, threshold] = [testFor(params), thresholdFor(params)];
    return selectByTest(params, { test, mode: params.selectionMode, threshold }, frame, context);
  },
});

function testFor({ featureType, labelType }: Params): UnivariateTest {
  if (labelType === 'categorical') return featureType === 'continuous' ? anovaTest : chiSquaredTest;
  if (featureType === 'continuous') return correlationTest;
  const problem = 'There is no test of categorical features against a continuous label';
  throw paramError(['featureType'], `${problem}. One-hot encode them, and call them continuous.`);
}

function thresholdFor({ selectionMode: mode, selectionThreshold }: Params): number {
  const threshold = selectionThreshold ?? DEFAULT_THRESHOLDS[mode];
  const isCount = mode === 'numTopFeatures';
  if (isCount ? Number.isInteger(threshold) && threshold >= 1 : threshold <= 1) return threshold;
  const needed = isCount ? 'a whole number from 1 up' : 'between 0 and 1';
  const detail = `For ${mode}, selectionThreshold is ${needed}, not ${threshold}.`;
  throw paramError(['selectionThreshold'], detail);
}
