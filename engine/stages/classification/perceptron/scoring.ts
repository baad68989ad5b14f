import { VectorSlot } from '../../../frame/slot.ts';
import { softmax } from '../../../linalg/vectors.ts';
import type { ClassifierMaths } from '../scoring.ts';

/**
 * The forward pass. A layer's part of `weights` has a row for each input and then one of biases,
 * with a column for each unit.
 */
export function perceptronMaths(layers: readonly number[], weights: Float64Array): ClassifierMaths {
  const hidden = layers.slice(1, -1).map((units) => new VectorSlot(units));
  return {
    numClasses: layers[layers.length - 1],
    raw(features, raw) {
      let input = features;
      let offset = 0;
      for (let layer = 0; layer < hidden.length; layer++) {
        const units = hidden[layer].dense();
        offset = applyLayer(input, weights, offset, units);
        for (let k = 0; k < units.length; k++) units[k] = 1 / (1 + Math.exp(-units[k]));
        input = hidden[layer];
      }
      applyLayer(input, weights, offset, raw);
    },
    probability: softmax,
  };
}

/** Returns where the next layer's weights start. */
function applyLayer(
  { size, count, indices, values }: VectorSlot,
  weights: Float64Array,
  offset: number,
  sums: Float64Array,
): number {
  const units = sums.length;
  const biases = offset + size * units;
  let k = 0;
  // Four sums at a time share the reads of the input, and do not wait for each other.
  for (; k + 4 <= units; k += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let i = 0; i < count; i++) {
      const at = offset + indices[i] * units + k;
      const value = values[i];
      a += value * weights[at];
      b += value * weights[at + 1];
      c += value * weights[at + 2];
      d += value * weights[at + 3];
    }
    sums[k] = a;
    sums[k + 1] = b;
    sums[k + 2] = c;
    sums[k + 3] = d;
  }
  for (; k < units; k++) {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += values[i] * weights[offset + indices[i] * units + k];
    sums[k] = sum;
  }
  for (k = 0; k < units; k++) sums[k] += weights[biases + k];
  return biases + units;
}
