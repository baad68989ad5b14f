import { z } from 'zod';
import { doubles } from '../../../pipeline/stage.ts';
import { IMPUTE } from '../../../pipeline/training-columns.ts';
import { classifierParams } from '../classifier.ts';

export const bayesParams = z.strictObject({
  ...classifierParams,
  modelType: z
    .enum(['multinomial', 'complement', 'bernoulli', 'gaussian'])
    .default('multinomial')
    .describe(
      'What the features are: counts (multinomial, or complement for classes of unequal size), ' +
        '0 or 1 (bernoulli), or measurements (gaussian).',
    ),
  smoothing: z
    .number()
    .nonnegative()
    .default(1)
    .describe('Added to each count, so that nothing unseen is impossible. Gaussian has no counts.'),
});
export type BayesParams = z.output<typeof bayesParams>;

export const bayesModel = z
  .strictObject({
    /** The log of each class's prior: minus infinity for a class that had no rows. */
    pi: doubles,
    /** A row for each class: the features' log probabilities, or under gaussian their means. */
    theta: doubles,
    /** Under gaussian, the variances that go with `theta`. Otherwise empty. */
    sigma: doubles,
  })
  .refine(
    ({ pi, theta, sigma }) =>
      pi.length > 0 &&
      theta.length % pi.length === 0 &&
      (sigma.length === 0 || sigma.length === theta.length) &&
      sigma.every((variance) => variance > 0),
  );
export type BayesModel = z.output<typeof bayesModel>;

export function featureCount({ pi, theta }: BayesModel): number {
  return theta.length / pi.length;
}

/** The feature values that a model type takes. */
export interface Domain {
  has(value: number): boolean;
  readonly rule: string;
}

const COUNTS: Domain = {
  has: (value) => value >= 0 && value < Infinity,
  rule: 'This modelType takes counts, which are finite and not negative. "gaussian" takes any number.',
};

export const DOMAINS: Record<BayesParams['modelType'], Domain> = {
  multinomial: COUNTS,
  complement: COUNTS,
  bernoulli: {
    has: (value) => value === 0 || value === 1,
    rule: 'The bernoulli modelType takes only 0 and 1. A Binarizer can make those.',
  },
  gaussian: { has: Number.isFinite, rule: IMPUTE },
};

/** The position of the first value outside the domain, or -1. */
export function firstOutside(domain: Domain, values: Float64Array, count = values.length): number {
  for (let k = 0; k < count; k++) if (!domain.has(values[k])) return k;
  return -1;
}
