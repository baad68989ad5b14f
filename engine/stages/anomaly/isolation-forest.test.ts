import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draws } from '../../../tests/conformance/tables.ts';
import { denseOf, sparseOf } from '../../../tests/support/vectors.ts';
import { Frame } from '../../frame/frame.ts';
import { fitPipeline, withSummaries } from '../../pipeline/fit.ts';
import { parseSteps } from '../../pipeline/spec.ts';

function fit(params, column) {
  const frame = Frame.of(column.rowCount, [
    { field: { name: 'features', type: 'vector' }, column },
  ]);
  const result = fitPipeline(parseSteps([{ type: 'IsolationForest', ...params }]), frame);
  const [{ fitted, summary }] = withSummaries(result).steps;
  return { ...fitted, summary, scores: [...result.scored().numbers('anomalyScore').values] };
}

const value = fc.oneof(
  fc.constant(0),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
);
const someRows = fc.array(fc.array(value, { minLength: 4, maxLength: 4 }), {
  minLength: 1,
  maxLength: 50,
});

test('dense and sparse rows give one forest, in which each cut has rows on both sides', () => {
  const property = fc.property(someRows, fc.integer(), (rows, seed) => {
    const params = { numTrees: 5, maxSamples: 16, seed };
    const dense = fit(params, denseOf(rows));
    expect(fit(params, sparseOf(rows))).toEqual(dense);
    expect(Math.min(...dense.forest.rawCount)).toBeGreaterThan(0);
    expect(dense.forest.rawCount[0]).toBe(Math.min(16, rows.length));
    expect(dense.scores.every((score) => score > 0 && score < 1)).toBe(true);
  });
  fc.assert(property, { numRuns: 60 });
});

test('cuts fall evenly over the range', () => {
  // Of 0, 1 and 4, the first cut sets 0 apart a quarter of the time, and 4 otherwise.
  const { scores } = fit({ numTrees: 10_000 }, denseOf([[0], [1], [4]]));
  const typical = 2 * (Math.log(2) + 0.5772156649) - 4 / 3;
  const depths = scores.map((score) => -Math.log2(score) * typical);
  for (const [i, depth] of [1.75, 2, 1.25].entries())
    expect(Math.abs(depths[i] - depth)).toBeLessThan(0.015);
});

test.each([0, 0.01, 0.5])(
  'contamination %d flags that share of the training rows',
  (contamination) => {
    const draw = draws(1);
    const rows = Array.from({ length: 1000 }, () => [draw.normal(), draw.normal()]);
    const { summary } = fit({ contamination }, denseOf(rows));
    expect(summary.numAnomalies).toBe(1000 * contamination);
    expect(summary.scoreHistogram.counts.reduce((sum, count) => sum + count)).toBe(1000);
  },
);

test.each([1, 2, 77])('none of %d equal rows is an anomaly', (length) => {
  const { summary, scores } = fit({}, denseOf(Array.from({ length }, () => [3, 0])));
  expect([summary.numAnomalies, scores[0]]).toEqual([0, 0.5]);
});

test('a forest that would be huge is refused before it grows', () => {
  const rows = denseOf(Array.from({ length: 2000 }, (_, i) => [i]));
  expect(() => fit({ numTrees: 10_000, maxSamples: 1 }, rows)).toThrow(/Lower maxSamples/);
});
