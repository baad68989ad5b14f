import { describe, expect, test } from 'vitest';
import { parseEvaluation } from '../../evaluation/evaluate.ts';
import { inputsToEvaluate } from '../../evaluation/inputs.ts';
import { readModelFile, writeModelFile } from '../../formats/model-file.ts';
import { frameFromRows, frameToRows } from '../../frame/rows.ts';
import { transform } from '../../pipeline/transform.ts';
import { createBatchScorer } from '../../serving/batch-scorer.ts';
import { createPredictor } from '../../serving/predictor.ts';
import { train } from '../../training/train.ts';
import { updateModel } from '../../training/update.ts';

const fields = [
  { name: 'size', type: 'long' },
  { name: 'city', type: 'string' },
  { name: 'sold', type: 'boolean' },
  { name: 'price', type: 'double' },
];
/** ln(price) = 1 + size / 2, except in the rows that the WHERE below leaves out. */
const rows = [
  ...[1, 2, 3, 4, 5, 6].map((size) => ({
    size,
    city: 'Oslo',
    sold: size > 3,
    price: Math.exp(1 + size / 2),
  })),
  { size: 2, city: 'Oslo', sold: false, price: 0 },
  { size: 3, city: 'test', sold: false, price: 1e6 },
  { size: 99, city: 'Oslo', sold: true, price: 5 },
];
const frame = frameFromRows(fields, rows);
const sql = (statement) => ({ type: 'SQLTransformer', statement });
const assemble = { type: 'VectorAssembler', inputCols: ['size'], outputCol: 'features' };
const names = (columns) => columns.map(({ name }) => name);

/** As it is served: from its file, which knows only the columns that it reads. */
function trained(stages, evaluator) {
  const result = train({ pipeline: { stages }, evaluator }, { train: frame });
  return { ...result, model: readModelFile(writeModelFile(result.model)) };
}

describe('a regression of a computed label', () => {
  const evaluator = { type: 'RegressionEvaluator', labelCol: 'price' };
  const { model, metrics } = trained(
    [
      sql(
        "SELECT size / 2 AS size, log(price) AS label FROM __THIS__ WHERE price > 0 AND size < 50 AND city != 'test'",
      ),
      assemble,
      { type: 'LinearRegression' },
      sql('SELECT exp(prediction) AS prediction FROM __THIS__'),
    ],
    evaluator,
  );
  const predictor = createPredictor(model);

  test('learns from the rows that meet the whole WHERE, and is measured on a dropped column', () => {
    expect(metrics.train.rmse).toBeCloseTo(0, 9);
    expect(predictor.predictOne({ size: 8 }).prediction).toBeCloseTo(Math.exp(5), 9);
  });

  test('asks for neither the label nor a column that only the WHERE reads', () => {
    expect(predictor.inputs.map(({ field }) => field)).toEqual([fields[0]]);
    expect(predictor.predictOne({ size: 0, price: -1, city: 'test' }).prediction).toBeCloseTo(
      Math.E,
      9,
    );
  });

  test('skips a row by the conditions that its inputs decide', () => {
    expect(predictor.predictMany([{ size: 50 }, { size: null }])).toEqual([null, null]);
    expect(() => predictor.predictOne({ size: 50 })).toThrow('SQLTransformer_1 skipped the row');
    const labels = createPredictor(model, ['label']).predictMany([{ price: 1 }, { price: 0 }]);
    expect(labels).toEqual([{ label: 0 }, null]);
  });

  test('scores a table as it scores rows, and gives a redefined input when asked', () => {
    const columns = ['size', 'prediction'];
    const scored = createBatchScorer(model, fields, { columns, onError: 'fail' }).score(frame);
    expect(frameToRows(scored)).toEqual(
      createPredictor(model, columns).predictMany(rows).filter(Boolean),
    );
    expect([...scored.numbers('size').values]).toEqual([0.5, 1, 1.5, 2, 2.5, 3, 1, 1.5]);
  });

  test('checks the whole WHERE to evaluate and to learn online', () => {
    const inputs = names(inputsToEvaluate(model, parseEvaluation(evaluator), fields));
    expect(inputs).toEqual(['size', 'city', 'price']);
    expect(transform(model, frame.select(inputs)).rowCount).toBe(6);
    expect(updateModel(model, frame, { stepSize: 0.01 }).learnt.rowCount).toBe(6);
  });
});

test('a formula sees the selected columns, in their order', () => {
  const { model } = trained([
    sql('SELECT price, size * 2 AS twice, size FROM __THIS__'),
    { type: 'RFormula', formula: 'price ~ .' },
  ]);
  expect(createPredictor(model, ['features']).predictOne({ size: 4 })).toEqual({
    features: [8, 4],
  });
});

test('a later stage cannot read a dropped column', () => {
  expect(() => trained([sql('SELECT price FROM __THIS__'), assemble])).toThrow(
    'There is no column "size"',
  );
});

test('a column that cannot be redefined does not pass for its new definition', () => {
  const { model } = trained([sql('SELECT size * price AS size FROM __THIS__')]);
  expect(transform(model, frame.select(['size'])).has('size')).toBe(false);
});

test('a label computed from a boolean does not borrow its words', () => {
  const { model } = trained([
    sql('SELECT *, int(NOT sold) AS label FROM __THIS__'),
    assemble,
    { type: 'DecisionTreeClassifier' },
  ]);
  expect(createPredictor(model).predictOne({ size: 6 })).toMatchObject({
    prediction: 0,
    predictedLabel: '0',
  });
});

test('a redefined prediction is not read as a class', () => {
  const { model } = trained([
    sql('SELECT *, int(sold) AS label FROM __THIS__'),
    assemble,
    { type: 'DecisionTreeClassifier' },
    sql("SELECT if(prediction = 1, 'sell', 'hold') AS prediction FROM __THIS__"),
  ]);
  expect(createPredictor(model).predictOne({ size: 6 })).toEqual({
    prediction: 'sell',
    probability: [0, 1],
    probabilities: { 0: 0, 1: 1 },
  });
});

test('a whole column takes a fraction, except where digits are needed', () => {
  const { model } = trained([
    sql(
      'SELECT size + 1 AS a, size > 2.4 AS b, double(size) * 0.5 AS c, size * 0.5 AS d FROM __THIS__',
    ),
  ]);
  expect(createPredictor(model, ['a', 'b', 'c']).predictOne({ size: 2.5 })).toEqual({
    a: 3.5,
    b: true,
    c: 1.25,
  });
  expect(() => createPredictor(model).predictOne({ size: 2.5 })).toThrow(
    /CAST that column AS DOUBLE.*It comes from "size"/,
  );
});
