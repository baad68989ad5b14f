/* Plain loops over vectors. They need no addon, so row functions can call them. */

type NumberArray = Float64Array | Int32Array | Uint8Array;

/** In order, from the first. It takes one kind of array so as to stay fast in row functions. */
export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** `sum` for any other list. */
export function sumOf(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function largest(values: NumberArray): number {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) most = Math.max(most, values[i]);
  return most;
}

/** The position of the first largest value. */
export function argmax(values: Float64Array): number {
  let best = 0;
  let most = -Infinity;
  for (let k = 0; k < values.length; k++) {
    if (values[k] > most) {
      best = k;
      most = values[k];
    }
  }
  return best;
}

/** Writes each score's exponential, as a share of them all. */
export function softmax(raw: Float64Array, probability: Float64Array): void {
  const best = raw[argmax(raw)];
  let total = 0;
  for (let k = 0; k < raw.length; k++) {
    // The best score may be infinite, and so cannot be taken from itself.
    probability[k] = raw[k] === best ? 1 : Math.exp(raw[k] - best);
    total += probability[k];
  }
  for (let k = 0; k < raw.length; k++) probability[k] /= total;
}

/** Vector `index` of those that lie one after another in `values`. It is not a copy. */
export function vectorAt(values: Float64Array, size: number, index: number): Float64Array {
  return values.subarray(index * size, (index + 1) * size);
}

/** The parts one after another, in a new array of that kind. */
export function concatenate<T extends NumberArray>(
  Kind: new (length: number) => T,
  parts: readonly NumberArray[],
): T {
  const joined = new Kind(parts.reduce((length, part) => length + part.length, 0));
  let end = 0;
  for (const part of parts) {
    joined.set(part, end);
    end += part.length;
  }
  return joined;
}
