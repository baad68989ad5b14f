import { z } from 'zod';
import type { Frame } from '../../frame/frame.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { boostingGrowth, fitBoosted, planValidation } from '../../tree/boosting.ts';
import type { Forest } from '../../tree/forest.ts';
import { boostingParams, treeParams } from '../../tree/params.ts';
import { weightedPredictions } from '../../tree/scoring.ts';
import { classifierParams } from './classifier.ts';
import { classLabels } from './labels.ts';
import { treeClassifier } from './tree-classifier.ts';

const params = z.strictObject({
  ...classifierParams,
  ...treeParams('classification.GBTClassifier'),
  ...boostingParams,
  lossType: z.enum(['logistic']).default('logistic').describe('The loss that the trees lower.'),
});

/** With F the weighted sum of the trees, the raw scores are [-F, F] and P(0) = 1 / (1 + e^2F). */
const scoring = treeClassifier({
  ensemble: 'boosted',
  votes(forest) {
    const margins = weightedPredictions(forest);
    return new Float64Array(2 * margins.length).map((_, k) => (k % 2 ? 1 : -1) * margins[k >> 1]);
  },
  probability(raw, probability) {
    probability[0] = 1 / (1 + Math.exp(2 * raw[1]));
    probability[1] = 1 - probability[0];
  },
});

export const gbtClassifier = defineEstimator<z.output<typeof params>, Forest>({
  type: 'GBTClassifier',
  help: 'Tells two classes apart with a series of trees, each correcting those before it.',
  params,
  ...scoring,

  plan(params, columns, forest) {
    scoring.plan(params, columns, forest);
    planValidation(params, columns);
  },

  fit(params, frame, context) {
    const signs = (rows: Frame): Float64Array =>
      classLabels(rows, params.labelCol, 2).labels.map((label) => 2 * label - 1);
    return fitBoosted(params, frame, signs, context);
  },
  growth: boostingGrowth,
});
