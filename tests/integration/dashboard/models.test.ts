import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { churnCsv, churnTraining } from '../../support/churn.ts';
import { LONG, useDashboard } from '../../support/dashboard.ts';
import { useService } from '../../support/service.ts';

const service = useService();
const visit = useDashboard(service);

test('clusters show their sizes and centres, and anomalies their threshold', async () => {
  await service.http.upload('spots', 'x,<b>y</b>\n0,5\n2,5\n40,7\n');
  const assembler = {
    type: 'VectorAssembler',
    inputCols: ['x', '<b>y</b>'],
    outputCol: 'features',
  };
  for (const type of ['KMeans', 'IsolationForest']) {
    const pipeline = { stages: [assembler, { type }] };
    await service.http.train({ model: type, dataset: 'spots', pipeline });
  }
  const { page, errors, see } = await visit('/models/KMeans');
  await see('2 (66.7%)');
  const centres = page.getByRole('table', { name: 'Cluster centres' });
  expect(await centres.textContent()).toMatch(/x(140<b>y<\/b>57|401<b>y<\/b>75)/);
  await page.goto('/models/IsolationForest');
  await page.getByRole('img', { name: 'Anomaly scores' }).getByText('Threshold').waitFor();
  expect(errors).toEqual([]);
});

test('a dataset is scored, and the scores are published and read by key', LONG, async () => {
  await service.http.upload('customers', churnCsv());
  await service.http.train(churnTraining());
  await service.http.upload('leads', 'id,plan,age,calls\na/<b>,basic,30,9\nb,gold,30,1\n');
  const { page, errors, press, follow, see, field } = await visit('/models/churn');
  await press('Batch score');
  await field('Rows to score').selectOption('leads');
  await press('Score');
  await see(/Row 2.*gold/i);
  await field('Skip rows that cannot be scored').check();
  await press('Score');
  await see('It leaves out 1 row');

  await follow('Lookups');
  await press('Publish a lookup');
  await field('Lookup name').fill('risk');
  await press('Publish');
  await see('1 row of churn-scores@1');
  await field('id').fill('a/<b>');
  await press('Look up');
  const { body } = await service.http.post('/v1/models/churn/predict', {
    plan: 'basic',
    age: 30,
    calls: 9,
  });
  await page
    .getByRole('cell', { name: String(body.probabilities[1]) })
    .first()
    .waitFor();
  expect(errors).toEqual([]);
  await field('id').fill('b');
  await press('Look up');
  await see('Not found');

  await press('Delete');
  await press('Delete');
  await see('No lookups yet');
});

test('a recommender saves a top list for each user', LONG, async () => {
  await service.http.upload('plays', 'user,item,rating\nana,x,5\nana,y,1\nbo,y,2\nbo,z,4\n');
  await service.http.train({
    model: 'songs',
    dataset: 'plays',
    pipeline: { stages: [{ type: 'ALS' }] },
  });
  const { page, press, see } = await visit('/models/songs');
  await press('Batch score');
  await page.getByRole('dialog').getByLabel('already rated').check();
  await press('Score');
  await see('2 rows · 4 columns');
  expect(await service.http.rows('songs-scores')).toMatchObject([
    { user: 'ana', item: 'z' },
    { user: 'bo', item: 'x' },
  ]);
});

test(
  "an import shows what it guessed of Spark's model, and offers no retraining",
  LONG,
  async () => {
    const { page, errors, press, follow, see, drop } = await visit('/models');
    await press('Import a model');
    await drop('forest.zip', readFileSync('tests/spark/saved/recorded/forest.zip'));
    await press('Import');
    await see('forest@1 went live');
    const [job] = (await service.http.get('/v1/jobs')).body.items;
    await see(job.result.warnings[0]);
    await follow('Open the model');
    await see('Feature importance');
    expect(await page.getByRole('button', { name: 'Retrain' }).count()).toBe(0);
    expect(errors).toEqual([]);
  },
);
