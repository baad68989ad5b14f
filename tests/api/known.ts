import { draws } from '../conformance/tables.ts';
import { line, pmml } from '../pmml/markup.ts';
import type { Http } from '../support/http.ts';

/* What the service holds before the run, and the values with which a request can refer to it. */

/** No generated request may delete these. It gets `spare` in their place. */
export const KEPT = ['table', 'fetched', 'classifier', 'recommender', 'saved', 'published'];

const draw = draws(1);
const ROWS = Array.from({ length: 40 }, (_, i) => ({
  x: draw.uniform(),
  features: [draw.uniform(), draw.uniform(), i % 3],
  label: i % 2,
  user: i % 5,
  item: i % 7,
  rating: 1 + (i % 4),
  text: draw.pick(['red fox', 'blue jay', 'red jay']),
  items: [`a${i % 2}`, `b${i % 3}`],
  src: i % 6,
  dst: i % 4,
}));

const PIPELINE = {
  stages: [
    { type: 'VectorAssembler', inputCols: ['x'], outputCol: 'assembled' },
    { type: 'LogisticRegression', featuresCol: 'assembled' },
  ],
};

type Values = Record<string, unknown[]>;

/**
 * For routes that match a pattern, choices for a field, a path's parameter or a type of body. A field
 * with no choices is left out, and `+` has fields to add to a body.
 */
export type Known = [pattern: string, values: Values][];

export async function stock(http: Http, sourceUrl: string): Promise<Known> {
  const options = { types: { features: 'vector' } };
  for (const name of ['table', 'spare'])
    await http.job('/v1/datasets', { name, rows: ROWS, options });
  await http.job('/v1/datasets', { name: 'fetched', url: sourceUrl });
  const train = (model: string, pipeline: object): Promise<unknown> =>
    http.train({ model, dataset: 'table@1', pipeline, promote: 'always' });
  for (const model of ['classifier', 'classifier', 'spare', 'unwanted'])
    await train(model, PIPELINE);
  await train('recommender', { stages: [{ type: 'ALS', rank: 2 }] });
  await http.put('/v1/models/spare/schedule', { cron: '@yearly' });
  await http.put('/v1/models/classifier/schedule', { cron: '@yearly' });
  for (const name of ['saved', 'spare']) await http.put(`/v1/pipelines/${name}`, PIPELINE);
  for (const name of ['published', 'spare']) {
    await http.job(`/v1/lookups/${name}`, { dataset: 'table', key: 'user' }, 'PUT');
  }
  const key = (await http.post('/v1/keys', { name: 'spare', scope: 'read' })).body;
  const [job] = (await http.get('/v1/jobs')).body.items;
  const sql = 'SELECT max(hash(range)) AS n FROM range(1000000000000)';
  const endless = (await http.post('/v1/datasets', { name: 'endless', sql })).body;
  await http.post(`/v1/jobs/${endless.id}/cancel`);

  const columns = Object.keys(ROWS[0]);
  const byDefault = ['features', 'label', 'user', 'item', 'rating', 'items', 'src', 'dst'];
  const anywhere: Values = {
    ...Object.fromEntries(byDefault.map((name) => [`${name}Col`, [name]])),
    predictionCol: ['prediction'],
    weightCol: ['rating'],
    inputCol: ['x', 'features', 'text', 'items', 'user'],
    inputCols: ['x', 'user', 'text'],
    dataset: ['table@1'],
    from: ['table@1'],
    edges: ['table@1'],
    sql: ['FROM "table@1"', "SELECT 'NaN'::DOUBLE AS a, 2 ** 70 AS b, now() AS c"],
    pipeline: ['saved'],
    cron: ['@yearly'],
    timezone: ['Asia/Seoul'],
  };
  const classifier = { name: ['classifier'], ref: ['classifier', 'classifier@1'] };
  const tensor = { name: 'x', shape: [1], datatype: 'FP64', data: [0.5] };
  return [
    ['', anywhere],
    ['/datasets/', { ref: ['table@1', 'fetched'], name: ['fetched', 'table'] }],
    ['/splits', { weights: [[1, 2]], names: [['first', 'second']] }],
    ['POST /v1/datasets$', { 'application/octet-stream': ['n,word\n1,a\n'] }],
    ['/(evaluations|scorings)', { model: ['classifier@1', 'recommender'] }],
    ['/trainings', { source: [], testDataset: [], tuning: [], evaluator: [], backend: ['local'] }],
    ['/trainings', { '+': [{ dataset: 'table@1' }] }],
    ['/scorings', { columns: [] }],
    ['/pipelines/', { name: ['saved'] }],
    ['/stages/', { type: ['ALS', 'CrossValidator'] }],
    ['/models/', { ...classifier, alias: ['live'], version: ['1', 1, 2] }],
    ['DELETE /v1/models/.ref', { ref: ['unwanted'] }],
    ['/updates', { rows: [ROWS.slice(0, 2)] }],
    ['/import', { name: ['imported'], 'application/octet-stream': [pmml(line('x'))] }],
    ['/predict', { 'application/json': [ROWS[0], ROWS], 'text/csv': ['x\n0.5\n'] }],
    ['/recommend', { ref: ['recommender'], user: ['1', 1], item: [] }],
    ['/infer', { inputs: [[tensor]], outputs: [[{ name: 'prediction' }]] }],
    ['/lookups/', { name: ['published'], key: ['1'] }],
    ['PUT /v1/lookups/', { name: ['republished'], key: columns }],
    ['/jobs/', { id: [job.id, endless.id] }],
    ['/cancel', { id: [endless.id] }],
    ['/keys/', { id: [key.id] }],
  ];
}
