import { normalCdf, normalQuantile } from '../../../statistics/distributions.ts';

/** The function that takes a mean to the linear predictor. */
export interface Link {
  of(mean: number): number;
  /** Its derivative. */
  slope(mean: number): number;
  inverse(predictor: number): number;
}

export const LINKS = {
  identity: { of: (mean) => mean, slope: () => 1, inverse: (predictor) => predictor },
  log: { of: Math.log, slope: (mean) => 1 / mean, inverse: Math.exp },
  inverse: {
    of: (mean) => 1 / mean,
    slope: (mean) => -1 / (mean * mean),
    inverse: (predictor) => 1 / predictor,
  },
  sqrt: {
    of: Math.sqrt,
    slope: (mean) => 1 / (2 * Math.sqrt(mean)),
    inverse: (predictor) => predictor * predictor,
  },
  logit: {
    of: (mean) => Math.log(mean / (1 - mean)),
    slope: (mean) => 1 / (mean * (1 - mean)),
    inverse: (predictor) => 1 / (1 + Math.exp(-predictor)),
  },
  probit: {
    of: normalQuantile,
    slope: (mean) => Math.sqrt(2 * Math.PI) * Math.exp(normalQuantile(mean) ** 2 / 2),
    inverse: normalCdf,
  },
  cloglog: {
    of: (mean) => Math.log(-Math.log1p(-mean)),
    slope: (mean) => 1 / ((mean - 1) * Math.log1p(-mean)),
    inverse: (predictor) => -Math.expm1(-Math.exp(predictor)),
  },
} satisfies Record<string, Link>;

export type LinkName = keyof typeof LINKS;

const NAMED_POWERS = new Map<number, Link>([
  [-1, LINKS.inverse],
  [0, LINKS.log],
  [0.5, LINKS.sqrt],
  [1, LINKS.identity],
]);

/** The mean to that power, where 0 stands for the logarithm. */
export function powerLink(power: number): Link {
  return (
    NAMED_POWERS.get(power) ?? {
      of: (mean) => mean ** power,
      slope: (mean) => power * mean ** (power - 1),
      inverse: (predictor) => predictor ** (1 / power),
    }
  );
}
