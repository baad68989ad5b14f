import type { VectorSlot } from '../../../frame/slot.ts';
import { sum } from '../../../linalg/vectors.ts';
import { drawsNearOne } from './gamma-draws.ts';
import { type Topics, topicTotals } from './topics.ts';

/** The mean change in a round at which a document's topics have settled. */
const SETTLED = 1e-3;
const MOST_ROUNDS = 10_000;
const LEAST_NORM = 1e-100;

/**
 * A function that writes a document's share of each topic into `gamma`, or zeros if it has no
 * terms. It is variational inference with the topics held fixed, from a start that `seed` gives.
 */
export function inferrer(
  topics: Topics,
  seed: bigint,
): (counts: VectorSlot, gamma: Float64Array) => void {
  const { topicsMatrix, docConcentration: prior } = topics;
  const k = prior.length;
  const start = drawsNearOne(k, seed);
  const wholes = topicTotals(topics).map(digamma);
  // exp(E[ln β]) is worked out when a term first occurs, so that a wide model loads at once.
  const expected = new Float64Array(topicsMatrix.length);
  const isKnown = new Uint8Array(topics.vocabSize);
  const mixture = new Float64Array(k);
  const pull = new Float64Array(k);

  function learn(term: number): void {
    isKnown[term] = 1;
    for (let t = 0, i = term * k; t < k; t++, i++) {
      expected[i] = topicsMatrix[i] > 0 ? Math.exp(digamma(topicsMatrix[i]) - wholes[t]) : 0;
    }
  }

  /** Returns the mean change. */
  function round({ count, indices, values }: VectorSlot, gamma: Float64Array): number {
    const whole = digamma(sum(gamma));
    for (let t = 0; t < k; t++) {
      mixture[t] = Math.exp(digamma(gamma[t]) - whole);
      pull[t] = 0;
    }
    for (let j = 0; j < count; j++) {
      if (values[j] === 0) continue;
      const first = indices[j] * k;
      let norm = 0;
      for (let t = 0; t < k; t++) norm += expected[first + t] * mixture[t];
      const factor = values[j] / (norm + LEAST_NORM);
      for (let t = 0; t < k; t++) pull[t] += factor * expected[first + t];
    }
    let change = 0;
    for (let t = 0; t < k; t++) {
      const next = mixture[t] * pull[t] + prior[t];
      change += Math.abs(next - gamma[t]);
      gamma[t] = next;
    }
    return change / k;
  }

  return (counts, gamma) => {
    let hasTerms = false;
    for (let j = 0; j < counts.count; j++) {
      if (counts.values[j] === 0) continue;
      hasTerms = true;
      if (isKnown[counts.indices[j]] === 0) learn(counts.indices[j]);
    }
    if (!hasTerms) return void gamma.fill(0);
    gamma.set(start);
    for (let rounds = 1; round(counts, gamma) > SETTLED && rounds < MOST_ROUNDS; ) rounds++;
    const total = sum(gamma);
    for (let t = 0; t < k; t++) gamma[t] /= total;
  };
}

/** The slope of ln Γ: the recurrence up to beyond 5, and from there the asymptotic series. */
function digamma(argument: number): number {
  let x = argument;
  let steps = 0;
  for (; x <= 5; x++) steps -= 1 / x;
  const r = 1 / (x * x);
  const tail = 1 / 132 - r * (691 / 32760 - r * (1 / 12 - (r * 3617) / 8160));
  const series = r * (1 / 12 - r * (1 / 120 - r * (1 / 252 - r * (1 / 240 - r * tail))));
  return steps + Math.log(x) - 0.5 / x - series + sparkDigammaError(argument);
}

/**
 * Spark sums the series from 49 up, with the signs of its second and third terms reversed. That is
 * an error of up to 3e-9, which the rounds magnify, so scoring has to share it.
 */
function sparkDigammaError(argument: number): number {
  const x = argument + Math.max(0, Math.ceil(49 - argument));
  const r = 1 / (x * x);
  return -2 * r * r * (1 / 120 - r / 252);
}
