import { z } from 'zod';
import { MOST_NORMAL_FEATURES } from '../../../linear/least-squares.ts';
import { linearParams } from '../../../linear/params.ts';
import { aggregationDepth } from '../../../pipeline/params.ts';
import { paramError, quote } from '../../../validation/errors.ts';
import { regressorParams } from '../regressor.ts';
import { FAMILIES, type Family, tweedie } from './families.ts';
import { LINKS, type Link, type LinkName, powerLink } from './links.ts';

/** The first of each is its default. */
const LINKS_OF: Record<keyof typeof FAMILIES, readonly LinkName[]> = {
  gaussian: ['identity', 'log', 'inverse'],
  binomial: ['logit', 'probit', 'cloglog'],
  poisson: ['log', 'identity', 'sqrt'],
  gamma: ['inverse', 'identity', 'log'],
};

const linkChoices = Object.entries(LINKS_OF).map(([name, links]) => `${name}: ${links.join(', ')}`);

export const glmParams = z.strictObject({
  family: z
    .enum(['gaussian', 'binomial', 'poisson', 'gamma', 'tweedie'])
    .default('gaussian')
    .describe('The kind of label: any number, a share, a count, an amount above 0, or with zeros.'),
  link: z
    .enum(['identity', 'log', 'inverse', 'logit', 'probit', 'cloglog', 'sqrt'])
    .optional()
    .describe(
      `The function of the mean that is linear, by default the first of ${linkChoices.join('; ')}.`,
    ),
  ...regressorParams,
  variancePower: z
    .number()
    .refine((power) => power === 0 || power >= 1, 'Expected 0, or at least 1')
    .default(0)
    .describe('For tweedie: the power of the mean that the variance grows with. 0, or at least 1.'),
  linkPower: z
    .number()
    .optional()
    .describe(
      'For tweedie: the power of the mean that is linear, 0 for log. By default 1 − variancePower.',
    ),
  offsetCol: z
    .string()
    .optional()
    .describe('A column that is added to the linear predictor, such as the log of an exposure.'),
  linkPredictionCol: z.string().optional().describe('The column to add for the linear predictor.'),
  regParam: linearParams.regParam.describe('The strength of the L2 penalty.'),
  fitIntercept: linearParams.fitIntercept,
  maxIter: z
    .int()
    .nonnegative()
    .default(25)
    .describe('The most times that the rows are reweighted.'),
  tol: linearParams.tol.describe('The fit stops once no coefficient moves by this much.'),
  solver: z.enum(['irls']).default('irls').describe('Iteratively reweighted least squares.'),
  aggregationDepth,
});
export type GlmParams = z.output<typeof glmParams>;

export interface Distribution {
  readonly family: Family;
  readonly link: Link;
  /** The prediction, from the linear predictor. */
  meanAt(predictor: number): number;
}

export function distributionOf(params: GlmParams): Distribution {
  const { family: name, variancePower, linkPower = 1 - variancePower } = params;
  const [family, link]: [Family, Link] =
    name === 'tweedie'
      ? [tweedie(variancePower), powerLink(linkPower)]
      : [FAMILIES[name], LINKS[params.link ?? LINKS_OF[name][0]]];
  return { family, link, meanAt: (predictor) => family.confine(link.inverse(predictor)) };
}

export function checkGlm(params: GlmParams, numFeatures = 0): void {
  const { family, link } = params;
  if (numFeatures > MOST_NORMAL_FEATURES) {
    const detail = `This stage takes up to ${MOST_NORMAL_FEATURES} features, and there are ${numFeatures}.`;
    throw paramError(['featuresCol'], detail);
  }
  if (family === 'tweedie') {
    if (link) throw paramError(['link'], 'The tweedie family takes linkPower in place of link.');
    return;
  }
  if (params.variancePower !== 0 || params.linkPower !== undefined) {
    const name = params.variancePower === 0 ? 'linkPower' : 'variancePower';
    throw paramError([name], `${name} has no effect unless family is "tweedie".`);
  }
  if (link && !LINKS_OF[family].includes(link)) {
    const choices = LINKS_OF[family].map(quote).join(', ');
    throw paramError(['link'], `The ${family} family takes the links ${choices}, not "${link}".`);
  }
}
