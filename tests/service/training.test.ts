import { beforeAll, describe, expect, test } from 'vitest';
import { CHURN_STAGES, CHURN_TUNING, churnCsv, churnTraining } from '../support/churn.ts';
import { useService } from '../support/service.ts';

const service = useService();
let trained;

beforeAll(async () => {
  await service.http.upload('customers', churnCsv());
  trained = await service.http.train(churnTraining({ split: undefined }));
});

const refusal = ({ status, body }) => [status, body.errors?.[0].pointer, body.detail];
const saying = (pointer, text) => [422, pointer, expect.stringContaining(text)];
const dryRun = (request) => service.http.post('/v1/trainings?dryRun=true', request);
const byFormula = (formula, type) =>
  churnTraining({ pipeline: { stages: [{ type: 'RFormula', formula }, { type }] } });

describe('tuning', () => {
  test("the model lists each trial in the grid's order, and has the best one's params", async () => {
    await service.http.train(churnTraining({ model: 'tuned', tuning: CHURN_TUNING }));
    const { tuning, stages, training } = (await service.http.get('/v1/models/tuned')).body;
    expect(Object.entries(training.tuning.grid)).toEqual(Object.entries(CHURN_TUNING.grid));
    expect(tuning.results).toHaveLength(12);
    expect(tuning.results.slice(0, 5).map(({ params }) => Object.values(params).join())).toEqual([
      '3,id,mode',
      '3,id,mean',
      '3,plan,mode',
      '3,plan,mean',
      '0.01,id,mode',
    ]);
    expect(tuning.results[0]).toMatchObject({
      metric: null,
      error: expect.stringContaining('"id"'),
    });
    expect(tuning.best.metric).toBe(Math.max(...tuning.results.map(({ metric }) => metric)));
    expect(stages[4].params.regParam).toBe(tuning.best.params['LogisticRegression.regParam']);
    expect((await service.http.get('/v1/models/churn')).body.tuning).toBeNull();
  });

  test('a wrong value is refused at once, and a category in one fold only when it is met', async () => {
    const send = (grid) =>
      service.http.post(
        '/v1/trainings?wait=60',
        churnTraining({ tuning: { ...CHURN_TUNING, grid } }),
      );
    expect(refusal(await send({ 'Imputer.strategy': ['mean', 'man'] }))).toEqual(
      saying('/tuning/grid/Imputer.strategy/1', 'Did you mean "mean"'),
    );
    expect(refusal(await send({ 'StringIndexer.inputCol': ['id'] }))).toEqual(
      saying('/pipeline/stages/0/handleInvalid', 'Fold 1 of 3'),
    );
  });
});

describe('a dry run', () => {
  test.each([
    ['left ~ calls', 'LogisticRegression', 'BinaryClassificationEvaluator'],
    ['plan ~ calls', 'LogisticRegression', 'MulticlassClassificationEvaluator'],
    ['calls ~ left', 'LogisticRegression', 'MulticlassClassificationEvaluator'],
    ['calls ~ left', 'LinearRegression', 'RegressionEvaluator'],
  ])('of %s by %s names the evaluator that the training uses', async (formula, stage, type) => {
    const request = { ...byFormula(formula, stage), model: 'dry', promote: 'always' };
    const { evaluator } = (await dryRun(request)).body;
    expect(evaluator.type).toBe(type);
    await service.http.train(request);
    expect((await service.http.get('/v1/models/dry')).body.evaluator).toEqual(evaluator);
  });

  test('does not take missing features for a misspelt number', async () => {
    const pipeline = { stages: [{ type: 'KMeans', featuresCol: 'ages' }] };
    expect((await dryRun(churnTraining({ pipeline }))).body.detail).toContain('A VectorAssembler');
  });

  test('lists the trials of a grid that supplies a required param', async () => {
    const grid = { 'RFormula.formula': ['left ~ calls', 'left ~ plan'] };
    const request = {
      ...byFormula(undefined, 'LogisticRegression'),
      tuning: { ...CHURN_TUNING, grid },
    };
    expect((await dryRun(request)).body.trials).toEqual([
      { params: { 'RFormula.formula': 'left ~ calls' } },
      { params: { 'RFormula.formula': 'left ~ plan' } },
    ]);
  });
});

