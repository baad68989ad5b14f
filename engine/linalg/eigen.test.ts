import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { draws } from '../../tests/conformance/tables.ts';
import { native } from '../native/addon.ts';

function square(size: number, entry: (i: number, j: number) => number): Float64Array {
  return new Float64Array(size * size).map((_, k) => entry(Math.floor(k / size), k % size));
}

/** The worst entry of A v − λ v, against the largest eigenvalue, and of V Vᵀ − I. */
function worstResidual(matrix: Float64Array, size: number): number {
  const { values, vectors } = native().symmetricEigen(matrix, size, size);
  const scale = Math.max(...values.map(Math.abs)) || 1;
  const [image, overlaps] = [new Float64Array(size), new Float64Array(size)];
  let worst = 0;
  for (let i = 0; i < size; i++) {
    const vector = vectors.subarray(i * size, (i + 1) * size);
    native().multiply(image, matrix, vector);
    native().multiply(overlaps, vectors, vector);
    for (let j = 0; j < size; j++) {
      const miss = Math.abs(image[j] - values[i] * vector[j]) / scale;
      worst = Math.max(worst, miss, Math.abs(overlaps[j] - Number(i === j)));
    }
    expect(Math.max(...vector)).toBeGreaterThanOrEqual(-Math.min(...vector));
  }
  expect([...values]).toEqual([...values].sort((a, b) => b - a));
  return worst;
}

afterEach(() => {
  native().setThreads(2);
  native().limitInstructionSet('avx512');
});

test.each([1, 2, 9, 300])('min(i, j) of size %d has its known eigenvalues', (size) => {
  const matrix = square(size, (i, j) => Math.min(i, j) + 1);
  const { values } = native().symmetricEigen(matrix, size, 0);
  for (const [k, value] of values.entries()) {
    const known = 1 / (2 * Math.sin(((2 * k + 1) * Math.PI) / (4 * size + 2))) ** 2;
    expect(value / known).toBeCloseTo(1, 10);
  }
  expect(worstResidual(matrix, size)).toBeLessThan(1e-13);
});

test('any symmetric matrix, at any scale, has orthonormal eigenvectors', () => {
  const entry = fc.oneof(fc.constantFrom(0, 0, 1, -1), fc.double({ min: -9, max: 9, noNaN: true }));
  const entries = fc.array(entry, { minLength: 144, maxLength: 144 });
  const scales = fc.constantFrom(1, 1e-200, 1e200);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 12 }), entries, scales, (size, pool, scale) => {
      pool[0] ||= 1;
      pool[0] += Math.sign(pool[0]);
      const matrix = square(size, (i, j) => scale * pool[12 * Math.max(i, j) + Math.min(i, j)]);
      expect(worstResidual(matrix, size)).toBeLessThan(1e-13);
    }),
  );
});

test.each<[string, (i: number, j: number) => number]>([
  ['zeros', () => 0],
  ['rank one', (i, j) => (i + 1) * (j + 1)],
  ['one repeated value', (i, j) => Number(i === j) + 1],
  ['nearly equal pairs', (i, j) => (i === j ? Math.abs(i - 30) : Number(Math.abs(i - j) === 1))],
  ['rising scales', (i, j) => 10 ** (i + j) / (i + j + 1)],
  ['falling scales', (i, j) => 10 ** -(i + j) / (i + j + 1)],
])('a matrix of %s is decomposed', (_, entry) => {
  expect(worstResidual(square(61, entry), 61)).toBeLessThan(1e-13);
});

test('the first vectors are the same bits however many are asked for, on any processor', () => {
  const lower = square(270, draws(5).normal);
  const all = native().symmetricEigen(lower, 270, 270).vectors;
  native().setThreads(1);
  native().limitInstructionSet('baseline');
  expect(native().symmetricEigen(lower, 270, 3).vectors).toEqual(all.slice(0, 3 * 270));
});

test('refuses what it cannot decompose', () => {
  expect(() => native().symmetricEigen(new Float64Array(3), 2, 1)).toThrow('square');
  expect(() => native().symmetricEigen(new Float64Array(4), 2, 3)).toThrow('at most');
  expect(() => native().symmetricEigen(Float64Array.of(Number.NaN), 1, 1)).toThrow('finite');
});
