import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FORMATS_PAGE, formatsPage } from '../../../scripts/docs/formats.ts';
import { table } from '../../../tests/conformance/tables.ts';
import { deviationOf } from '../../../tests/spark/saved/compare.ts';
import { fixtureFiles, savedFit, under, withMetadata } from '../../../tests/spark/saved/edits.ts';
import { FIXTURES, fixture } from '../../../tests/spark/saved/fixtures.ts';
import { customers } from '../../../tests/spark/saved/pipelines.ts';
import { loadModel } from '../../index.ts';
import { createPredictor } from '../../serving/predictor.ts';
import { zipFiles } from '../files.ts';
import { importModel } from '../imports.ts';
import { readSparkModel } from './read.ts';

const forest = await fixtureFiles('forest');
const inFolder = (folder, files) => [...files].map(([path, bytes]) => [folder + path, bytes]);
const inputsOf = (files) =>
  createPredictor(readSparkModel(files).model).inputs.map(
    ({ field }) => `${field.name} ${field.size ?? field.type}`,
  );

describe('what real Spark saved', () => {
  test.each(Object.keys(FIXTURES))('%s gives each column that Spark gave', async (name) => {
    const { zip, answer } = fixture(name);
    const { model, format } = await importModel(zip);
    const { size, where } = deviationOf(model, FIXTURES[name].question, answer);
    expect(size, where).toBeLessThanOrEqual(1e-9);
    expect(format).toBe('spark');
  });

  test('a search brings its results, and the best is the smallest loss', async () => {
    const { zip, answer } = fixture('search');
    const [strong, weak] = answer.metrics;
    expect(weak).toBeLessThan(strong);
    expect((await importModel(zip)).tuning).toMatchObject({
      metricName: 'logLoss',
      results: [{ metric: strong }, { metric: weak }],
      best: { index: 1, params: { 'LogisticRegression.regParam': 0.01 } },
    });
  });

  test("loadModel finds it under top folders, and answers in the label's words", async () => {
    const model = await loadModel(zipFiles(new Map(inFolder('runs/7/sparkml/', forest))));
    const names = model.inputs.map(({ name }) => name);
    expect(names).toEqual(['plan', 'floor', 'stars', 'spend', 'calls', 'isNew']);
    const { probabilities } = model.predict(customers.rows[0]);
    expect(Object.keys(probabilities).sort()).toEqual(['leaves', 'stays']);
  });

  test('two models in one archive are refused', () => {
    const both = new Map([...inFolder('a/', forest), ...inFolder('b/', forest)]);
    expect(() => readSparkModel(both)).toThrow('There are 2 models, in ["a/","b/"]');
  });

  test('every unknown stage is named, however deep it lies', () => {
    const first = withMetadata(forest, 'Imputer', (json) => {
      json.class = 'org.apache.spark.ml.feature.Word2VecModel';
    });
    const second = withMetadata(first, 'RandomForest', (json) => {
      json.class = 'shop.stages.Scorer';
    });
    expect(() => readSparkModel(second)).toThrow(
      'does not know: org.apache.spark.ml.feature.Word2VecModel, shop.stages.Scorer.',
    );
  });

  test.each([
    [{ class: 'org.apache.spark.ml.feature.Imputer' }, 'Save the model that `fit` returns'],
    [{ sparkVersion: '2.4.8' }, 'Spark 2.4.8 saved it'],
  ])('%j is refused with advice', (change, words) => {
    const files = withMetadata(forest, 'Imputer', (json) => Object.assign(json, change));
    expect(() => readSparkModel(files)).toThrow(words);
  });

  test("a later Spark's param is left behind, with a warning", () => {
    const files = withMetadata(forest, 'RandomForest', (json) => {
      json.paramMap.pruneTree = false;
    });
    expect(readSparkModel(files).warnings).toContain(
      "RandomForestClassifier's param pruneTree was left behind.",
    );
  });
});

test('a seed keeps all 64 bits, and text that looks like a number stays text', () => {
  const labels = ['Inf', 'NaN', '12345678901234567890', '"seed":1'];
  const seed = '-5950497779681139212';
  const files = savedFit(
    table({ features: 1 }, [[[0]], [[1]]]),
    { type: 'KMeans', seed },
    { type: 'IndexToString', inputCol: 'prediction', outputCol: 'word', labels },
  );
  const params = readSparkModel(files).model.steps.map((step) => step.params);
  expect(params).toMatchObject([{ seed }, { labels }]);
});

