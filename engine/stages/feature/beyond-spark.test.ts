import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { frameOf } from '../../../tests/conformance/case.ts';
import { sparse, table } from '../../../tests/conformance/tables.ts';
import { frameToRows } from '../../frame/rows.ts';
import { fitPipeline } from '../../pipeline/fit.ts';
import { parseSteps } from '../../pipeline/spec.ts';
import { transform } from '../../pipeline/transform.ts';
import { createPredictor } from '../../serving/predictor.ts';

/* What recorded answers cannot show: serving, and input that Spark refuses or misreads. */

const fit = (rows, ...stages) => fitPipeline(parseSteps(stages), frameOf(rows)).model;
const output = (model, column, row) => createPredictor(model, [column]).predictOne(row)[column];

const people = table({ likes: 'string', 'age (y)': 'double', member: 'boolean', id: 'long' }, [
  ['tea', 60, true, 1],
  ['tea', 50, false, 2],
  ['tea', 70, true, 3],
  ['cola', 15, false, 4],
  ['cola', 20, true, 5],
]);
const formula = (text, params) => ({ type: 'RFormula', formula: text, ...params });

describe('RFormula', () => {
  test("a prediction asks for the terms alone, and answers in the label's words", () => {
    const predictor = createPredictor(
      fit(people, formula('likes ~ . - id'), { type: 'LogisticRegression' }),
    );
    expect(predictor.inputs.map(({ field }) => field.name)).toEqual(['age (y)', 'member']);
    expect(predictor.predictOne({ 'age (y)': 10, member: true }).predictedLabel).toBe('cola');
  });

  test('a boolean label keeps its words too', () => {
    const model = fit(people, formula('member ~ id'), { type: 'LogisticRegression' });
    const { probabilities } = createPredictor(model).predictOne({ id: 1 });
    expect(Object.keys(probabilities)).toEqual(['false', 'true']);
  });

  test.each([
    ['tea', '__unknown'],
    ['1', '__unknown'],
    ['__unknown', '__unknown_'],
  ])('the only label, %s, is not confused with the spare class', (word, spare) => {
    const rows = table({ y: 'string', x: 'double' }, [
      [word, 1],
      [word, 2],
    ]);
    const model = fit(rows, formula('y ~ x'), { type: 'LogisticRegression' });
    expect(createPredictor(model).predictOne({ x: 1 }).probabilities).toEqual({
      [word]: 1,
      [spare]: 0,
    });
  });

  test('whole columns give the bits that single rows do', () => {
    const number = fc.constantFrom(0, -0, 1, -2.5, 1e200, 0.1);
    const row = fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.constantFrom('u', 'v'), number, number);
    const right = fc.constantFrom('.', 's*t*x', 'x:y:s - 1', '.^3', '0 + t + s:x');
    fc.assert(
      fc.property(fc.array(row, { minLength: 1 }), right, (values, terms) => {
        const rows = table({ s: 'string', t: 'string', x: 'double', y: 'double' }, values);
        const model = fit(rows, formula(`~ ${terms}`, { handleInvalid: 'keep' }));
        expect(frameToRows(transform(model, frameOf(rows)).select(['features']))).toEqual(
          createPredictor(model).predictMany(rows.rows),
        );
      }),
    );
  });

  test('a boolean counts as 0 or 1 in a product', () => {
    const model = fit(people, formula('~ member*`age (y)`'));
    expect(output(model, 'features', { member: true, 'age (y)': 3 })).toEqual([1, 3, 3]);
    expect(output(model, 'features', { member: false, 'age (y)': 3 })).toEqual([0, 3, 0]);
  });

  test('a null in a product follows handleInvalid', () => {
    const score = (handleInvalid) =>
      createPredictor(fit(people, formula('~ likes:id', { handleInvalid }))).predictMany([
        { likes: 'tea', id: null },
      ]);
    expect(() => score('error')).toThrow(/"id" is null/);
    expect(score('skip')).toEqual([null]);
    expect(score('keep')).toEqual([{ features: [null, null, null] }]);
  });

  test.each([
    [formula('likes ~ . - Id'), /no column "Id". Did you mean "id"/],
    [formula('like ~ id'), /no column "like"/],
    [formula('likes ~ id - id'), /leaves no column/],
    [formula('likes ~ member', { labelCol: 'id' }), /"id" already exists/],
  ])('a slip that would train on the wrong columns is refused: %j', (stage, reason) => {
    expect(() => fit(people, stage)).toThrow(reason);
  });
});

test("a type written with Spark's package is pointed to its short name", () => {
  const stage = { type: 'org.apache.spark.ml.feature.RFormula', formula: 'likes ~ id' };
  expect(() => fit(people, stage)).toThrow('Did you mean "RFormula"?');
});

test("IndexToString finds a prediction's labels by itself", () => {
  const words = { type: 'IndexToString', inputCol: 'prediction', outputCol: 'drink' };
  const model = fit(people, formula('likes ~ `age (y)`'), { type: 'LogisticRegression' }, words);
  expect(output(model, 'drink', { 'age (y)': 80 })).toBe('tea');
  expect(() => fit(people, { ...words, inputCol: 'id' })).toThrow(/needs a list of labels/);
});

test('a zero means the same whether a vector stores it or not', () => {
  const rows = table({ v: 2 }, [[[0, 3]], [[5, 4]], [[6, 4]]]);
  const model = fit(
    rows,
    { type: 'VectorIndexer', inputCol: 'v', outputCol: 'indexed', handleInvalid: 'keep' },
    { type: 'Interaction', inputCols: ['indexed'], outputCol: 'coded' },
  );
  for (const layout of [sparse, (values) => values]) {
    expect(output(model, 'indexed', { v: layout([5, 0]) })).toEqual([1, 2]);
    expect(output(model, 'coded', { v: layout([0, 4]) })).toEqual([1, 0, 0, 1]);
  }
});

test('a tree takes the extra index that a VectorIndexer keeps', () => {
  const rows = table({ v: 1, label: 'double' }, [
    [[3], 10],
    [[5], 20],
    [[7], 20],
  ]);
  const model = fit(
    rows,
    { type: 'VectorIndexer', inputCol: 'v', outputCol: 'features', handleInvalid: 'keep' },
    { type: 'DecisionTreeRegressor' },
  );
  const unseen = table({ v: 1 }, [[[4]]]);
  // The split lists its smaller side, the value 3, so any other category goes the other way.
  expect(output(model, 'prediction', unseen.rows[0])).toBe(20);
  expect([...transform(model, frameOf(unseen)).numbers('prediction').values]).toEqual([20]);
});

test('vectors too wide to name are refused', () => {
  const ids = table({ a: 'long', b: 'long', huge: 'long' }, [[3000, 3000, 1e9]]);
  const encoder = { type: 'OneHotEncoder', inputCols: ['a', 'b'], outputCols: ['x', 'y'] };
  const product = { type: 'Interaction', inputCols: ['x', 'y'], outputCol: 'z' };
  expect(() => fit(ids, encoder, product)).toThrow(/"x:y" goes past the limit/);
  expect(() => fit(ids, { ...encoder, inputCols: ['a', 'huge'] })).toThrow(/StringIndexer/);
});
