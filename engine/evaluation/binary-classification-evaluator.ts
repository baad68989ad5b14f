import { z } from 'zod';
import { valuesAt } from '../frame/column-reader.ts';
import type { Frame } from '../frame/frame.ts';
import type { Accepts } from '../pipeline/column-plan.ts';
import { columnName, labelCol, weightCol } from '../pipeline/params.ts';
import {
  checkedNumbers,
  finiteLabels,
  planLabels,
  presentVectors,
  rowWeights,
} from '../pipeline/training-columns.ts';
import { paramError, quote } from '../validation/errors.ts';
import { areaUnder, binaryCounts, prCurve, rocCurve } from './binary-curves.ts';
import { defineEvaluator } from './evaluator.ts';

const SCORES: Accepts = { types: ['vector', 'double', 'long'], wording: 'a vector or a number' };

export const binaryClassificationEvaluator = defineEvaluator({
  type: 'BinaryClassificationEvaluator',
  help: 'Measures how well scores rank the rows of class 1 above those of class 0.',
  params: z.strictObject({
    metricName: z
      .enum(['areaUnderROC', 'areaUnderPR'])
      .default('areaUnderROC')
      .describe('The metric that tuning and promotion compare.'),
    rawPredictionCol: columnName
      .default('rawPrediction')
      .describe('The score of class 1: a number, or the second value of a vector.'),
    labelCol,
    weightCol,
    numBins: z
      .int()
      .nonnegative()
      .default(1000)
      .describe('About how many points the curves are thinned to. 0 keeps every distinct score.'),
  }),

  plan(params, columns) {
    const { name, size } = columns.read('rawPredictionCol', SCORES);
    if (size !== undefined && size < 2) {
      const detail = `Column ${quote(name)} has no score for class 1: the model knows one class.`;
      throw paramError(['rawPredictionCol'], detail);
    }
    planLabels(params, columns);
  },

  metrics(params, scored) {
    const counts = binaryCounts(
      positiveScores(scored, params.rawPredictionCol),
      finiteLabels(scored, params.labelCol),
      rowWeights(scored, params.weightCol),
      params.numBins,
    );
    return { areaUnderROC: areaUnder(rocCurve(counts)), areaUnderPR: areaUnder(prCurve(counts)) };
  },

  isLargerBetter: () => true,
});

/** Each row's score for class 1. */
function positiveScores(frame: Frame, name: string): Float64Array {
  if (frame.field(name).type !== 'vector') {
    return checkedNumbers(frame, name, (score) => !Number.isNaN(score), 'Each row needs a score.');
  }
  return valuesAt(presentVectors(frame, name), 1);
}
