import { expect, test } from 'vitest';
import { LONG, useDashboard } from '../../support/dashboard.ts';
import { useService } from '../../support/service.ts';

const service = useService({ PIPEFIT_ADMIN_KEY: 'the-admin-key' });
const visit = useDashboard(service);

test('it asks for the key, and then offers the demo', LONG, async () => {
  const { page, errors, press, see, field } = await visit('/');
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
  expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain('the-admin-key');
  expect(errors.filter((error) => !error.includes('401'))).toEqual([]);
});

test('a key is shown once, has its scope, and is refused once it is revoked', LONG, async () => {
  const { page, press, follow, see, field } = await visit('/');
  await field('Access key').fill('the-admin-key');
  await press('Sign in');
  await follow('Access keys');
  await press('New key');
  await field('Name').fill('<b>shop</b>');
  await field('Scope').selectOption('read');
  await press('Make the key');
  const key = await page.locator('dialog pre').textContent();
  const shop = service.http.withKey(key);
  expect((await shop.get('/v1/models')).status).toBe(200);
  expect((await shop.get('/v1/keys')).status).toBe(403);
  await press('Done');
  await see('<b>shop</b>');
  expect(await page.content()).not.toContain(key);

  await press('Revoke');
  await press('Revoke');
  await see('No keys yet');
  expect((await shop.get('/v1/models')).status).toBe(401);
});