describe('a column that is only indexed', () => {
  const indexOf = (type, values, sent) => {
    const files = savedFit(
      table(
        { x: type },
        values.map((value) => [value]),
      ),
      {
        type: 'StringIndexer',
        inputCol: 'x',
        outputCol: 'i',
        stringOrderType: 'alphabetAsc',
        handleInvalid: 'keep',
      },
    );
    const predictor = createPredictor(readSparkModel(files).model);
    return sent.map((x) => predictor.predictOne({ x }).i);
  };

  test.each([
    ['double', [1, 2.5, 3e7], [1, '1', '1.0', 2.5, 3e7, '3.0E7', 'one'], [0, 0, 0, 1, 2, 2, 3]],
    ['long', [1, 7], [7, '7', '7.0', '007', true], [1, 1, 1, 2, 2]],
    ['string', ['False', 'True'], [true, false, 'TRUE', 1], [1, 0, 1, 2]],
    ['string', ['007', '1', '1.0'], [7, '007', 1, '1.0'], [3, 0, 1, 2]],
  ])('of %s, with the values %j, finds the labels of %j', (type, values, sent, indices) => {
    expect(indexOf(type, values, sent)).toEqual(indices);
  });
});

describe('inputs', () => {
  const rows = table({ v: 3, w: 2, x: 'double', label: 'double' }, [
    [[1, 2, 3], [1, 0], 1, 0],
    [[2, 1, 5], [0, 4], 3, 1],
  ]);
  const assemble = (...inputCols) => ({
    type: 'VectorAssembler',
    inputCols,
    outputCol: 'features',
  });
  const expand = { type: 'PolynomialExpansion', inputCol: 'v', outputCol: 'products', degree: 3 };
  const regress = { type: 'LinearRegression', regParam: 1 };
  /** As Spark's users save it: the export's own size hints are taken out. */
  const unhinted = (...stages) => {
    const files = savedFit(rows, ...stages);
    const { stageUids } = JSON.parse(`${files.get('metadata/part-00000')}`).paramMap;
    const kept = stageUids.filter((uid) => !uid.startsWith('VectorSizeHint'));
    const moved = kept.flatMap((uid, i) =>
      inFolder(`m/stages/${i}_${uid}/`, under(files, `stages/${stageUids.indexOf(uid)}_${uid}/`)),
    );
    const all = new Map([...moved, ['m/metadata/part-00000', files.get('metadata/part-00000')]]);
    return withMetadata(all, '^m', (json) => Object.assign(json.paramMap, { stageUids: kept }));
  };

  test("a vector's size follows from a fit further on", () => {
    expect(inputsOf(unhinted(assemble('v'), regress))).toEqual(['v 3']);
    expect(inputsOf(unhinted(expand, assemble('products', 'x'), regress))).toEqual([
      'v 3',
      'x double',
    ]);
  });

  test('a size that nothing settles is refused, and the export settles it', () => {
    expect(() => inputsOf(unhinted(expand))).toThrow(/size of the vector "v".*VectorSizeHint/);
    expect(() => inputsOf(unhinted(assemble('v', 'x'), regress))).toThrow(
      /which of "v", "x" are vectors/,
    );
    expect(inputsOf(savedFit(rows, assemble('v', 'x', 'w'), regress))).toEqual([
      'v 3',
      'w 2',
      'x double',
    ]);
  });

  const column = (name, type, attributes) => ({ name, type, metadata: { ml_attr: attributes } });
  const VECTOR = { type: 'udt', class: 'org.apache.spark.ml.linalg.VectorUDT' };
  const withSchema = (files, folder, ...fields) =>
    new Map(files).set(`${folder}schema.json`, Buffer.from(JSON.stringify({ fields })));

  test('a schema in the folder settles it too, and a size that it lacks is still worked out', () => {
    const sized = column('v', VECTOR, { num_attrs: 3 });
    expect(inputsOf(withSchema(unhinted(expand), 'm/', sized))).toEqual(['v 3']);
    const files = unhinted(assemble('v', 'x', 'w'), regress);
    const stated = withSchema(
      files,
      'm/',
      sized,
      column('w', VECTOR),
      column('m', { type: 'map' }),
    );
    expect(inputsOf(stated)).toEqual(['v 3', 'x double', 'w 2']);
    expect(() => inputsOf(withSchema(files, 'm/', { name: 'v' }))).toThrow(/m\/schema\.json/);
  });

  test("a schema tells of integers and of the label's words, and leaves no doubt", () => {
    const impute = { type: 'Imputer', inputCol: 'x', outputCol: 'filled' };
    const stages = [impute, assemble('filled'), { type: 'LogisticRegression' }];
    const fitted = table({ x: 'long', label: 'double' }, [
      [1, 0],
      [4, 1],
    ]);
    const fields = [column('x', 'integer'), column('label', 'double', { vals: ['no', 'yes'] })];
    const { model, warnings } = readSparkModel(
      withSchema(savedFit(fitted, ...stages), '', ...fields),
    );
    expect(createPredictor(model, ['filled']).predictOne({ x: null })).toEqual({ filled: 2 });
    expect(createPredictor(model).predictOne({ x: 4 }).predictedLabel).toBe('yes');
    expect(warnings).toEqual([]);
  });

  test.each([
    ['SELECT u AS user, i AS item, stars FROM __THIS__', ''],
    ["SELECT u AS user, i AS item, stars, 'good' AS rating FROM __THIS__", ''],
    ['SELECT u AS user, i AS item, stars, stars AS rating FROM __THIS__', 'rating'],
  ])('ALS after %s has the ratingCol %j', (statement, ratingCol) => {
    const ratings = table({ u: 'long', i: 'long', stars: 'double' }, [[1, 2, 4]]);
    const als = { type: 'ALS', rank: 1, ratingCol: 'stars' };
    const files = savedFit(ratings, { type: 'SQLTransformer', statement }, als);
    for (const inputs of [undefined, ratings.fields]) {
      expect(readSparkModel(files, inputs).model.steps[1].params.ratingCol).toBe(ratingCol);
    }
  });

  test.each([
    ['4.1.0', ['x double']],
    ['3.5.0', ['FILLED double']],
  ])('an output that Spark %s reads in another case leaves %j', (sparkVersion, inputs) => {
    const impute = { type: 'Imputer', inputCol: 'x', outputCol: 'filled' };
    const files = withMetadata(savedFit(rows, impute, assemble('filled')), 'Assembler', (json) => {
      Object.assign(json, { sparkVersion }).paramMap.inputCols = ['FILLED'];
    });
    expect(inputsOf(files)).toEqual(inputs);
  });

  test('an Imputer may fill a column in place', () => {
    const impute = { type: 'Imputer', inputCols: ['x'], outputCols: ['x'] };
    const predictor = createPredictor(readSparkModel(savedFit(rows, impute, assemble('x'))).model);
    const replies = predictor.predictMany([{ x: null }, { x: 7 }]);
    expect(replies).toEqual([{ features: [2] }, { features: [7] }]);
  });

  test("a statement's columns get the types of their uses, in any case", () => {
    const statement = `SELECT concat(PLAN, '-') AS a, calls / 2 AS b, b + 1 AS c, upper(plan) AS d,
      if(isNew, stars, 0) AS e, outcome = 'stays' AS f FROM __THIS__`;
    const files = savedFit(customers, { type: 'SQLTransformer', statement });
    const types = [
      'PLAN string',
      'calls double',
      'isNew boolean',
      'stars double',
      'outcome string',
    ];
    expect(inputsOf(files)).toEqual(types);
    expect(readSparkModel(files).warnings).toEqual([expect.stringContaining('"calls" as double')]);
  });

  test('where a statement leaves a type open, the stage after it decides', () => {
    const statement =
      'SELECT coalesce(spend, stars) AS x, coalesce(plan, outcome) AS t FROM __THIS__';
    const index = { type: 'StringIndexer', inputCol: 't', outputCol: 'i' };
    const files = savedFit(
      customers,
      { type: 'SQLTransformer', statement },
      index,
      assemble('x', 'i'),
    );
    expect(inputsOf(files)).toEqual([
      'spend double',
      'stars double',
      'plan string',
      'outcome string',
    ]);
  });

  test('a label that was indexed elsewhere takes its words from an IndexToString', () => {
    const words = {
      type: 'IndexToString',
      inputCol: 'prediction',
      outputCol: 'word',
      labels: ['no', 'yes'],
    };
    const files = savedFit(rows, assemble('x'), { type: 'LogisticRegression' }, words);
    const reply = createPredictor(readSparkModel(files).model).predictOne({ x: 3 });
    expect(reply.predictedLabel).toBe('yes');
  });
});

test('an export names each stage that Spark cannot represent', () => {
  const rows = table({ user: 'string', item: 'long', rating: 'double', features: 1 }, [
    ['ann', 1, 4, [1]],
    ['bo', 2, 3, [2]],
  ]);
  const stages = [
    { type: 'ALS', rank: 1, predictionCol: 'score' },
    { type: 'IsolationForest', id: 'odd' },
  ];
  expect(() => savedFit(rows, ...stages)).toThrow(
    /ALS with ids that are text.*; odd \(IsolationForest\), which Spark does not have/,
  );
});

test('the table of stages and formats is up to date (`npm run docs` renews it)', () => {
  expect(readFileSync(FORMATS_PAGE, 'utf8')).toBe(formatsPage());
});
