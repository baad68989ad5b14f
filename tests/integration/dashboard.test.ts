import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser, openPage } from '../support/browser.ts';
import { churnCsv } from '../support/churn.ts';
import { PATIENTLY, useService } from '../support/service.ts';

const LONG = { timeout: 300_000 };

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** A page of the service, and the things that an analyst does on it. */
async function visit(service, path, options) {
  const { page, errors } = await openPage(browser, { baseURL: service.http.url, ...options });
  await page.goto(path);
  const named = (role) => (name) => page.getByRole(role, { name, exact: true });
  const [button, link] = [named('button'), named('link')];
  return {
    page,
    errors,
    press: (name) => button(name).last().click(),
    follow: (name) => link(name).last().click(),
    see: (text) => page.getByText(text).first().waitFor(),
    field: (label) => page.getByLabel(label, { exact: true }),
    drop: (name, csv) =>
      page
        .getByLabel('Data file')
        .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(csv) }),
  };
}

describe('with no key', () => {
  const service = useService();
  const liveVersion = async () =>
    (await service.http.get('/v1/models/customers-left')).body.version;

  test('from a file to a live model, a retraining and a rollback', LONG, async () => {
    const { page, errors, press, follow, see, field, drop } = await visit(service, '/');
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

  test('a graph analysis starts from a dataset, and its job links to the result', async () => {
    await service.http.upload('roads', 'from,to\n<b>a</b>,b\nb,c\n');
    const { page, press, follow, see, field } = await visit(service, '/datasets/roads');
    await press('Analyse as a graph');
    await field('Algorithm').selectOption('ShortestPaths');
    await field('landmarks').fill('z');
    await press('Analyse');
    await see('No edge has the vertex "z"');
    await field('landmarks').fill('c');
    await press('Analyse');
    await see('3 rows · 2 columns');
    const [job] = (await service.http.get('/v1/jobs')).body.items;
    await page.goto(`/jobs/${job.id}`);
    await follow('Open the dataset');
    await follow('Rows');
    await see('<b>a</b>');
    await see('distances.c');
  });

  test('the editor puts a fault beside its field, keeps edits, and tunes', LONG, async () => {
    await service.http.upload('edited', churnCsv());
    const { page, errors, press, follow, see, field } = await visit(
      service,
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

  test("a file's names and values stay text, in a re-read and a query too", LONG, async () => {
    const markup = '<img src=x onerror=alert(1)>';
    await service.http.upload('odd', `${markup},__proto__,code\n<b>bold</b>,1,5\nplain,2,6\n`);
    const phone = { viewport: { width: 375, height: 700 } };
    const { page, errors, press, follow, see, field } = await visit(
      service,
      '/datasets/odd?tab=rows',
      phone,
    );
    await page.getByRole('cell', { name: '<b>bold</b>' }).waitFor();
    await see(markup);
    expect(await page.locator('main img, main b').count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);

    await press('Read again');
    await page.getByText('Column types').click();
    await field('code').selectOption('string');
    await press('Read again');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect((await service.http.get('/v1/datasets/odd')).body.columns[2].type).toBe('string');

    await follow('SQL');
    await field('Query').fill('SELECT __proto__ * 100 AS n FROM odd');
    await press('Preview');
    await page.getByRole('cell', { name: '200' }).waitFor();
    await press('Save as dataset');
    await field('Dataset name').fill('hundreds');
    await press('Save');
    await see('2 rows · 1 column');
    expect(errors).toEqual([]);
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
    const { page, errors, press, see } = await visit(service, `/jobs/${body.id}`);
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
    const { page, errors, see } = await visit(service, '/models/KMeans');
    await see('2 (66.7%)');
    const centres = page.getByRole('table', { name: 'Cluster centres' });
    expect(await centres.textContent()).toMatch(/x(140<b>y<\/b>57|401<b>y<\/b>75)/);
    await page.goto('/models/IsolationForest');
    await page.getByRole('img', { name: 'Anomaly scores' }).getByText('Threshold').waitFor();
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
    const { page, see } = await visit(service, `/jobs/${body.id}`);
    expect(await page.getByRole('alert').textContent()).toContain('Fill it with an Imputer');
    await page.goto('/datasets/gap');
    await see('Did you mean "gaps"?');
  });
});

describe('with an admin key', () => {
  const service = useService({ PIPEFIT_ADMIN_KEY: 'the-admin-key' });

  test('it asks for the key, and then offers the demo', LONG, async () => {
    const { page, errors, press, see, field } = await visit(service, '/');
    await field('Access key').fill('wrong');
    await press('Sign in');
    await see('The key is not known');
    await field('Access key').fill('the-admin-key');
    await page.keyboard.press('Enter');
    await press('Load the demo');
    await page.getByRole('rowheader', { name: 'Gentoo' }).waitFor();
    await page.reload();
    await press('Sign out');
    await field('Access key').waitFor();
    expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain(
      'the-admin-key',
    );
    expect(errors.filter((error) => !error.includes('401'))).toEqual([]);
  });
});
