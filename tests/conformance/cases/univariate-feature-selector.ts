import type { Case } from '../case.ts';
import { assembling, columnRows, labelledRows } from '../feature-tables.ts';
import { nameOf, table } from '../tables.ts';

const selector = { type: 'UnivariateFeatureSelector', outputCol: 'selected' };
const chiSquared = { featureType: 'categorical', labelType: 'categorical' } as const;
const anova = { featureType: 'continuous', labelType: 'categorical' } as const;
const correlation = { featureType: 'continuous', labelType: 'continuous' } as const;

const modes = [
  {},
  { selectionThreshold: 5 },
  { selectionThreshold: 12 },
  { selectionMode: 'percentile' },
  { selectionMode: 'fpr' },
  { selectionMode: 'fdr', selectionThreshold: 0.2 },
  { selectionMode: 'fwe' },
];

const labelled = (...labels: number[]): Case['table'] =>
  table(
    { features: 1, label: 'double' },
    labels.map((label, i) => [[i * i], label]),
  );

// Spark lists `selectedFeatures` in no fixed order, so the output shows what it chose.
export const cases: Case[] = [
  ...[chiSquared, anova, correlation].flatMap((types) =>
    modes.map((mode, i) => {
      const rows = labelledRows(types.featureType, types.labelType, i % 2 ? 'sparse' : 'dense');
      return {
        name: nameOf({ ...types, ...mode }),
        table: rows,
        scoreOn: { ...rows, rows: rows.rows.slice(0, 8) },
        stages: [{ ...selector, ...types, ...mode }],
      };
    }),
  ),
  {
    name: 'names and categories are kept',
    table: columnRows,
    stages: [...assembling, { ...selector, ...anova, featuresCol: 'v', selectionThreshold: 3 }],
    names: true,
  },
  ...[
    { featureType: 'categorical', labelType: 'continuous' },
    { featureType: 'continuous' },
    { ...anova, selectionThreshold: 1.5 },
    { ...anova, selectionMode: 'fpr', selectionThreshold: 2 },
  ].map((params) => ({
    name: nameOf(params),
    table: labelled(0, 0, 1, 1),
    stages: [{ ...selector, ...params }],
  })),
  { name: 'one class', table: labelled(1, 1, 1), stages: [{ ...selector, ...anova }] },
  { name: 'a class for each row', table: labelled(0, 1, 2), stages: [{ ...selector, ...anova }] },
  { name: 'two rows', table: labelled(0, 1), stages: [{ ...selector, ...correlation }] },
  { name: 'a constant label', table: labelled(1, 1, 1), stages: [{ ...selector, ...correlation }] },
];
