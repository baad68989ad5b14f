import type { VectorColumn } from '../../../frame/column.ts';
import { argmax } from '../../../linalg/vectors.ts';
import { marginsOf } from '../../../linear/margins.ts';
import type { LinearModel } from '../../../linear/scaled-space.ts';
import type { ClassifierMaths } from '../scoring.ts';
import { type BayesModel, type BayesParams, featureCount } from './model.ts';

export interface CountScores {
  readonly ofRow: ClassifierMaths['raw'];
  /** Every row's raw scores, side by side. Undefined leaves them to `ofRow`. */
  ofColumn(features: VectorColumn): Float64Array | undefined;
}

/** The log likelihoods of the three discrete models, which are linear in the features. */
export function countScores(type: BayesParams['modelType'], model: BayesModel): CountScores {
  const size = featureCount(model);
  const isComplement = type === 'complement';
  const priors = priorsOf(type, model);
  // With no smoothing a logarithm may be infinite, and 0 × ∞ is NaN. So those are counted apart.
  const finite = finiteForm(type, model);
  const hasInfinities = model.theta.some((term) => isUnbounded(type, term));
  const infinite = hasInfinities
    ? linearForm(
        type,
        model,
        priors.map(() => 0),
        (term) => (Number.isFinite(term) ? 0 : Math.sign(term)),
      )
    : undefined;
  return {
    ofRow(features, raw) {
      for (let k = 0; k < raw.length; k++) {
        raw[k] = features.dot(finite.coefficients, k * size) + finite.intercepts[k];
        if (!infinite || priors[k] === -Infinity) continue;
        const excess = features.dot(infinite.coefficients, k * size) + infinite.intercepts[k];
        if (excess !== 0) raw[k] = excess * Infinity;
      }
      if (isComplement) normalise(raw);
    },
    ofColumn: (features) => (infinite || isComplement ? undefined : marginsOf(features, finite)),
  };
}

function priorsOf(type: BayesParams['modelType'], { pi }: BayesModel): Float64Array {
  return type === 'complement' ? pi.map((prior) => (prior > -Infinity ? 0 : prior)) : pi;
}

/** The log likelihoods, less any terms that are infinite. */
export function finiteForm(type: BayesParams['modelType'], model: BayesModel): LinearModel {
  return linearForm(type, model, priorsOf(type, model), (term) =>
    Number.isFinite(term) ? term : 0,
  );
}

export function isUnbounded(type: BayesParams['modelType'], logProbability: number): boolean {
  return !Number.isFinite(logProbability) || (type === 'bernoulli' && logProbability === 0);
}

/** The sum of the log probabilities, of each of which it takes `part`. */
function linearForm(
  type: BayesParams['modelType'],
  model: BayesModel,
  priors: Float64Array,
  part: (term: number) => number,
): LinearModel {
  const size = featureCount(model);
  const intercepts = priors.slice();
  const coefficients = model.theta.map((present, cell) => {
    if (type !== 'bernoulli') return part(present);
    // A 0 is evidence too: start from a row of them, and let each 1 take the place of one.
    const absent = part(Math.log1p(-Math.exp(present)));
    intercepts[Math.floor(cell / size)] += absent;
    return part(present) - absent;
  });
  return { coefficients, intercepts };
}

/** Shifts the scores so that their exponentials sum to 1. */
function normalise(raw: Float64Array): void {
  const best = raw[argmax(raw)];
  let total = 0;
  for (let k = 0; k < raw.length; k++) {
    raw[k] = raw[k] === best ? 0 : raw[k] - best;
    total += Math.exp(raw[k]);
  }
  const shift = Math.log(total);
  for (let k = 0; k < raw.length; k++) raw[k] -= shift;
}
