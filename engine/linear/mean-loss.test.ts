import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { draws } from '../../tests/conformance/tables.ts';
import { denseOf, sparseOf } from '../../tests/support/vectors.ts';
import type { VectorColumn } from '../frame/column.ts';
import { inner } from '../linalg/small-matrix.ts';
import { native } from '../native/addon.ts';
import { type Loss, meanLoss } from './mean-loss.ts';
import { ScaledSpace } from './scaled-space.ts';
import type { TrainingSet } from './training-set.ts';

type Formula = (margins: number[], label: number, scale: number) => number;

const LOSSES: [Loss, outputs: number, Formula][] = [
  [{ name: 'logistic' }, 1, ([m], y) => Math.log1p(Math.exp(m)) - y * m],
  [{ name: 'hinge' }, 1, ([m], y) => Math.max(0, y ? 1 - m : 1 + m)],
  [{ name: 'softmax' }, 3, (m, y) => Math.log(m.reduce((sum, z) => sum + Math.exp(z), 0)) - m[y]],
  [{ name: 'squared', scale: 3 }, 1, ([m], y) => (m - y) ** 2 / 18],
  [
    { name: 'huber', scale: 'fitted', epsilon: 1.5 },
    1,
    ([m], y, scale) => {
      const z = Math.abs(m - y) / scale;
      return (scale * (1 + (z <= 1.5 ? z * z : 3 * z - 2.25))) / 2;
    },
  ],
];

function setOf(features: VectorColumn, labels: number[], weights: number[]): TrainingSet {
  const rows = { features, labels: Float64Array.from(labels), weights: Float64Array.from(weights) };
  return { ...rows, moments: native().columnMoments(features, rows.weights) };
}

describe.each(LOSSES)('%o', (loss, outputs, formula) => {
  // The counts leave odd rows after the groups of four, the blocks and the chunks.
  const shapes = fc.tuple(
    fc.constantFrom(1, 6, 33, 4101),
    fc.integer({ min: 1, max: 9 }),
    fc.nat(999),
  );

  test.each([denseOf, sparseOf])(
    'has the value and gradient of its formula on %o rows',
    (columnOf) => {
      fc.assert(
        fc.property(shapes, ([count, size, seed]) => {
          const draw = draws(seed);
          const some = (length: number, item: () => number): number[] =>
            Array.from({ length }, item);
          const rows = Array.from({ length: count }, () =>
            some(size, () => draw.pick([0, draw.normal()])),
          );
          const labels = some(count, () => draw.pick([0, 1, outputs - 1]));
          const weights = [1, ...some(count - 1, () => draw.pick([0, 0.5, 2]))];
          const deviations = Float64Array.from(some(size, () => 1 + draw.uniform()));
          const centres = Float64Array.from(some(size, draw.normal));
          const scaled = rows.map((row) => [
            ...row.map((v, j) => (v - centres[j]) / deviations[j]),
            1,
          ]);
          const set = setOf(columnOf(rows), labels, weights);
          const space = new ScaledSpace({ deviations, centres, intercept: 'fitted', outputs });

          const byFormula = (x: number[]): number => {
            const models = Array.from({ length: outputs }, (_, k) =>
              x.filter((_, i) => i % outputs === k),
            );
            const losses = scaled.map((row, i) =>
              formula(
                models.map((model) => inner(row, model)),
                labels[i],
                x[space.size],
              ),
            );
            return inner(losses, weights) / set.moments.weightSum;
          };
          const x = [...some(space.size, draw.normal), ...(loss.scale === 'fitted' ? [0.8] : [])];
          const gradient = new Float64Array(x.length);
          expect(meanLoss(set, space, loss)(Float64Array.from(x), gradient)).toBeCloseTo(
            byFormula(x),
            11,
          );
          for (const [i, slope] of gradient.entries()) {
            const rise = byFormula(x.with(i, x[i] + 1e-6)) - byFormula(x.with(i, x[i] - 1e-6));
            expect(slope).toBeCloseTo(rise / 2e-6, 6);
          }
        }),
        { numRuns: 10 },
      );
    },
  );
});

describe('at extreme margins', () => {
  const atMargins = (name: Loss['name'], margins: number[]): number[] => {
    const scaling = { deviations: Float64Array.of(0), centres: null, outputs: margins.length };
    const space = new ScaledSpace({ ...scaling, intercept: 'fitted' });
    const x = Float64Array.of(...margins.map(() => 0), ...margins);
    const gradient = new Float64Array(x.length);
    const value = meanLoss(setOf(denseOf([[0]]), [0], [1]), space, { name })(x, gradient);
    return [value, ...gradient.subarray(margins.length)];
  };

  test('the logistic loss and its slope keep all but their last few bits', () => {
    fc.assert(
      fc.property(fc.integer({ min: -70_000, max: 70_000 }), (hundredths) => {
        const margin = hundredths / 100;
        const [value, slope] = atMargins('logistic', [margin]);
        expect(Math.abs(value / Math.log1p(Math.exp(margin)) - 1)).toBeLessThan(1e-15);
        expect(Math.abs(slope * (1 + Math.exp(-margin)) - 1)).toBeLessThan(1e-15);
      }),
      { numRuns: 2000 },
    );
  });

  test('nothing overflows', () => {
    expect(atMargins('logistic', [1e300])).toEqual([1e300, 1]);
    expect(atMargins('logistic', [-1e300])).toEqual([0, 0]);
    expect(atMargins('softmax', [-5000, 5000, 0])).toEqual([10_000, -1, 1, 0]);
  });
});
