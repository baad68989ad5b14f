import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { frameOf } from '../../../tests/conformance/case.ts';
import { blobs, FAR_APART, TABLES } from '../../../tests/conformance/cluster-cases.ts';
import { denseOf, sparseOf } from '../../../tests/support/vectors.ts';
import { evaluate, parseEvaluation } from '../../evaluation/evaluate.ts';
import { readModelFile, writeModelFile } from '../../formats/model-file.ts';
import { numberColumn } from '../../frame/column.ts';
import { Frame } from '../../frame/frame.ts';
import { describeStages } from '../../pipeline/describe.ts';
import { updateOptions } from '../../pipeline/stage.ts';
import { transform } from '../../pipeline/transform.ts';
import { createPredictor } from '../../serving/predictor.ts';
import { train } from '../../training/train.ts';
import { updateModel } from '../../training/update.ts';

const TYPES = ['KMeans', 'BisectingKMeans', 'GaussianMixture'];

function frameFrom(rows, layout = denseOf, numbers = {}) {
  return Frame.of(rows.length, [
    { field: { name: 'features', type: 'vector' }, column: layout(rows) },
    ...Object.entries(numbers).map(([name, values]) => ({
      field: { name, type: 'double' },
      column: numberColumn(Float64Array.from(values)),
    })),
  ]);
}

function fit(stage, frame) {
  const trained = train({ pipeline: { stages: [stage] } }, { train: frame });
  return { ...trained, ...describeStages(trained.model)[0] };
}

const predictions = (model, frame) => [...transform(model, frame).numbers('prediction').values];
const squared = (a, b) => a.reduce((sum, value, j) => sum + (value - b[j]) ** 2, 0);
const total = (values) => values.reduce((sum, value) => sum + value, 0);

const value = fc.oneof(
  fc.constant(0),
  fc.integer({ min: -999, max: 999 }).map((n) => n / 7),
);
const someRows = fc.integer({ min: 1, max: 11 }).chain((size) =>
  fc.array(fc.array(value, { minLength: size, maxLength: size }), {
    minLength: 3,
    maxLength: 40,
    size: 'max',
  }),
);
const layouts = fc.constantFrom(denseOf, sparseOf);
const counts = fc.integer({ min: 2, max: 19 });
const QUICK = { numRuns: 60 };

describe('KMeans', () => {
  const modes = fc.constantFrom('k-means||', 'random');

  test('finds k centres, each row goes to its nearest, and the cost never rises', () => {
    const property = fc.property(someRows, layouts, counts, modes, (rows, layout, k, initMode) => {
      const frame = frameFrom(rows, layout);
      const { model, fitted, summary } = fit(
        { type: 'KMeans', k, initMode, tol: 0, maxIter: 99 },
        frame,
      );
      const centers = fitted.clusterCenters;
      expect(centers).toHaveLength(Math.min(k, new Set(rows.map(String)).size));
      const least = rows.map((row) => Math.min(...centers.map((center) => squared(row, center))));
      const labels = predictions(model, frame);
      for (const [i, c] of labels.entries())
        expect(squared(rows[i], centers[c])).toBeCloseTo(least[i], 7);
      expect(summary.trainingCost).toBeCloseTo(total(least), 6);
      const history = summary.objectiveHistory;
      expect(history.filter((cost, i) => cost > history[i - 1] + 1e-7)).toEqual([]);
      const single = createPredictor(model, ['prediction']).predictMany(
        rows.map((features) => ({ features })),
        'null',
      );
      expect(single.map(({ prediction }) => prediction)).toEqual(labels);
    });
    fc.assert(property, QUICK);
  });

  test.each([denseOf, sparseOf])('a timestamp beside small features costs no digits', (layout) => {
    const rows = [0, 1, 10, 11].map((at) => [1.7e12, at, 0]);
    const { summary, metrics } = fit({ type: 'KMeans' }, frameFrom(rows, layout));
    expect(summary).toMatchObject({ clusterSizes: [2, 2], trainingCost: 1 });
    expect(metrics.train.silhouette).toBeCloseTo(1 - (1 / 110.5 + 1 / 90.5) / 2, 12);
  });

  test.each(['k-means||', 'random'])('%s starts no centre at a row with no weight', (initMode) => {
    const frame = frameFrom([[1], [2], [1000], [2000]], denseOf, { w: [1, 1, 0, 0] });
    const { fitted } = fit({ type: 'KMeans', k: 3, initMode, weightCol: 'w' }, frame);
    expect(fitted.clusterCenters.flat().sort()).toEqual([1, 2]);
  });

  test('an update counts weights, and centres with none share as much as the batch has', () => {
    const { model } = fit(
      { type: 'KMeans', weightCol: 'w' },
      frameFrom([[0], [100]], denseOf, { w: [3, 3] }),
    );
    const batch = frameFrom([[8]], denseOf, { w: [1] });
    const lowest = (from) =>
      Math.min(
        ...updateModel(from, batch, updateOptions.parse({})).model.steps[0].fitted.clusterCenters,
      );
    expect(lowest(model)).toBeCloseTo(8 / 4, 12);
    const [step] = model.steps;
    const imported = {
      ...model,
      steps: [{ ...step, fitted: { ...step.fitted, clusterWeights: undefined } }],
    };
    expect(lowest(imported)).toBeCloseTo(8 / 1.5, 12);
  });

  test('a centre that died is put to use, and cosine centres keep length 1', () => {
    let { model } = fit(
      { type: 'KMeans', distanceMeasure: 'cosine' },
      frameFrom([
        [1, 0],
        [-1, 0],
      ]),
    );
    const batch = frameFrom([
      [3, 4],
      [30, 40],
      [4, 3],
      [8, 6],
    ]);
    for (let i = 0; i < 3; i++)
      ({ model } = updateModel(model, batch, updateOptions.parse({ decayFactor: 0 })));
    const centers = describeStages(model)[0].fitted.clusterCenters.toSorted((a, b) => a[0] - b[0]);
    expect(centers.flat()).toEqual([0.6, 0.8, 0.8, 0.6].map((at) => expect.closeTo(at, 12)));
  });
});

