import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { fixtureFiles } from '../spark/saved/edits.ts';
import { FIXTURES, fixture } from '../spark/saved/fixtures.ts';
import { Command, removeFolder, temporaryFolder } from '../support/command.ts';
import { Http } from '../support/http.ts';
import { useService } from '../support/service.ts';

const service = useService();

const { rows } = FIXTURES.forest.question.scoreOn;
const { zip, answer } = fixture('forest');
const spark = answer.columns;
const words = Object.fromEntries(spark.label.map((label, i) => [label, spark.outcome[i]]));
const replies = rows.map((_, i) => ({
  prediction: spark.prediction[i],
  probability: spark.probability[i].map((share) => expect.closeTo(share, 12)),
  predictedLabel: words[spark.prediction[i]],
}));

let imported;
beforeAll(async () => {
  imported = await service.http.job('/v1/models/churn/import', zip);
  await service.http.job('/v1/datasets', { name: 'customers', rows });
});

test('a model that Spark saved is imported, described and served', async () => {
  expect(imported).toMatchObject({ model: 'churn@1', live: true, format: 'spark' });
  expect(imported.warnings).toEqual([expect.stringMatching(/^Imputer .*"spend" as double/)]);
  const { body } = await service.http.get('/v1/models/churn');
  expect(body.stages.at(-1)).toMatchObject({
    type: 'RandomForestClassifier',
    fitted: { numTrees: 3 },
  });
  expect((await service.http.post('/v1/models/churn/predict', rows)).body).toMatchObject(replies);
});

test('it is evaluated on a dataset whose types are not the guessed ones', async () => {
  const evaluator = { type: 'MulticlassClassificationEvaluator' };
  const request = { model: 'churn', dataset: 'customers' };
  const { metrics } = await service.http.job('/v1/evaluations', { ...request, evaluator });
  const right = spark.label.filter((label, i) => label === spark.prediction[i]);
  expect(metrics.accuracy).toBeCloseTo(right.length / rows.length, 12);
  const byDefault = await service.http.job('/v1/evaluations', request);
  expect(byDefault.evaluator.type).toBe('BinaryClassificationEvaluator');
});

test('it scores that dataset', async () => {
  await service.http.job('/v1/scorings', {
    model: 'churn',
    dataset: 'customers',
    output: 'scored',
  });
  expect(await service.http.rows('scored')).toMatchObject(replies);
});

test("a search's results become the version's tuning", async () => {
  const search = fixture('search');
  await service.http.job('/v1/models/tuned/import', search.zip);
  const { tuning } = (await service.http.get('/v1/models/tuned')).body;
  expect(tuning.results.map(({ metric }) => metric)).toEqual(search.answer.metrics);
});

test('an export for Spark can be imported again', async () => {
  const response = await fetch(`${service.http.url}/v1/models/churn/export?format=spark`);
  expect(response.headers.get('content-disposition')).toContain('1.spark.zip');
  await service.http.job('/v1/models/again/import', new Uint8Array(await response.arrayBuffer()));
  expect((await service.http.post('/v1/models/again/predict', rows)).body).toMatchObject(replies);
});

test('an export that Spark cannot represent is refused by name', async () => {
  const stages = [{ type: 'RFormula', formula: '~ calls' }, { type: 'IsolationForest' }];
  await service.http.train({ model: 'odd', dataset: 'customers', pipeline: { stages } });
  const { status, body } = await service.http.get('/v1/models/odd/export?format=spark');
  expect([status, body.detail]).toEqual([422, expect.stringContaining('IsolationForest')]);
});

test.each(['churn', '.'])('pipefit serve takes the folder, as %s', async (given) => {
  const folder = temporaryFolder();
  onTestFinished(() => removeFolder(folder));
  for (const [path, bytes] of await fixtureFiles('forest')) {
    mkdirSync(dirname(join(folder, 'churn', path)), { recursive: true });
    writeFileSync(join(folder, 'churn', path), bytes);
  }
  const command = new Command(['serve', join(folder, given)], { PIPEFIT_PORT: '0' });
  onTestFinished(() => command.stop());
  const reply = await new Http(await command.ready()).post('/predict', rows);
  expect(reply.body).toMatchObject(replies);
  expect(reply.headers.get('pipefit-model')).toBe('churn@1');
});
