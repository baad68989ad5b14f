import { expect, test } from 'vitest';
import { churnCsv } from '../../support/churn.ts';
import { LONG, useDashboard } from '../../support/dashboard.ts';
import { PATIENTLY, useService } from '../../support/service.ts';

const service = useService();
const visit = useDashboard(service);

const liveVersion = async () => (await service.http.get('/v1/models/customers-left')).body.version;

test('from a file to a live model, a retraining and a rollback', LONG, async () => {
  const { page, errors, press, follow, see, field, drop } = await visit('/');
  await see('From a file to a live model');
  // So few rows make a model that more data will beat.
  await drop('customers.csv', churnCsv(12, 3));
  await press('Upload');
  await see('12 rows · 5 columns');
  await page.getByRole('img', { name: 'Histogram of age' }).locator('[aria-label=bar]').waitFor();

  await follow('Train a model');
  await field('Column to predict').selectOption('left');
  await see('is left out. It looks like an identifier.');
  await see('Ready to train');
  await press('Train');
  await see('customers-left@1 went live');
  await page.reload();
  await follow('Open the model');
  await page.getByRole('table', { name: 'Confusion matrix' }).waitFor();
  const roc = page.getByRole('img', { name: 'ROC curve' });
  const area = await roc.locator('[aria-label=area]').boundingBox();
  expect(area.height).toBeLessThan((await roc.boundingBox()).height);

  await follow('Predict');
  await see('It starts as the first row');
  for (const [name, text] of Object.entries({ plan: 'new', age: '', calls: '9' }))
    await field(name).fill(text);
  await press('Predict');
  const expected = await service.http.post('/v1/models/customers-left/predict', {
    plan: 'new',
    age: null,
    calls: 9,
  });
  expect(await page.locator('.answer').textContent()).toBe(expected.body.predictedLabel);
  expect(JSON.parse(await page.locator('pre').textContent())).toEqual(expected.body);

  await page.goto('/datasets/customers');
  await press('Add data');
  await drop('more.csv', churnCsv(3000, 2));
  await press('Upload');
  await see('3,012 rows');

  await page.goto('/models/customers-left');
  await press('Retrain');
  await see('customers-left@2 went live');
  await see('Old: customers-left@1');
  await see('New: customers-left@2');
  expect(await liveVersion()).toBe(2);

  await follow('Versions');
  await press('Roll back');
  await press('Roll back');
  await see('rolled back');
  expect(await liveVersion()).toBe(1);
  await expect.poll(() => field('Version').inputValue(), PATIENTLY).toBe('customers-left@1');

  await press('Promote');
  await page.getByRole('dialog').getByRole('button', { name: 'Promote' }).click();
  await see('set by request');
  expect(await liveVersion()).toBe(2);

  for (const [tab, text] of [
    ['Pipeline', 'Params of LogisticRegression'],
    ['Drift', /sampled row|No predictions/],
    ['Schedule', 'retrained only on request'],
  ]) {
    await follow(tab);
    await see(text);
  }
  await press('Save schedule');
  await see('Next run');
  await follow('Export');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download' }).first().click(),
  ]);
  expect(download.suggestedFilename()).toContain('customers-left');
  expect(errors).toEqual([]);
});

test('the editor puts a fault beside its field, keeps edits, and tunes', LONG, async () => {
  await service.http.upload('edited', churnCsv());
  const { page, errors, press, follow, see, field } = await visit(
    '/train?dataset=edited&label=left',
    {
      permissions: ['clipboard-read', 'clipboard-write'],
    },
  );
  await page.getByRole('button', { name: /LogisticRegression/ }).click();
  await field('regParam').fill('-1');
  await page.locator('input[aria-invalid=true][value="-1"]').waitFor();
  await see('Needs a fix');
  await field('regParam').clear();
  await field('regParam').pressSequentially('0.05');

  await field('Tuning method').selectOption('CrossValidator');
  await field('Add a param to tune').selectOption('LogisticRegression.maxIter');
  await field('LogisticRegression.maxIter').fill('1, 5');
  await page.reload();
  await see('Tries 2 settings');
  await page.getByRole('radio', { name: 'JSON' }).check();
  const request = JSON.parse(await field('Training request').inputValue());
  expect(request.pipeline.stages.at(-1).regParam).toBe(0.05);
  await field('Training request').fill('{"pipeline": 1}');
  await see('pipeline.stages is a list');
  await field('Training request').fill(JSON.stringify({ ...request, model: 'tuned' }));
  await press('Copy as curl');
  await see('Copied');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('"model": "tuned"');

  await press('Train');
  await follow('Open the model');
  const results = page.getByRole('table', { name: 'Tuning results' });
  await results.waitFor();
  expect(await results.getByRole('row').count()).toBe(3);
  expect(errors.filter((error) => !/422.*dryRun/.test(error))).toEqual([]);
});

test('a running job can be cancelled, and its dataset then deleted', LONG, async () => {
  await service.http.upload('slow', churnCsv(20_000));
  const proposal = await service.http.post('/v1/proposals', {
    dataset: 'slow',
    labelCol: 'left',
  });
  const tuning = {
    type: 'CrossValidator',
    numFolds: 200,
    grid: { 'GBTClassifier.maxDepth': [9] },
  };
  const { body } = await service.http.post('/v1/trainings', {
    ...proposal.body.training,
    tuning,
  });
  const { page, errors, press, see } = await visit(`/jobs/${body.id}`);
  await page.getByRole('progressbar', { name: /fold/i }).waitFor();
  await press('Cancel');
  await see('The job was cancelled');

  await page.goto('/datasets/slow?tab=versions');
  await press('Delete all');
  await press('Delete all');
  await page.waitForURL('/datasets');
  expect((await service.http.get('/v1/datasets/slow')).status).toBe(404);
  expect(errors).toEqual([]);
});

test('a failed job and an unknown name are explained', async () => {
  await service.http.upload('gaps', 'x,label\n1,0\n,1\n');
  const stages = [
    { type: 'VectorAssembler', inputCols: ['x'], outputCol: 'features' },
    { type: 'LogisticRegression' },
  ];
  const { body } = await service.http.post('/v1/trainings', {
    model: 'gaps',
    dataset: 'gaps',
    pipeline: { stages },
  });
  const { page, see } = await visit(`/jobs/${body.id}`);
  expect(await page.getByRole('alert').textContent()).toContain('Fill it with an Imputer');
  await page.goto('/datasets/gap');
  await see('Did you mean "gaps"?');
});

test('a pipeline with no label is built from no stages', LONG, async () => {
  await service.http.upload('points', 'x\n0\n2\n40\n');
  const { press, follow, see, field } = await visit('/train?dataset=points');
  await press('Start with no stages');
  await field('Add a stage').selectOption({ label: 'VectorAssembler' });
  await field('inputCols').selectOption('x');
  await field('outputCol').fill('features');
  await field('Add a stage').selectOption({ label: 'KMeans' });
  await field('Where it runs').selectOption('spark');
  await see('PIPEFIT_SPARK_MASTER');
  await field('Where it runs').selectOption('local');
  await see('Ready to train');
  await press('Train');
  await follow('Open the model');
  await see('2 (66.7%)');
});
