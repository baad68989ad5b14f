import { describe, expect, test } from 'vitest';
import { frameOf, type Table } from '../../../tests/conformance/case.ts';
import { table } from '../../../tests/conformance/tables.ts';
import type { StageSpec } from '../../pipeline/spec.ts';
import { warningsOf } from '../../pipeline/summary.ts';
import { train } from '../../training/train.ts';

const rowsOf = (type: 'double' | 'string', ...labels: unknown[]): Table =>
  table(
    { kind: type, x: 'double', w: 'double' },
    labels.map((label, row) => [label, row, Math.min(row, 1)]),
  );

function warnings(rows: Table, stage: StageSpec): string[] {
  const stages = [{ type: 'RFormula', formula: 'kind ~ x' }, stage];
  return warningsOf(train({ pipeline: { stages } }, { train: frameOf(rows) }).model.steps);
}

describe("a formula's bad label is reported under the user's name for it", () => {
  test.each([
    ['LinearRegression', rowsOf('double', 1, null), /Row 2: Column "kind" is null/],
    ['LinearRegression', rowsOf('double', 1e200, -1e200), /Column "kind" has a variance/],
    ['GBTRegressor', rowsOf('double', 1, Number.NaN), /Row 2: Column "kind" is NaN/],
    ['LogisticRegression', rowsOf('double', 1, 0.5), /"kind" is 0.5\. .*forceIndexLabel/],
    ['GBTClassifier', rowsOf('string', 'a', 'b', 'c'), /"kind" is "c", class 2\. .* has 3 classes/],
  ])('%s, case %#', (type, rows, message) => {
    expect(() => warnings(rows, { type })).toThrow(message);
  });
});

describe.each([
  { type: 'DecisionTreeClassifier' },
  { type: 'GBTClassifier', maxIter: 2 },
  { type: 'LogisticRegression' },
  { type: 'LinearSVC' },
  { type: 'NaiveBayes' },
  { type: 'OneVsRest', classifier: { type: 'LinearSVC' } },
  { type: 'RandomForestClassifier' },
])('$type', (stage) => {
  test('warns of a single class, by its name', () => {
    expect(warnings(rowsOf('string', 'cat', 'cat', 'cat'), stage)).toEqual([
      expect.stringContaining(`${stage.type}: Column "kind" is "cat" in every training row,`),
    ]);
  });

  test('counts only the rows that have weight', () => {
    const rows = rowsOf('double', 0, 1, 1);
    expect(warnings(rows, stage)).toEqual([]);
    expect(warnings(rows, { ...stage, weightCol: 'w' })).toEqual([
      expect.stringContaining('is "1" in every training row with any weight'),
    ]);
  });
});