describe('an evaluation', () => {
  const evaluate = (changes) =>
    service.http.post('/v1/evaluations?wait=60', {
      model: 'churn',
      dataset: 'customers',
      ...changes,
    });

  test("of the training rows repeats the training's metrics", async () => {
    expect((await evaluate()).body.result).toMatchObject({
      model: 'churn@1',
      dataset: 'customers@1',
      rowCount: 400,
      metrics: trained.metrics.train,
    });
  });

  test('takes another evaluator, and columns that the model never read', async () => {
    const rows =
      'plan,age,calls,truth,w,prediction\nbasic,,9,1,3,x\npro,40,0,0,4,x\npro,40,0,1,1,x\n';
    await service.http.upload('audit', rows);
    const evaluator = {
      type: 'MulticlassClassificationEvaluator',
      labelCol: 'truth',
      weightCol: 'w',
    };
    const { metrics } = (await evaluate({ dataset: 'audit', evaluator })).body.result;
    expect(metrics).toMatchObject({ accuracy: 7 / 8, precisionByLabel: 4 / 5, recallByLabel: 1 });
  });

  test('says which field is at fault', async () => {
    await service.http.upload('unlabelled', 'plan,age,calls\nbasic,30,9\n');
    await service.http.upload('strange', 'plan,age,calls,left\npro,30,9,1\ngold,30,9,1\n');
    const regression = { type: 'RegressionEvaluator', labelCol: 'lef' };
    for (const [changes, expected] of [
      [{ model: 'chrun' }, saying('/model', 'Did you mean "churn"')],
      [{ dataset: 'unlabelled' }, saying('/dataset', 'no column "left"')],
      [{ dataset: 'strange' }, saying('/dataset', 'Row 2: Column "plan" is "gold"')],
      [{ evaluator: regression }, saying('/evaluator/labelCol', 'Did you mean "left"')],
    ]) {
      expect(refusal(await evaluate(changes))).toEqual(expected);
    }
  });
});

describe('a saved pipeline', () => {
  test('trains by its name, and a later change leaves the model as it was', async () => {
    const { http } = service;
    await http.put('/v1/pipelines/Standard', { stages: CHURN_STAGES });
    const request = churnTraining({ model: 'named', pipeline: 'standard', split: undefined });
    expect((await http.train(request)).metrics).toEqual(trained.metrics);

    const stages = [{ type: 'RFormula' }];
    expect((await http.put('/v1/pipelines/STANDARD', { stages })).status).toBe(200);
    expect((await http.get('/v1/pipelines/standard')).body).toMatchObject({
      name: 'Standard',
      stages,
    });
    expect((await http.get('/v1/pipelines')).body).toMatchObject({
      items: [{ stages }],
      next: null,
    });
    expect((await http.get('/v1/models/named')).body.training.pipeline.stages).toEqual(
      CHURN_STAGES,
    );

    expect((await http.delete('/v1/pipelines/standard')).status).toBe(204);
    expect((await http.delete('/v1/pipelines/standard')).status).toBe(404);
    expect(refusal(await dryRun(request))).toEqual(saying('/pipeline', 'no pipeline "standard"'));
  });

  test.each([
    [{ type: 'Imputor' }, saying('/stages/0/type', 'Did you mean "Imputer"')],
    [{ type: 'DCT' }, saying('/stages/0/type', 'Spark has it, but pipefit does not')],
    [{ type: 'CrossValidator' }, saying('/stages/0/type', 'goes in the request\'s "tuning"')],
    [{ type: 'RFormula', formla: 'y ~ x' }, saying('/stages/0/formla', 'Did you mean "formula"')],
    [{ type: 'LinearRegression', maxIter: 'ten' }, saying('/stages/0/maxIter', 'Expected')],
  ])('is refused with the stage %j', async (stage, expected) => {
    expect(refusal(await service.http.put('/v1/pipelines/bad', { stages: [stage] }))).toEqual(
      expected,
    );
  });
});

describe('the stage reference', () => {
  const paramsOf = async (type) => {
    const { params } = (await service.http.get(`/v1/stages/${type}`)).body;
    return Object.fromEntries(params.map((param) => [param.name, param]));
  };

  test('lists stages, evaluators and tuners, in pages', async () => {
    const { items, next } = (await service.http.get('/v1/stages')).body;
    expect([new Set(items.map(({ kind }) => kind)), next]).toEqual([
      new Set(['stage', 'evaluator', 'tuner']),
      null,
    ]);
    const first = (await service.http.get('/v1/stages?limit=3')).body;
    const rest = (await service.http.get(`/v1/stages?cursor=${first.next}`)).body;
    expect([...first.items, ...rest.items]).toEqual(items);
    expect((await service.http.get('/v1/stages/Imputor')).body.detail).toContain('"Imputer"');
  });

  test('gives what a form needs for each param', async () => {
    expect(await paramsOf('LogisticRegression')).toMatchObject({
      elasticNetParam: { type: 'number', default: 0, range: { minimum: 0, maximum: 1 } },
      family: { choices: ['auto', 'binomial', 'multinomial'], required: false },
      lowerBoundsOnCoefficients: { type: 'number[][]', default: null },
      labelCol: { column: 'input' },
      probabilityCol: { column: 'output' },
    });
    expect(await paramsOf('RFormula')).toMatchObject({
      formula: { required: true },
      labelCol: { column: 'output' },
    });
    expect((await paramsOf('RegressionEvaluator')).predictionCol.column).toBe('input');
    expect((await paramsOf('CrossValidator')).parallelism.range).toEqual({ exclusiveMinimum: 0 });
  });
});
