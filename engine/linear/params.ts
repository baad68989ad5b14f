import { z } from 'zod';
import { aggregationDepth, maxBlockSizeInMB } from '../pipeline/params.ts';

/** What the linear models that an optimiser fits have in common. */
export const linearParams = {
  regParam: z.number().nonnegative().default(0).describe('The strength of the penalty.'),
  fitIntercept: z.boolean().default(true).describe('Whether the model has a constant term.'),
  standardization: z
    .boolean()
    .default(true)
    .describe(
      'Whether the penalty treats features as if scaled to a standard deviation of 1. ' +
        "Either way, coefficients are reported in the features' own units.",
    ),
  maxIter: z.int().nonnegative().default(100).describe('The most steps that the optimiser takes.'),
  tol: z
    .number()
    .nonnegative()
    .default(1e-6)
    .describe('The optimiser stops once the gradient or the gain is this share of the objective.'),
  aggregationDepth,
  maxBlockSizeInMB,
};

export const elasticNetParam = z
  .number()
  .min(0)
  .max(1)
  .default(0)
  .describe('The share of the penalty that is L1. 0 is ridge regression, and 1 is the lasso.');
