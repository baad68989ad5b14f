import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { frameOf } from '../../tests/conformance/case.ts';
import { generated } from '../../tests/conformance/tables.ts';
import { logisticRegression } from '../stages/classification/logistic-regression.ts';
import { imputer } from '../stages/feature/imputer.ts';
import { checkRecipe } from '../training/recipe.ts';
import { searchFor, train } from '../training/train.ts';
import { pointerTo } from '../validation/errors.ts';
import { batchesOf, scoreBatch } from './search.ts';

const frame = frameOf(
  generated(
    { x: 'double', town: 'string', label: 'long', fold: 'long', unread: 'date' },
    { rows: 60, seed: 1 },
    (draw, row) => {
      const x = draw.normal();
      const town = row === 10 ? 'Oslo' : draw.pick(['Rome', 'Lima']);
      return [row % 7 === 0 ? null : x, town, Number(x + draw.normal() > 0), row % 3];
    },
  ),
);

const stages = [
  { type: 'Imputer', inputCol: 'x', outputCol: 'filled' },
  { id: 'r.f', type: 'RFormula', formula: 'label ~ filled' },
  { id: 'lr', type: 'LogisticRegression' },
];
const recipe = (grid, tuner = {}) => ({
  pipeline: { stages },
  tuning: { type: 'CrossValidator', foldCol: 'fold', grid, ...tuner },
});
const tune = (...args) => train(recipe(...args), { train: frame });

function refusal(work) {
  try {
    work();
  } catch (error) {
    return { pointer: pointerTo(error.faults[0].path), message: error.message };
  }
  throw new Error('It was accepted');
}

afterEach(() => vi.restoreAllMocks());

test('results follow the order of the keys, the last varying fastest', () => {
  const { tuning, model } = tune({ 'lr.regParam': [9, 0], 'Imputer.strategy': ['mode', 'mean'] });
  expect(tuning.results.map(({ params }) => Object.values(params))).toEqual([
    [9, 'mode'],
    [9, 'mean'],
    [0, 'mode'],
    [0, 'mean'],
  ]);
  expect(tuning.best).toEqual({ ...tuning.results[tuning.best.index], index: tuning.best.index });
  expect(model.steps[0].params.strategy).toBe(tuning.best.params['Imputer.strategy']);
});

test('the first of equal trials wins', () => {
  const { tuning } = tune({ 'lr.aggregationDepth': [4, 2, 3] });
  expect(tuning.best.index).toBe(0);
});

test("each estimator is fitted once for each distinct prefix, on its fold's training rows", () => {
  const imputed = vi.spyOn(imputer, 'fit');
  const regressed = vi.spyOn(logisticRegression, 'fit');
  // The slowest key belongs to the last stage, so trials that share a fit are not neighbours.
  tune({ 'lr.regParam': [0, 0.1, 1], 'Imputer.strategy': ['mean', 'median'] });
  const foldsSeen = imputed.mock.calls.map(([, rows]) =>
    [...new Set(rows.numbers('fold').values)].sort().join(''),
  );
  expect(foldsSeen).toEqual(['12', '12', '02', '02', '01', '01', '012']);
  expect(regressed).toHaveBeenCalledTimes(3 * 6 + 1);
});

test('trials that agree on a stage hold one plan of it between them', () => {
  const { tuning } = checkRecipe(
    recipe({ 'lr.maxIter': [1, 2], 'r.f.handleInvalid': ['skip', 'keep'] }),
    frame.fields,
  );
  const plansOf = (i) => new Set(tuning.trials.map(({ pipeline }) => pipeline.steps[i].plan)).size;
  expect([0, 1, 2].map(plansOf)).toEqual([1, 2, 4]);
});

test('progress names each fold, and never goes back', () => {
  const progress = vi.fn();
  train(recipe({ 'lr.regParam': [0, 1] }), { train: frame }, { progress });
  const fractions = progress.mock.calls.map(([fraction]) => fraction);
  const messages = new Set(progress.mock.calls.map(([, message]) => message));
  expect([...messages].slice(0, 3)).toEqual(['fold 1 of 3', 'fold 2 of 3', 'fold 3 of 3']);
  for (const [i, fraction] of fractions.entries()) {
    expect(fraction).toBeGreaterThanOrEqual((fractions[i - 1] ?? 0) - 1e-12);
  }
});

test.each([
  ['GBTClassifier', { 'last.maxIter': [2, 5], 'last.maxBins': [3, 16], 'last.maxDepth': [1, 3] }],
  ['RandomForestRegressor', { 'last.numTrees': [1, 4, 2], 'last.maxBins': [3, 16] }],
])('sharing work changes no metric of a %s', (type, grid) => {
  const pipeline = { stages: [...stages.slice(0, 2), { id: 'last', type }] };
  const resultsOf = (values) =>
    train({ ...recipe(values), pipeline }, { train: frame }).tuning.results;
  const together = resultsOf(grid);
  const apart = together.flatMap(({ params }) =>
    resultsOf(Object.fromEntries(Object.entries(params).map(([key, value]) => [key, [value]]))),
  );
  expect(together).toEqual(apart);
  expect(new Set(together.map(({ metric }) => metric)).size).toBeGreaterThan(4);
});

const WITH_A_RARE_TOWN = { 'r.f.formula': ['label ~ filled + town', 'label ~ filled'] };

