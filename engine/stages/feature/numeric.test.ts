import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { frameOf } from '../../../tests/conformance/case.ts';
import { assembling, columnRows, sparseRows } from '../../../tests/conformance/feature-tables.ts';
import { sparse, table } from '../../../tests/conformance/tables.ts';
import { readModelFile, writeModelFile } from '../../formats/model-file.ts';
import { featureNames } from '../../frame/field.ts';
import { fitPipeline } from '../../pipeline/fit.ts';
import { planSteps } from '../../pipeline/model.ts';
import { parseSteps } from '../../pipeline/spec.ts';
import { transform } from '../../pipeline/transform.ts';
import { createPredictor } from '../../serving/predictor.ts';
import { InputError } from '../../validation/errors.ts';

/* What Spark's recorded answers cannot show of the numeric feature stages. */

const fit = (rows, ...stages) => fitPipeline(parseSteps(stages), frameOf(rows)).model;
const output = (model, row) => createPredictor(model, ['out']).predictOne(row).out;
const mapping = (type, params) => ({ type, inputCol: 'v', outputCol: 'out', ...params });
const selecting = (type, params) => ({ type, featuresCol: 'v', outputCol: 'out', ...params });
const vectors = (rows) =>
  table(
    { v: rows[0].length },
    rows.map((row) => [row]),
  );
const dot = (a, b) => a.reduce((sum, value, j) => sum + value * b[j], 0);

const row = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: -50, max: 50 })), {
  minLength: 4,
  maxLength: 4,
});
const rows = fc.array(row, { minLength: 3, maxLength: 20 });

describe.each([
  mapping('MaxAbsScaler'),
  mapping('RobustScaler'),
  mapping('Normalizer', { p: 3 }),
  mapping('Binarizer', { threshold: 2 }),
  mapping('PolynomialExpansion', { degree: 3 }),
  mapping('ElementwiseProduct', { scalingVec: [1, 2, 0, 4] }),
  mapping('VectorSlicer', { indices: [3, 0, 1] }),
  selecting('VarianceThresholdSelector', { varianceThreshold: 0.123 }),
])('$type', (stage) => {
  test('gives sparse rows what it gives dense ones', () => {
    fc.assert(
      fc.property(rows, (values) => {
        const dense = fit(vectors(values), stage);
        const thin = fit(
          table(
            { v: 4 },
            values.map((v) => [sparse(v)]),
          ),
          stage,
        );
        const [v] = values;
        const text = JSON.stringify;
        expect(text(output(thin, { v: sparse(v) }))).toBe(text(output(dense, { v })));
      }),
      { numRuns: 30 },
    );
  });

  test('keeps a sparse column sparse', () => {
    expect(transform(fit(sparseRows, stage), frameOf(sparseRows)).vectors('out').kind).toBe(
      'sparse',
    );
  });
});

test('each product of an expansion is the one that its name spells', () => {
  const primes = { a: 2, b: 3, c: 5, d: 7 };
  const columns = table({ a: 'long', b: 'long', c: 'long', d: 'long' }, [Object.values(primes)]);
  const assembler = { type: 'VectorAssembler', inputCols: Object.keys(primes), outputCol: 'v' };
  const model = fit(columns, assembler, mapping('PolynomialExpansion', { degree: 4 }));
  const spelt = featureNames(model.fields.get('out')).map((name) =>
    name.split('*').reduce((product, factor) => {
      const [base, power = 1] = factor.split('^');
      return product * primes[base] ** Number(power);
    }, 1),
  );
  expect(output(model, primes)).toEqual(spelt);
  expect(new Set(spelt).size).toBe(69);
});

test('a product with a factor of 0 is 0, whichever side a NaN is on', () => {
  const model = fit(vectors([[1, 1]]), mapping('PolynomialExpansion'));
  expect(output(model, { v: [0, 'NaN'] })).toEqual([0, 0, null, 0, null]);
  expect(output(model, { v: ['NaN', 0] })).toEqual([null, null, 0, 0, 0]);
});

test('a norm with a large p tends to the largest magnitude, and does not overflow', () => {
  const model = fit(vectors([[1, 1]]), mapping('Normalizer', { p: 5000 }));
  expect(output(model, { v: [-8, 2] })).toEqual([-1, 0.25]);
});

test('a value lies within the bounds of its bucket', () => {
  const splits = fc.uniqueArray(fc.integer({ min: -20, max: 20 }), { minLength: 1 });
  fc.assert(
    fc.property(splits, fc.integer({ min: -21, max: 21 }), (inner, v) => {
      const bounds = ['-Infinity', ...inner.toSorted((a, b) => a - b), 'Infinity'];
      const model = fit(table({ v: 'long' }, [[0]]), mapping('Bucketizer', { splits: bounds }));
      expect(output(model, { v })).toBe(inner.filter((split) => split <= v).length);
    }),
  );
});

