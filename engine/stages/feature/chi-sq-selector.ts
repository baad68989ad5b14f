import { z } from 'zod';
import { featuresCol, labelCol, outputCol, share } from '../../pipeline/params.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { planLabels } from '../../pipeline/training-columns.ts';
import { chiSquaredTest } from '../../statistics/univariate-tests.ts';
import { DEFAULT_THRESHOLDS, selectByTest, selectionMode } from './selection/by-test.ts';
import { planSelection, selector } from './selection/selector.ts';

const params = z.strictObject({
  featuresCol,
  labelCol,
  outputCol,
  selectorType: selectionMode,
  numTopFeatures: z
    .int()
    .min(1)
    .default(DEFAULT_THRESHOLDS.numTopFeatures)
    .describe('For that selectorType, how many features to keep at most.'),
  percentile: share
    .default(DEFAULT_THRESHOLDS.percentile)
    .describe('For that selectorType, the share of the features to keep, rounded down.'),
  fpr: share
    .default(DEFAULT_THRESHOLDS.fpr)
    .describe('For that selectorType, the bound on the p-value of a kept feature.'),
  fdr: share
    .default(DEFAULT_THRESHOLDS.fdr)
    .describe('For that selectorType, the expected share of kept features that may be noise.'),
  fwe: share
    .default(DEFAULT_THRESHOLDS.fwe)
    .describe('For that selectorType, the chance allowed that any kept feature is noise.'),
});

export const chiSqSelector = defineEstimator({
  ...selector<z.output<typeof params>>(),
  type: 'ChiSqSelector',
  help: 'Keeps the categorical features that a chi-squared test ties most clearly to the label.',
  params,

  plan(params, columns, fitted) {
    planLabels(params, columns);
    planSelection(columns, fitted);
  },

  fit(params, frame, context) {
    const mode = params.selectorType;
    const criterion = { test: chiSquaredTest, mode, threshold: params[mode] };
    return selectByTest(params, criterion, frame, context);
  },
});
