import { expect, test } from 'vitest';
import { LONG, useDashboard } from '../../support/dashboard.ts';
import { useService } from '../../support/service.ts';

const service = useService();
const visit = useDashboard(service);

test("a file's names and values stay text, in a re-read and a query too", LONG, async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await service.http.upload('odd', `${markup},__proto__,code\n<b>bold</b>,1,5\nplain,2,6\n`);
  const phone = { viewport: { width: 375, height: 700 } };
  const { page, errors, press, follow, see, field } = await visit('/datasets/odd?tab=rows', phone);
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

test('a graph analysis starts from a dataset, and its job links to the result', async () => {
  await service.http.upload('roads', 'from,to\n<b>a</b>,b\nb,c\n');
  const { page, press, follow, see, field } = await visit('/datasets/roads');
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
