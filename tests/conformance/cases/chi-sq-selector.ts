import type { Case } from '../case.ts';
import { assembling, columnRows, labelledRows } from '../feature-tables.ts';
import { generated, nameOf, table } from '../tables.ts';

const selector = { type: 'ChiSqSelector', outputCol: 'selected' };
const fitted = ['selectedFeatures'];

export const cases: Case[] = [
  ...[
    {},
    { numTopFeatures: 4 },
    { numTopFeatures: 12 },
    { selectorType: 'percentile' },
    { selectorType: 'percentile', percentile: 0.6 },
    { selectorType: 'fpr' },
    { selectorType: 'fpr', fpr: 0 },
    { selectorType: 'fdr' },
    { selectorType: 'fdr', fdr: 0.4 },
    { selectorType: 'fwe' },
    { selectorType: 'fwe', fwe: 0.9 },
    { numTopFeatures: 0 },
  ].map((params, i) => ({
    name: nameOf(params),
    table: labelledRows('categorical', 'categorical', i % 2 ? 'sparse' : 'dense'),
    stages: [{ ...selector, ...params }],
    fitted,
  })),
  {
    name: 'names and categories are kept',
    table: columnRows,
    stages: [...assembling, { ...selector, featuresCol: 'v', numTopFeatures: 2 }],
    names: true,
    fitted,
  },
  {
    name: 'p-values too small to tell apart',
    table: generated({ features: 3, label: 'double' }, { rows: 400, seed: 1 }, (draw, i) => [
      [draw.pick([0, 1]), draw.pick([i % 2, i % 2, i % 2, 0]), i % 2],
      i % 2,
    ]),
    stages: [{ ...selector, numTopFeatures: 1 }],
    fitted,
  },
  {
    name: 'one class',
    table: table({ features: 2, label: 'long' }, [
      [[0, 1], 1],
      [[0, 2], 1],
    ]),
    stages: [{ ...selector, numTopFeatures: 1 }],
    fitted,
  },
  {
    name: 'a continuous feature',
    table: generated({ features: 1, label: 'long' }, { rows: 10_001, seed: 1 }, (_, i) => [
      [i],
      i % 2,
    ]),
    stages: [selector],
  },
  {
    name: 'a null label',
    table: table({ features: 1, label: 'long' }, [
      [[0], 1],
      [[1], null],
    ]),
    stages: [selector],
  },
];
