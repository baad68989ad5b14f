import { logGamma } from '../../../statistics/special-functions.ts';

/** How labels spread around their mean. */
export interface Family {
  /** The labels that it allows, and their description. */
  allows(label: number): boolean;
  readonly labels: string;
  /** A first guess at a row's mean. */
  start(label: number, weight: number): number;
  /** The nearest mean that it allows. */
  confine(mean: number): number;
  variance(mean: number): number;
  /** Of a row of weight 1. */
  deviance(label: number, mean: number): number;
  /** Absent where the density has no closed form. */
  readonly likelihood?: Likelihood;
}

export interface Likelihood {
  /** How many parameters it estimates beside the mean. */
  readonly parameters: number;
  logOfRow(label: number, mean: number, weight: number, fit: Totals): number;
}

export interface Totals {
  readonly deviance: number;
  readonly count: number;
  readonly weightSum: number;
}

/** How near a mean may come to the edge of its range. */
const EDGE = 1e-16;
/** Stands in for a label of 0 where a logarithm or a negative power is taken of it. */
const NEAR_ZERO = 0.1;

const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);

/** y ln(y / mean), which tends to 0 with y. */
const relativeEntropy = (y: number, mean: number): number => (y === 0 ? 0 : y * Math.log(y / mean));

const NON_NEGATIVE = {
  allows: (label: number): boolean => label >= 0,
  labels: 'at least 0',
  confine: (mean: number): number => clamp(mean, EDGE, Number.MAX_VALUE),
};
const POSITIVE = {
  ...NON_NEGATIVE,
  allows: (label: number): boolean => label > 0,
  labels: 'above 0',
};

const gaussian: Family = {
  allows: () => true,
  labels: 'finite',
  start: (label) => label,
  confine: (mean) => clamp(mean, -Number.MAX_VALUE, Number.MAX_VALUE),
  variance: () => 1,
  deviance: (label, mean) => (label - mean) ** 2,
  likelihood: {
    parameters: 1,
    // At the fitted variance, the squared residuals come to 1 for each row.
    logOfRow: (_label, _mean, weight, { deviance, count }) =>
      (Math.log(weight) - Math.log((2 * Math.PI * deviance) / count) - 1) / 2,
  },
};

/** A label is the share of successes, and its weight the number of trials. */
const binomial: Family = {
  allows: (label) => label >= 0 && label <= 1,
  labels: 'from 0 to 1',
  start: (label, weight) => (weight * label + 0.5) / (weight + 1),
  confine: (mean) => clamp(mean, EDGE, 1 - EDGE),
  variance: (mean) => mean * (1 - mean),
  deviance: (label, mean) =>
    2 * (relativeEntropy(label, mean) + relativeEntropy(1 - label, 1 - mean)),
  likelihood: {
    parameters: 0,
    logOfRow(label, mean, weight) {
      const successes = Math.round(label * weight);
      const failures = Math.round(weight) - successes;
      const chance = successes * Math.log(mean) + failures * Math.log1p(-mean);
      if (successes === 0 || failures === 0) return chance;
      const trials = successes + failures;
      return chance + logGamma(trials + 1) - logGamma(successes + 1) - logGamma(failures + 1);
    },
  },
};

const poisson: Family = {
  ...NON_NEGATIVE,
  start: (label) => Math.max(label, NEAR_ZERO),
  variance: (mean) => mean,
  deviance: (label, mean) => 2 * (relativeEntropy(label, mean) - (label - mean)),
  likelihood: {
    parameters: 0,
    logOfRow(label, mean, weight) {
      const events = Math.floor(label);
      return weight * (events * Math.log(mean) - mean - logGamma(events + 1));
    },
  },
};

const gamma: Family = {
  ...POSITIVE,
  start: (label) => label,
  variance: (mean) => mean * mean,
  deviance: (label, mean) => 2 * ((label - mean) / mean - Math.log(label / mean)),
  likelihood: {
    parameters: 1,
    logOfRow(label, mean, weight, { deviance, weightSum }) {
      const shape = weightSum / deviance;
      const scaled = (label * shape) / mean;
      return weight * (shape * Math.log(scaled) - scaled - Math.log(label) - logGamma(shape));
    },
  },
};

export const FAMILIES = { gaussian, binomial, poisson, gamma };

/** The family whose variance is the mean to that power. */
export function tweedie(power: number): Family {
  if (power === 0) return gaussian;
  if (power === 1) return poisson;
  if (power === 2) return gamma;
  const integral = (from: number, to: number, exponent: number): number =>
    (to ** exponent - from ** exponent) / exponent;
  return {
    ...(power < 2 ? NON_NEGATIVE : POSITIVE),
    start: (label) => label || NEAR_ZERO,
    variance: (mean) => mean ** power,
    deviance(label, mean) {
      const raised = power < 2 ? Math.max(label, NEAR_ZERO) : label;
      return 2 * (label * integral(mean, raised, 1 - power) - integral(mean, label, 2 - power));
    },
  };
}
