import { z } from 'zod';
import { valuesAt } from '../../frame/column-reader.ts';
import { featureName } from '../../frame/field.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Accepts } from '../../pipeline/column-plan.ts';
import { atRow, nullError } from '../../pipeline/row.ts';
import { defineEstimator, doubles } from '../../pipeline/stage.ts';
import { evenlySpaced } from '../../pipeline/summary.ts';
import {
  checkedNumbers,
  featureError,
  finiteLabels,
  IMPUTE,
  planLabels,
  presentVectors,
  rowWeights,
} from '../../pipeline/training-columns.ts';
import { dataError, paramError, quote } from '../../validation/errors.ts';
import { interpolate, monotoneCurve } from './isotonic/curve.ts';
import { regressorParams } from './regressor.ts';
import { SAMPLED_ROWS } from './summary.ts';

const FEATURE: Accepts = { types: ['vector', 'double', 'long'], wording: 'a vector or a number' };
/** A reply lists up to this many of the curve's points. The model file has them all. */
const MOST_DESCRIBED_POINTS = 10_000;

const params = z.strictObject({
  ...regressorParams,
  featuresCol: regressorParams.featuresCol.describe('The feature: a number, or a vector of them.'),
  featureIndex: z.int().nonnegative().default(0).describe("The feature's position in a vector."),
  isotonic: z.boolean().default(true).describe('Whether the curve rises. If not, it falls.'),
});
type Params = z.output<typeof params>;

const fitted = z
  .strictObject({ boundaries: doubles, predictions: doubles })
  .refine(
    ({ boundaries, predictions }) =>
      boundaries.length > 0 &&
      boundaries.length === predictions.length &&
      boundaries.every((boundary, i) => i === 0 || boundary >= boundaries[i - 1]),
  );

export const isotonicRegression = defineEstimator({
  type: 'IsotonicRegression',
  family: 'regression',
  help: 'Fits the closest curve of one feature that only rises, or only falls. It calibrates scores.',
  params,
  fitted,

  plan(params, columns) {
    const { name, type, size = Infinity } = columns.read('featuresCol', FEATURE);
    const count = type === 'vector' ? size : 1;
    if (params.featureIndex >= count) {
      const detail = `featureIndex counts from 0, and column ${quote(name)} has only ${count}.`;
      throw paramError(['featureIndex'], detail);
    }
    planLabels(params, columns);
    if (params.predictionCol) columns.add('predictionCol', { type: 'double' });
  },

  fit(params, frame) {
    const y = finiteLabels(frame, params.labelCol);
    const weights = rowWeights(frame, params.weightCol);
    const fitted = monotoneCurve(featureValues(params, frame), y, weights, params.isotonic);
    if (fitted.predictions.every(Number.isFinite)) return { fitted };
    throw dataError('The weighted sum of the labels overflows. Scale them down.', ['labelCol']);
  },

  bind({ featuresCol, featureIndex, predictionCol }, curve, row) {
    const isVector = row.field(featuresCol).type === 'vector';
    const input = isVector ? row.vector(featuresCol) : row.number(featuresCol);
    const prediction = row.number(predictionCol);
    return () => {
      if (input.isNull) throw nullError(featuresCol);
      const x = input.kind === 'vector' ? input.get(featureIndex) : input.value;
      prediction.set(interpolate(curve, x));
      return true;
    };
  },

  summarize(params, curve, scored) {
    const sample = scored.take(Int32Array.from(evenlySpaced(scored.rowCount, SAMPLED_ROWS)));
    const feature = featureValues(params, sample);
    const label = sample.numbers(params.labelCol).values;
    const prediction = feature.map((x) => interpolate(curve, x));
    return { predictionSample: { feature, label, prediction } };
  },

  describe({ featuresCol, featureIndex }, curve, columns) {
    const field = columns.field(featuresCol);
    const name = field.type === 'vector' ? featureName(field, featureIndex) : featuresCol;
    const listed = evenlySpaced(curve.boundaries.length, MOST_DESCRIBED_POINTS);
    return {
      boundaries: listed.map((i) => curve.boundaries[i]),
      predictions: listed.map((i) => curve.predictions[i]),
      numBoundaries: curve.boundaries.length,
      numFeatures: 1,
      featureNames: [name],
    };
  },
});

function featureValues({ featuresCol, featureIndex }: Params, frame: Frame): Float64Array {
  const field = frame.field(featuresCol);
  if (field.type !== 'vector') return checkedNumbers(frame, featuresCol, Number.isFinite, IMPUTE);
  const values = valuesAt(presentVectors(frame, featuresCol), featureIndex);
  const row = values.findIndex((value) => !Number.isFinite(value));
  if (row < 0) return values;
  throw atRow(frame, row, featureError(field, featureIndex, values[row], IMPUTE));
}
