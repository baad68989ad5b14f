import { describe, expect, test } from 'vitest';
import { frameOf } from '../../tests/conformance/case.ts';
import { sparse, table } from '../../tests/conformance/tables.ts';
import { anovaTest, chiSquaredTest, correlationTest } from './univariate-tests.ts';

const columns = { featuresCol: 'v', labelCol: 'y' };
const labels = [0, 0, 1, 1, 4, 4, 0, 4, 1];
const first = [1, 2, 2, 1, 0, 0, 2, 0, 1];
const second = [0, 0, 1, 3, 3, 1, 0, 3, 0];

function frameWith(vectorAt) {
  const rows = labels.map((label, i) => [vectorAt(i), label]);
  return frameOf(table({ v: 3, y: 'double' }, rows));
}

const near = (values) => values.map((value) => expect.closeTo(value, 11));

// From SciPy's chi2_contingency, f_oneway and linregress. The last feature is constant.
describe.each([
  [chiSquaredTest, [10, 6.5, 0], [0.04042768199451279, 0.16479038328481843, 1]],
  [anovaTest, [10.5, 3.363636363636363], [0.01097393689986284, 0.10477259475218662]],
  [correlationTest, [24.2, 6.006636038795301], [0.0017149095367445185, 0.04405271288270237]],
])('%o', (run, statistics, pValues) => {
  test.each([
    ['dense', (i) => [first[i], second[i], 0.1]],
    ['sparse', (i) => sparse([first[i], second[i], 0.1])],
    ['far from zero', (i) => [first[i] + 1e9, second[i] - 1e9, 0.1]],
  ])('equals SciPy on %s features', (_, vectorAt) => {
    const results = run(columns, frameWith(vectorAt));
    const padded = (values) => [...near(values), Number.NaN].slice(0, 3);
    expect([...results.statistics]).toEqual(padded(statistics));
    expect([...results.pValues]).toEqual(padded(pValues));
  });

  test('refuses NaN, and names its row and feature', () => {
    const frame = frameWith((i) => [1, i === 2 ? Number.NaN : 0, 1]);
    expect(() => run(columns, frame)).toThrow(/Row 3: .* "v_1"/);
  });
});

test.each([anovaTest, correlationTest])('%o finds a copy of the label certain', (run) => {
  const { pValues } = run(
    columns,
    frameWith((i) => [0.1, 0.7, -1e-3].map((scale) => scale * labels[i])),
  );
  expect(Math.max(...pValues)).toBeLessThan(1e-40);
});
