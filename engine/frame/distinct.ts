export interface Numbered {
  /** For each value, its place among the distinct ones. */
  readonly numbers: Int32Array;
  readonly count: number;
}

/** Numbers the distinct values from 0, as they first occur. Undefined if there are more than `most`. */
export function numberDistinct(values: Float64Array, most: number): Numbered | undefined {
  const seen = new Map<number, number>();
  const numbers = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const known = seen.get(values[row]);
    numbers[row] = known ?? seen.size;
    if (known === undefined && seen.set(values[row], seen.size).size > most) return undefined;
  }
  return { numbers, count: seen.size };
}
