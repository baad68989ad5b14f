import type { Table } from './case.ts';
import { generated, sparse, table } from './tables.ts';

/* Inputs that the numeric feature stages share. Each has a vector `v` of four values. */

const size = { rows: 41, seed: 21 };

/** A wide feature, a constant one, a narrow one and zeros. */
export const denseRows = generated({ v: 4 }, size, (draw) => [
  [draw.normal() * 100, -7, draw.normal() + 3, 0],
]);

export const sparseRows = generated({ v: 4 }, size, (draw) => [
  sparse([
    draw.pick([0, 0, 0, 0, 0, 2.5]),
    draw.pick([0, -1, 1]) * draw.normal(),
    draw.pick([0, -2, -5]),
    draw.pick([0, 3, 4, 8]),
  ]),
]);

export const rowsWithNaN = table({ v: 4 }, [
  [[1, Number.NaN, -3, 0]],
  [[Number.NaN, 4, 2, 0]],
  [[3, -8, 1, 1]],
  [[2, 5, 0.5, 9]],
]);

export const rowsWithNull = table({ v: 4 }, [[[1, 2, 3, 4]], [null], [[0, 5, 1, 1]]]);

/** Rows to score that the fit never saw, in both layouts. */
export const strangeRows = table({ v: 4 }, [
  [[1e6, 8, -9, 2]],
  [sparse([0, 0, 0, 0])],
  [[0, 0, 0, 0]],
  [sparse([0, -1e-3, 0, 6])],
]);

/** For `assembling`, which makes a `v` with names and categories. */
export const columnRows: Table = generated(
  { x: 'double', colour: 'string', y: 'double', flag: 'double', label: 'double' },
  size,
  (draw) => {
    const label = draw.pick([0, 1]);
    const colour = draw.pick(label ? ['red', 'red', 'blue'] : ['green', 'blue']);
    return [draw.pick([1, 2, 3]), colour, draw.pick([0, 4]) + 2 * label, draw.normal(), label];
  },
);

export const assembling = [
  { type: 'StringIndexer', inputCol: 'colour', outputCol: 'hue' },
  { type: 'Binarizer', inputCol: 'flag', outputCol: 'on' },
  { type: 'VectorAssembler', inputCols: ['x', 'hue', 'y', 'on'], outputCol: 'v' },
];

/** Twelve features that go with the label ever less, in no order, and then one of zeros. */
export function labelledRows(
  feature: 'categorical' | 'continuous',
  label: 'categorical' | 'continuous',
  layout: 'dense' | 'sparse',
): Table {
  const strengths = [0.1, 0.5, 0, 0.3, 0.7, 0.05, 0.25, 0, 0.4, 0.2, 0.15, 0.35];
  return generated({ features: 13, label: 'double' }, { rows: 120, seed: 22 }, (draw) => {
    const y = label === 'categorical' ? draw.pick([-1, 0, 1.5]) : draw.normal();
    const values = strengths.map((strength) => {
      const value = strength * y + draw.normal();
      if (feature === 'categorical') return Math.max(-1, Math.min(2, Math.round(value))) + 0;
      return layout === 'sparse' ? Math.max(0, value) : value + 10;
    });
    return [layout === 'sparse' ? sparse([...values, 0]) : [...values, 0], y];
  });
}
