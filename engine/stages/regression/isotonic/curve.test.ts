import fc from 'fast-check';
import { expect, test } from 'vitest';
import { interpolate, monotoneCurve } from './curve.ts';

const small = fc.integer({ min: -6, max: 6 });
const points = fc.array(fc.record({ x: small, y: small, w: fc.constantFrom(0.5, 1, 3) }), {
  minLength: 1,
  maxLength: 14,
});

test('the fit at x is the greatest, over starts before it, of the least mean up to an end after it', () => {
  fc.assert(
    fc.property(points, fc.boolean(), (rows, rises) => {
      const [x, y, w] = (['x', 'y', 'w'] as const).map((key) =>
        Float64Array.from(rows, (row) => row[key]),
      );
      const sign = rises ? 1 : -1;
      const meanOver = (from: number, to: number): number => {
        const inside = rows.filter((row) => row.x >= from && row.x <= to);
        return (
          inside.reduce((sum, row) => sum + sign * row.w * row.y, 0) /
          inside.reduce((sum, row) => sum + row.w, 0)
        );
      };
      const curve = monotoneCurve(x, y, w, rises);
      for (const at of x) {
        const least = (from: number): number =>
          Math.min(...x.filter((to) => to >= at).map((to) => meanOver(from, to)));
        const expected = sign * Math.max(...x.filter((from) => from <= at).map(least));
        expect(interpolate(curve, at)).toBeCloseTo(expected, 12);
      }
    }),
  );
});

test('NaN gets no prediction', () => {
  const values = Float64Array.of(1, 2);
  expect(interpolate({ boundaries: values, predictions: values }, Number.NaN)).toBeNaN();
});
