import type { ClassifierMaths } from '../scoring.ts';
import { type BayesModel, featureCount } from './model.ts';

/** Up to this many features, a row's zeros are visited like its other values. */
const WIDEST_VISITED = 1024;

/** Each class's log prior plus the row's log density, without the constant that all share. */
export function gaussianScores(model: BayesModel): ClassifierMaths['raw'] {
  const { pi, theta, sigma } = model;
  const size = featureCount(model);
  const sumByClass = (term: (cell: number) => number): Float64Array =>
    pi.map((_, k) => {
      let sum = 0;
      for (let cell = k * size; cell < (k + 1) * size; cell++) sum += term(cell);
      return sum;
    });
  const logVariances = sumByClass((cell) => Math.log(sigma[cell]));

  if (size <= WIDEST_VISITED) {
    const x = new Float64Array(size);
    return (features, raw) => {
      features.copyTo(x);
      for (let k = 0, cell = 0; k < raw.length; k++) {
        let squares = 0;
        for (let j = 0; j < size; j++, cell++) squares += (x[j] - theta[cell]) ** 2 / sigma[cell];
        raw[k] = pi[k] - (squares + logVariances[k]) / 2;
      }
    };
  }

  // A wide row is scored by how it differs from all zeros: (x − m)² = m² + x (x − 2m).
  const atZero = sumByClass((cell) => theta[cell] ** 2 / sigma[cell]);
  return ({ count, indices, values }, raw) => {
    for (let k = 0; k < raw.length; k++) {
      let squares = atZero[k];
      for (let i = 0; i < count; i++) {
        const cell = k * size + indices[i];
        squares += (values[i] * (values[i] - 2 * theta[cell])) / sigma[cell];
      }
      raw[k] = pi[k] - (squares + logVariances[k]) / 2;
    }
  };
}