describe('PCA', () => {
  test('gives uncorrelated components, each with the share of variance that it claims', () => {
    fc.assert(
      fc.property(rows, (drawn) => {
        const values = [...drawn, [1, 2, 3, 99]];
        const model = fit(vectors(values), mapping('PCA', { k: 4 }));
        const centred = (table) =>
          table[0].map((_, j) => {
            const mean = table.reduce((sum, row) => sum + row[j], 0) / table.length;
            return table.map((row) => row[j] - mean);
          });
        const total = centred(values).reduce((sum, column) => sum + dot(column, column), 0);
        const components = centred(values.map((v) => output(model, { v })));
        const { explainedVariance } = model.steps[0].fitted;
        for (const [i, a] of components.entries()) {
          for (const [j, b] of components.entries()) {
            expect(dot(a, b) / total).toBeCloseTo(i === j ? explainedVariance[i] : 0, 12);
          }
        }
      }),
      { numRuns: 30 },
    );
  });

  test('reads a smaller k off a larger one, bit for bit', () => {
    const [[few], [all]] = [2, 4].map((k) => fit(sparseRows, mapping('PCA', { k })).steps);
    expect(all.stage.growth.shorten(few.params, all.fitted)).toEqual(few.fitted);
  });

  test('refuses NaN, and values whose variance overflows', () => {
    expect(() => fit(vectors([[1], [Number.NaN]]), mapping('PCA', { k: 1 }))).toThrow('has NaN');
    expect(() => fit(vectors([[1e200], [-1e200]]), mapping('PCA', { k: 1 }))).toThrow('overflows');
  });
});

test('a prediction never asks for the label that a selector or an encoder learnt from', () => {
  const encoder = { type: 'TargetEncoder', inputCol: 'x', outputCol: 'out' };
  const inputsOf = (...stages) =>
    createPredictor(fit(columnRows, ...stages)).inputs.map(({ field }) => field.name);
  expect(inputsOf(encoder)).toEqual(['x']);
  expect(inputsOf(...assembling, selecting('ChiSqSelector'))).toEqual(['x', 'colour', 'y', 'flag']);
});

test('a tree splits on an encoded mean as on any quantity', () => {
  const labelled = table({ v: 'long', label: 'double' }, [
    [0, 0.1],
    [1, 0.4],
    [2, 0.7],
  ]);
  const model = fit(
    labelled,
    mapping('TargetEncoder', { targetType: 'continuous' }),
    { type: 'VectorAssembler', inputCols: ['out'], outputCol: 'features' },
    { type: 'DecisionTreeRegressor' },
  );
  expect(createPredictor(model).predictOne({ v: 1 }).prediction).toBeCloseTo(0.4, 12);
});

test('Binarizer takes whole numbers', () => {
  const model = fit(table({ v: 'long' }, [[0]]), mapping('Binarizer', { threshold: 1 }));
  expect([1, 2].map((v) => output(model, { v }))).toEqual([0, 1]);
});

test("TargetEncoder does not take a served value for one of Spark's two markers", () => {
  const labelled = table({ v: 'double', label: 'double' }, [
    [0, 1],
    [null, 0],
  ]);
  const model = fit(labelled, mapping('TargetEncoder'));
  expect(output(model, { v: null })).toBe(0);
  for (const v of [-1, 2 ** 31 - 1]) expect(() => output(model, { v })).toThrow('never saw');
});

test.each([
  [mapping('PolynomialExpansion', { degree: 3 }), 'on 5000 features goes past the limit'],
  [mapping('PCA', { k: 2 }), 'PCA takes up to 4096'],
  [{ type: 'FeatureHasher', inputCols: ['x'], outputCol: 'out', numFeatures: 2 ** 30 }, 'at most'],
  [
    { type: 'FeatureHasher', inputCols: ['x'], outputCol: 'out', categoricalCols: ['y'] },
    'not among',
  ],
  [mapping('QuantileDiscretizer', { inputCol: 'x', numBuckets: 1e9 }), 'at most'],
])('%j is refused before a row is read', (stage, message) => {
  const { fields } = table({ v: 5000, x: 'double' }, []);
  expect(() => planSteps(parseSteps([stage]), fields)).toThrow(message);
});

test('an expansion too large for a column is refused before it is made', () => {
  const wide = vectors([new Array(1400).fill(1)]);
  const many = frameOf(wide).take(new Int32Array(3000));
  const model = fit(wide, mapping('PolynomialExpansion'));
  expect(() => transform(model, many)).toThrow(
    '3000 dense vectors of 982100 values would take 24 GB',
  );
});

const tally = (categories, counts) => ({
  categories: Int32Array.from(categories),
  counts: Float64Array.from(counts),
  stats: Float64Array.from(counts),
});

test.each([
  [mapping('MaxAbsScaler'), { maxAbs: new Float64Array(3) }],
  [mapping('RobustScaler'), { range: new Float64Array(3) }],
  [mapping('PCA', { k: 2 }), { pc: new Float64Array(6) }],
  [mapping('PCA', { k: 2 }), { explainedVariance: new Float64Array(1) }],
  [selecting('ChiSqSelector'), { selectedFeatures: Int32Array.of(0, 4) }],
  [selecting('ChiSqSelector'), { selectedFeatures: Int32Array.of(-1, 2) }],
  [selecting('ChiSqSelector'), { selectedFeatures: Int32Array.of(2, 2) }],
  [mapping('QuantileDiscretizer', { inputCol: 'x' }), { splitsArray: [] }],
  [mapping('QuantileDiscretizer', { inputCol: 'x' }), { splitsArray: [Float64Array.of(0, 2, 1)] }],
  [mapping('TargetEncoder', { inputCol: 'x' }), { tallies: [tally([0, 1], [1, 1])] }],
  [mapping('TargetEncoder', { inputCol: 'x' }), { tallies: [tally([0, 2 ** 31 - 1], [1])] }],
])('a file of $type with fitted data that does not fit is refused', (stage, edit) => {
  const model = fit(columnRows, ...assembling, stage);
  const last = model.steps.at(-1);
  const steps = model.steps.with(-1, { ...last, fitted: { ...last.fitted, ...edit } });
  expect(() => readModelFile(writeModelFile({ ...model, steps }))).toThrow(InputError);
});
