import { z } from 'zod';
import type { VectorColumn } from '../../../frame/column.ts';
import { softmax } from '../../../linalg/vectors.ts';
import { marginsOf } from '../../../linear/margins.ts';
import { runningMoments } from '../../../linear/running-moments.ts';
import { doubles } from '../../../pipeline/stage.ts';
import { type ClassifierMaths, opposedScores } from '../scoring.ts';
import { binaryThreshold, type LogisticParams } from './params.ts';

export const logisticModel = z
  .strictObject({
    /** A row for each class, or a single one if binomial. */
    coefficientMatrix: doubles,
    interceptVector: doubles,
    numClasses: z.int().positive(),
    numFeatures: z.int().nonnegative(),
    isMultinomial: z.boolean(),
    featureMoments: runningMoments.optional(),
  })
  .refine(
    ({
      coefficientMatrix,
      interceptVector,
      numClasses,
      numFeatures,
      isMultinomial,
      featureMoments,
    }) =>
      (!featureMoments || featureMoments.mean.length === numFeatures) &&
      (isMultinomial || numClasses <= 2) &&
      interceptVector.length === (isMultinomial ? numClasses : 1) &&
      coefficientMatrix.length === interceptVector.length * numFeatures,
  );

export type LogisticModel = z.output<typeof logisticModel>;

/** A binomial model scores two classes, even if it saw only one. */
export function scoredClasses({ isMultinomial, numClasses }: LogisticModel): number {
  return isMultinomial ? numClasses : 2;
}

export function logisticMaths(params: LogisticParams, model: LogisticModel): ClassifierMaths {
  const { coefficientMatrix, interceptVector, numClasses, numFeatures } = model;
  if (model.isMultinomial) {
    return {
      numClasses,
      raw(features, raw) {
        for (let k = 0; k < numClasses; k++) {
          raw[k] = features.dot(coefficientMatrix, k * numFeatures) + interceptVector[k];
        }
      },
      probability: softmax,
    };
  }
  const threshold = binaryThreshold(params);
  const leastMargin = Math.log(threshold / (1 - threshold));
  return {
    numClasses: 2,
    raw(features, raw) {
      raw[1] = features.dot(coefficientMatrix) + interceptVector[0];
      raw[0] = -raw[1];
    },
    probability(raw, probability) {
      probability[0] = 1 / (1 + Math.exp(raw[1]));
      probability[1] = 1 - probability[0];
    },
    predict: (raw) => (raw[1] > leastMargin ? 1 : 0),
  };
}

/** Every row's raw scores, side by side. */
export function logisticScores(model: LogisticModel, features: VectorColumn): Float64Array {
  const { coefficientMatrix: coefficients, interceptVector: intercepts } = model;
  const margins = marginsOf(features, { coefficients, intercepts });
  return model.isMultinomial ? margins : opposedScores(margins);
}