test('however a search is cut into batches and ordered, the result is the same', () => {
  const request = recipe({ ...WITH_A_RARE_TOWN, 'lr.maxIter': [2, 5], 'lr.regParam': [0, 1] });
  const expected = train(request, { train: frame }).tuning;
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), (wanted) => {
      const batches = batchesOf(searchFor(request, frame), wanted);
      expect(batches.length).toBeGreaterThanOrEqual(Math.min(wanted, 12));
      const scores = batches
        .reverse()
        .flatMap((batch) => scoreBatch(searchFor(request, frame), batch));
      const sent = JSON.parse(JSON.stringify(scores));
      expect(train(request, { train: frame }, undefined, sent).tuning).toEqual(expected);
    }),
    { numRuns: 8 },
  );
});

describe('a failing trial', () => {
  test('is reported, and the others go on', () => {
    const [failed, fine] = tune(WITH_A_RARE_TOWN).tuning.results;
    expect(failed).toMatchObject({ metric: null, std: null });
    expect(failed.error).toMatch(/^Fold 2 of 3: On the rows held out: r\.f: Row 11: .*"Oslo"/);
    expect(fine.metric).toBeGreaterThan(0.5);
  });

  test('fails the training if it is the only kind, and points to handleInvalid', () => {
    const grid = { 'r.f.formula': ['label ~ town'], 'lr.regParam': [0, 1] };
    expect(refusal(() => tune(grid))).toEqual({
      pointer: '/pipeline/stages/1/handleInvalid',
      message: expect.stringMatching(/Every trial failed.*"town" is "Oslo".*handleInvalid/),
    });
    expect(tune({ ...grid, 'r.f.handleInvalid': ['keep'] }).tuning.best.metric).toBeTypeOf(
      'number',
    );
  });

  test('may be a clash of two values that each work with others', () => {
    const grid = { 'r.f.featuresCol': ['a', 'b'], 'lr.featuresCol': ['a', 'b'] };
    const errors = tune(grid).tuning.results.map(({ error }) => error);
    expect(errors).toEqual([
      undefined,
      expect.stringContaining('no column "b"'),
      expect.stringContaining('no column "a"'),
      undefined,
    ]);
  });

  test('is one whose metric is not a number', () => {
    const evaluator = { type: 'RegressionEvaluator', metricName: 'r2', labelCol: 'fold' };
    const { pointer } = refusal(() => train({ ...recipe({}), evaluator }, { train: frame }));
    expect(pointer).toBe('/evaluator/metricName');
  });
});

test.each([
  [{ maxIter: [1] }, {}, '/tuning/grid/maxIter', /as in "lr.maxIter"/],
  [{ 'rl.maxIter': [1] }, {}, '/tuning/grid/rl.maxIter', /No stage has the id "rl"/],
  [{ 'lr.maxIters': [1] }, {}, '/tuning/grid/lr.maxIters', /Did you mean "maxIter"/],
  [{ 'lr.type': ['Imputer'] }, {}, '/tuning/grid/lr.type', /has no param "type"/],
  [{ 'lr.regParam': [0, -1] }, {}, '/tuning/grid/lr.regParam/1', /With lr.regParam = -1/],
  [{ 'lr.thresholds': [[1, 'a']] }, {}, '/tuning/grid/lr.thresholds/0/1', /Expected a number/],
  [{ 'r.f.formula': ['label ~ x', 'label ~ y'] }, {}, '/tuning/grid/r.f.formula/1', /no column/],
  [{ 'lr.rawPredictionCol': ['a', 'b'] }, {}, '/evaluator/rawPredictionCol', /With lr.raw/],
  [
    { 'lr.tol': Array(400).fill(1), 'lr.maxIter': Array(400).fill(1) },
    {},
    '/tuning/grid',
    /160,000/,
  ],
  [{}, { type: 'CrossValidation' }, '/tuning/type', /Did you mean "CrossValidator"/],
  [{}, { numFold: 3 }, '/tuning/numFold', /Did you mean "numFolds"/],
  [{}, { foldCol: 'town' }, '/tuning/foldCol', /of type string/],
  [{}, { collectSubModels: true }, '/tuning/collectSubModels', /Only the best model is kept/],
])('wrong request %# is refused before a row is read', (grid, tuner, pointer, message) => {
  expect(refusal(() => checkRecipe(recipe(grid, tuner), frame.fields))).toEqual({
    pointer,
    message: expect.stringMatching(message),
  });
});

test.each([
  [{ numFolds: 2 }, '/tuning/foldCol', /Row 3: Column "fold" is 2/],
  [{ numFolds: 4 }, '/tuning/numFolds', /No row has 3/],
  [{ numFolds: 100, foldCol: '' }, '/tuning/numFolds', /draws none of the 60 rows/],
])('folds that do not suit the rows are refused: %j', (tuner, pointer, message) => {
  expect(refusal(() => tune({}, tuner))).toEqual({
    pointer,
    message: expect.stringMatching(message),
  });
});

test('a validation share that draws no row is refused', () => {
  const tuning = { type: 'TrainValidationSplit', trainRatio: 0.999999 };
  const { message } = refusal(() => train({ pipeline: { stages }, tuning }, { train: frame }));
  expect(message).toMatch(/none of the 60 rows to validate on/);
});

test('the inputs are those of every trial and of the tuner', () => {
  const grid = { 'r.f.formula': ['label ~ filled', 'label ~ town'] };
  const { inputs } = checkRecipe(recipe(grid), frame.fields);
  expect(inputs.map(({ name }) => name)).toEqual(['x', 'town', 'label', 'fold']);
});