test('the silhouette is what visiting each pair of rows gives', () => {
  const property = fc.property(someRows, layouts, counts, (rows, layout, k) => {
    const prediction = rows.map((_, i) => (i * i + (i >> 1)) % k);
    fc.pre(new Set(prediction).size > 1);
    const each = rows.map((row, i) => {
      const meanFrom = (c) => {
        const others = rows.filter((_, j) => j !== i && prediction[j] === c);
        return total(others.map((other) => squared(row, other))) / others.length;
      };
      const own = meanFrom(prediction[i]);
      const next = Math.min(...prediction.filter((c) => c !== prediction[i]).map(meanFrom));
      return (next - own) / Math.max(own, next) || 0;
    });
    const scored = frameFrom(rows, layout, { prediction });
    const { silhouette } = evaluate(parseEvaluation({ type: 'ClusteringEvaluator' }), scored);
    expect(silhouette).toBeCloseTo(total(each) / rows.length, 9);
  });
  fc.assert(property, QUICK);
});

test('BisectingKMeans divides rows whose mean is 0', () => {
  const { fitted } = fit({ type: 'BisectingKMeans' }, frameFrom([[-9], [-7], [7], [9]]));
  expect(fitted.clusterCenters).toEqual([[-9], [-7], [7], [9]]);
});

describe('GaussianMixture', () => {
  test('any rows, however degenerate, get probabilities that sum to 1', () => {
    const property = fc.property(someRows, layouts, counts, (rows, layout, k) => {
      const frame = frameFrom(rows, layout);
      const { model, fitted, summary } = fit({ type: 'GaussianMixture', k, maxIter: 5 }, frame);
      const { values } = transform(readModelFile(writeModelFile(model)), frame).vectors(
        'probability',
      );
      expect(total(values)).toBeCloseTo(rows.length, 9);
      expect(total(fitted.weights)).toBeCloseTo(1, 9);
      expect(total(summary.clusterSizes)).toBe(rows.length);
    });
    fc.assert(property, QUICK);
  });

  test('parts rows whose densities are all below the floor, and keeps the floor otherwise', () => {
    const wide = [0, 9].map((at) => new Array(70).fill(at));
    const { fitted, summary } = fit(
      { type: 'GaussianMixture' },
      frameOf(blobs(wide, { rows: 600, seed: 1 })),
    );
    expect([fitted.densityFloor, summary.clusterSizes]).toEqual([0, [300, 300]]);
    const narrow = fit({ type: 'GaussianMixture' }, frameOf(TABLES.overlapping));
    expect(narrow.fitted.densityFloor).toBe(2 ** -52);
  });
});

describe.each(TYPES)('%s', (type) => {
  test('tuning over k finds the number of groups', () => {
    const tuning = { type: 'CrossValidator', grid: { [`${type}.k`]: [2, 3, 6] } };
    const rows = { train: frameOf(blobs(FAR_APART, { rows: 300, seed: 1 })) };
    const { model } = train({ pipeline: { stages: [{ type }] }, tuning }, rows);
    expect(model.steps[0].params.k).toBe(3);
  });

  test('equal rows make one cluster, which has no silhouette', () => {
    const { summary, metrics } = fit(
      { type },
      frameFrom([
        [0.1, 2],
        [0.1, 2],
        [0.1, 2],
      ]),
    );
    expect([summary.clusterSizes[0], metrics.train.silhouette]).toEqual([3, Number.NaN]);
  });

  test('names what is wrong with rows that it cannot take', () => {
    expect(() => fit({ type }, frameFrom([[1e200], [-1e200], [1]]))).toThrow(/overflow/);
    const wide = { kind: 'sparse', ...sparseOf([[1], [2]]), size: 2 ** 20 };
    expect(() =>
      fit(
        { type, k: 17 },
        frameFrom([[], []], () => wide),
      ),
    ).toThrow(/1048576/);
    const { model } = fit(
      { type },
      frameFrom([
        [1, 2],
        [3, 5],
        [9, 9],
      ]),
    );
    expect(() =>
      transform(
        model,
        frameFrom([
          [1, 2],
          [1, Number.NaN],
        ]),
      ),
    ).toThrow(/Row 2: .* NaN for feature "features_1"/);
  });
});

test.each([
  ['KMeans', () => ({ clusterCenters: new Float64Array(7) }), /whole centres/],
  ['KMeans', () => ({ clusterWeights: Float64Array.of(1, -1) }), /none negative/],
  [
    'KMeans',
    ({ clusterCenters }) => ({ clusterCenters: clusterCenters.with(0, Infinity) }),
    /finite/,
  ],
  ['BisectingKMeans', ({ parents }) => ({ parents: parents.with(1, 1) }), /after its parent/],
  ['BisectingKMeans', ({ centers }) => ({ centers: centers.slice(1) }), /needs a centre/],
  [
    'GaussianMixture',
    ({ gaussians }) => ({ gaussians: { ...gaussians, whiteners: gaussians.means } }),
    /square/,
  ],
])('an edited %s file is refused', (type, edit, message) => {
  const { model } = fit({ type }, frameOf(TABLES.separated));
  const steps = model.steps.map((step) => ({
    ...step,
    fitted: { ...step.fitted, ...edit(step.fitted) },
  }));
  expect(() => readModelFile(writeModelFile({ ...model, steps }))).toThrow(message);
});
