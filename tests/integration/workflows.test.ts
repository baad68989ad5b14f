import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { digestOf, TOLERANCES } from '../conformance/case.ts';
import { deviation } from '../conformance/deviation.ts';
import { combinations } from '../conformance/tables.ts';
import { askSpark } from '../spark/ask.ts';
import { publicData, workflow } from '../support/public-data.ts';
import { useService } from '../support/service.ts';

/* Each reference training, through the HTTP API and through pyspark on the same file. */

const FILES = {
  titanic: 'titanic.csv',
  fish: 'fish.csv',
  trips: 'taxi-trips.csv',
  'simple-ml': 'simple-ml.json',
};
const PREDICTED_ROWS = 200;
const SPARK_TIMEOUT_MS = 2_400_000;

/*
 * Spark needs about seven minutes for the sixty boosted fits of this grid. So its figure for each
 * setting is recorded, and it fits only the best one live. PIPEFIT_RECORD=1 records them again.
 */
const SLOW = 'titanic-gbt';
const RECORDING = new URL(`./${SLOW}.spark.json`, import.meta.url);
const recorded = process.env.PIPEFIT_RECORD
  ? undefined
  : JSON.parse(readFileSync(RECORDING, 'utf8'));

function withBestSetting({ tuning, pipeline, ...request }) {
  expect(digestOf(workflow(SLOW)), 'the request changed: record it again').toBe(recorded.digest);
  const metrics = recorded.tuning.results.map(({ metric }) => metric);
  const best = Object.entries(combinations(tuning.grid)[metrics.indexOf(Math.max(...metrics))]);
  const stages = pipeline.stages.map((stage) => {
    const own = best.filter(([key]) => key.startsWith(`${stage.id}.`));
    return {
      ...stage,
      ...Object.fromEntries(own.map(([key, value]) => [key.split('.')[1], value])),
    };
  });
  return { ...request, pipeline: { stages } };
}

const trainings = readdirSync(publicData('../workflows'))
  .map((file) => file.replace(/\.json$/, ''))
  .filter((name) => 'pipeline' in workflow(name));

/* ALS starts from the same draws as Spark's, so its fit can be compared number by number. */
const ALS = { type: 'ALS', rank: 5, maxIter: 5, seed: 1, numUserBlocks: 2, numItemBlocks: 2 };

/** Fits on ratings.txt, and scores every item for its first user. */
async function ratingsQuestion() {
  const { columns } = await service.http.upload('raw', readFileSync(publicData('ratings.txt')));
  const [user, item, rating] = columns.map(({ name }) => `"${name}"`);
  const sql = `SELECT ${user} AS user, ${item} AS item, ${rating} AS rating FROM raw`;
  const fields = (await service.http.job('/v1/datasets', { name: 'ratings', sql })).columns;
  const rows = (await service.http.get('/v1/datasets/ratings/rows?limit=2000')).body.items;
  const pairs = Array.from({ length: 100 }, (_, item) => ({ user: 0, item }));
  const [table, scoreOn] = [rows, pairs].map((rows) => ({ fields, rows }));
  return { ask: 'case', name: 'ratings', stages: [ALS], table, scoreOn };
}

const service = useService();
const sparks = {};

beforeAll(async () => {
  const sources = {};
  for (const [name, file] of Object.entries(FILES)) {
    const { columns } = await service.http.upload(name, readFileSync(publicData(file)));
    sources[name] = { name, path: publicData(file), fields: columns };
  }
  const cleaning = workflow('taxi-clean');
  await service.http.job('/v1/datasets', cleaning);
  sources[cleaning.name] = { ...sources.trips, sql: cleaning.sql };

  const requests = trainings.map((name) =>
    name === SLOW && recorded ? withBestSetting(workflow(name)) : workflow(name),
  );
  const questions = requests.map((request) => ({
    ask: 'training',
    source: sources[request.dataset],
    // The requests that leave their evaluator to the default are regressions.
    evaluator: { type: 'RegressionEvaluator', labelCol: request.pipeline.stages.at(-1).labelCol },
    predict: PREDICTED_ROWS,
    ...request,
  }));
  const { spark, replies } = await askSpark([...questions, await ratingsQuestion()]);
  sparks.ratings = replies.at(-1);
  for (const [i, name] of trainings.entries()) sparks[name] = replies[i];
  if (recorded) sparks[SLOW].tuning = recorded.tuning;
  else {
    const recording = { spark, digest: digestOf(workflow(SLOW)), tuning: sparks[SLOW].tuning };
    writeFileSync(RECORDING, `${JSON.stringify(recording, null, 2)}\n`);
  }
}, SPARK_TIMEOUT_MS);

test.each(trainings)('%s agrees with Spark', async (name) => {
  const request = workflow(name);
  const { model, metrics } = await service.http.train(request);
  const { tuning } = (await service.http.get(`/v1/models/${model}`)).body;
  const { rows, ...expected } = sparks[name];
  const predictions = (await service.http.post(`/v1/models/${model}/predict`, rows)).body;

  expect(rows.length).toBeGreaterThan(20);
  expect('tuning' in expected).toBe('tuning' in request);
  const { size, where } = deviation({ metrics, tuning, predictions }, expected);
  expect(size, where).toBeLessThanOrEqual(TOLERANCES.converged);
});

test('recommendations from ratings.txt are the items that Spark scores highest', async () => {
  await service.http.train({ model: 'films', dataset: 'ratings', pipeline: { stages: [ALS] } });
  const { rows, columns } = sparks.ratings;
  const expected = rows
    .map((id, i) => ({ id, score: columns.prediction[i] }))
    .sort((a, b) => b.score - a.score)
    .slice(0, 10);
  const { items } = (await service.http.post('/v1/models/films/recommend', { user: 0 })).body;
  const { size, where } = deviation(items, expected);
  expect(size, where).toBeLessThanOrEqual(TOLERANCES.float32);

  const request = { model: 'films', output: 'picks', recommend: { for: 'users', count: 10 } };
  expect(await service.http.job('/v1/scorings', request)).toMatchObject({ rowCount: 300 });
  await service.http.job('/v1/lookups/picks', { dataset: 'picks', key: 'user' }, 'PUT');
  expect((await service.http.get('/v1/lookups/picks/0')).body.items).toEqual(
    items.map(({ id, score }, i) => ({ user: 0, rank: i + 1, item: id, score })),
  );
});

test.each([
  { type: 'NaiveBayes' },
  { type: 'LinearSVC', regParam: 0.1 },
  { type: 'MultilayerPerceptronClassifier', layers: [692, 8, 2] },
])('$type reads handwritten digits that it has not seen', async (stage) => {
  await service.http.upload('digits', readFileSync(publicData('digits.libsvm')));
  const { model, metrics } = await service.http.train({
    model: stage.type,
    dataset: 'digits',
    split: { weights: [0.6, 0.4], seed: 1 },
    pipeline: { stages: [stage] },
    evaluator: { type: 'MulticlassClassificationEvaluator' },
  });
  expect(metrics.test.accuracy).toBeGreaterThan(0.9);
  const rows = await service.http.rows('digits');
  const { body } = await service.http.post(`/v1/models/${model}/predict`, rows);
  const right = rows.filter(({ label }, i) => body[i].predictedLabel === String(label));
  expect(right.length).toBeGreaterThan(95);
});
