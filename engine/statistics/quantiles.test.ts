import fc from 'fast-check';
import { expect, test } from 'vitest';
import { denseOf, sparseOf } from '../../tests/support/vectors.ts';
import { featureQuantiles, quantiles } from './quantiles.ts';

const value = fc.oneof(fc.constantFrom(0, 0, 1, -1, Number.NaN, Infinity), fc.double());
const rows = fc.array(fc.array(value, { minLength: 6, maxLength: 6 }), {
  minLength: 1,
  size: 'medium',
});
const probabilities = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { minLength: 1 });

test.each([denseOf, sparseOf])('the quantiles of %o rows are those of a sort', (columnOf) => {
  fc.assert(
    fc.property(rows, probabilities, (table, wanted) => {
      const sorted = table[0].map((_, j) =>
        Float64Array.from(table, (row) => row[j] + 0)
          .filter((x) => !Number.isNaN(x))
          .sort(),
      );
      const expected = wanted.map((p) =>
        Float64Array.from(
          sorted,
          (column) => column[Math.max(1, Math.ceil(p * column.length)) - 1],
        ),
      );
      expect(featureQuantiles(columnOf(table), wanted)).toEqual(expected);
    }),
  );
});

test('leaves its input alone, and refuses probabilities that are out of order or range', () => {
  const values = Float64Array.of(3, 1, 2);
  expect([...quantiles(values, [0, 0.5, 1])]).toEqual([1, 2, 3]);
  expect([...values]).toEqual([3, 1, 2]);
  for (const wrong of [[0.7, 0.2], [1.5], [Number.NaN]]) {
    expect(() => quantiles(values, wrong)).toThrow('ascend from 0 to 1');
  }
});
