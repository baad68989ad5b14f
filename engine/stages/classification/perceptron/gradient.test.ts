import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draws } from '../../../../tests/conformance/tables.ts';
import { denseOf, sparseOf } from '../../../../tests/support/vectors.ts';
import { inner } from '../../../linalg/small-matrix.ts';
import { native } from '../../../native/addon.ts';
import { checkLayers, perceptronParams, weightCount } from './params.ts';

/** One row's cross-entropy, straight from the definition. */
function lossOf(layers: number[], weights: number[], row: number[], label: number): number {
  let [values, offset] = [row, 0];
  for (const [l, units] of layers.slice(1).entries()) {
    const inputs = [...(l === 0 ? values : values.map((z) => 1 / (1 + Math.exp(-z)))), 1];
    values = Array.from({ length: units }, (_, k) =>
      inner(
        inputs,
        inputs.map((_, j) => weights[offset + j * units + k]),
      ),
    );
    offset += inputs.length * units;
  }
  return Math.log(values.reduce((sum, z) => sum + Math.exp(z), 0)) - values[label];
}

test.each([denseOf, sparseOf])(
  'the kernel has the value and slope of the formula on %o rows',
  (columnOf) => {
    // The sizes leave parts of a tile and of a block over.
    const sizes = fc.array(fc.constantFrom(1, 2, 5, 16, 31), { minLength: 2, maxLength: 4 });
    fc.assert(
      fc.property(sizes, fc.constantFrom(1, 7, 37), fc.nat(999), (layers, count, seed) => {
        const draw = draws(seed);
        const some = <T>(length: number, item: () => T): T[] => Array.from({ length }, item);
        const rows = some(count, () => some(layers[0], () => draw.pick([0, draw.normal()])));
        const labels = some(count, () => Math.floor(draw.uniform() * layers[layers.length - 1]));
        const shares = some(count, draw.uniform);
        const [weights, direction] = some(2, () => some(weightCount(layers), draw.normal));
        const at = (step: number): number => {
          const moved = weights.map((weight, i) => weight + step * direction[i]);
          return inner(
            shares,
            rows.map((row, i) => lossOf(layers, moved, row, labels[i])),
          );
        };
        const gradient = new Float64Array(weights.length);
        const examples = {
          features: columnOf(rows),
          labels: Float64Array.from(labels),
          weights: Float64Array.from(shares),
        };
        const loss = native().networkGradient(
          examples,
          Int32Array.from(layers),
          Float64Array.from(weights),
          gradient,
        );
        expect(loss).toBeCloseTo(at(0), 10);
        expect(inner([...gradient], direction)).toBeCloseTo((at(1e-6) - at(-1e-6)) / 2e-6, 5);
      }),
      { numRuns: 30 },
    );
  },
);

test('the kernel refuses weights that do not fit the layers', () => {
  const examples = { features: denseOf([[1, 2]]), labels: Float64Array.of(0), weights: null };
  for (const count of [5, 7]) {
    const [weights, gradient] = [new Float64Array(count), new Float64Array(count)];
    expect(() =>
      native().networkGradient(examples, Int32Array.of(2, 2), weights, gradient),
    ).toThrow(/a weight for each/);
  }
});

test.each([[[5000, 5000, 2]], [[1, 70_000, 2]]])(
  'the layers %j are refused for their size',
  (layers) => {
    expect(() => checkLayers(perceptronParams.parse({ layers }))).toThrow(/The most is/);
  },
);
