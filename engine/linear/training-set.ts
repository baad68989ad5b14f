import { vectorsOfOne } from '../frame/column.ts';
import { featureName } from '../frame/field.ts';
import type { Frame } from '../frame/frame.ts';
import { native } from '../native/addon.ts';
import type { Examples, Moments } from '../native/kernels.ts';
import { type FitContext, shared } from '../pipeline/stage.ts';
import { finiteVectors, presentVectors, rowWeights } from '../pipeline/training-columns.ts';
import { dataError, quote } from '../validation/errors.ts';

export interface TrainingSet extends Examples {
  /** Of the features. */
  readonly moments: Moments;
}

/** The checked features and weights that go with `labels`. */
export function trainingSet(
  { featuresCol, weightCol }: { readonly featuresCol: string; readonly weightCol?: string },
  frame: Frame,
  labels: Float64Array,
  context: Pick<FitContext, 'memo'> = {},
): TrainingSet {
  const measured = shared(context, ['moments', featuresCol, weightCol], () => {
    const weights = rowWeights(frame, weightCol);
    // With no weights the moments see every value, so they will show any that is not finite.
    const features = (weights ? finiteVectors : presentVectors)(frame, featuresCol);
    const moments = native().columnMoments(features, weights);
    const overflowed = moments.squaredDeviations.findIndex((sum) => !Number.isFinite(sum));
    if (overflowed < 0) return { features, weights, moments };
    finiteVectors(frame, featuresCol);
    const name = quote(featureName(frame.field(featuresCol), overflowed));
    throw dataError(`The variance of feature ${name} overflows. Scale it down.`, ['featuresCol']);
  });
  return { ...measured, labels };
}

export function labelMoments({ labels, weights }: Examples): Moments {
  return native().columnMoments(vectorsOfOne(labels), weights);
}

export function populationDeviations({ squaredDeviations, weightSum }: Moments): Float64Array {
  return squaredDeviations.map((sum) => Math.sqrt(sum / weightSum));
}

/** Unbiased for weights that say how reliable a row is: the divisor is W − Σw² / W. */
export function sampleDeviations(moments: Moments): Float64Array {
  const divisor = moments.weightSum - moments.squaredWeightSum / moments.weightSum;
  return moments.squaredDeviations.map((sum) => (divisor > 0 ? Math.sqrt(sum / divisor) : 0));
}
