import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIMITS_PAGE, limitsPage } from '../../scripts/docs/limits.ts';
import { readSettings } from './settings.ts';

test('the table of limits is up to date (`npm run docs` renews it)', () => {
  expect(readFileSync(LIMITS_PAGE, 'utf8')).toBe(limitsPage());
});

test('a limit has its size in bytes, and words that name its setting', () => {
  const { limits } = readSettings({ PIPEFIT_MAX_UPLOAD_MB: '2048', PIPEFIT_MAX_STAGES: '1' });
  expect([limits.upload, limits.stages]).toEqual([
    { most: 2 ** 31, wording: 'the limit of 2,048 MB (PIPEFIT_MAX_UPLOAD_MB)' },
    { most: 1, wording: 'the limit of 1 stage (PIPEFIT_MAX_STAGES)' },
  ]);
});

test.each([
  ['PIPEFIT_MAX_SQL_DEPTH', '100000', 'from 1 to 200'],
  ['PIPEFIT_MAX_QUEUED_JOBS', '0', '1 or more'],
  ['PIPEFIT_MAX_BODY_MB', '64MB', 'from 1 to 500'],
])('%s cannot be %s', (setting, value, range) => {
  expect(() => readSettings({ [setting]: value })).toThrow(
    `${setting} must be a whole number, ${range}.`,
  );
});

test("tables spill well below the limit on a job's process, which a low threshold leaves alone", () => {
  expect(readSettings({ PIPEFIT_MAX_JOB_RSS_MB: '600' }).jobMemoryBytes).toBe(150 * 2 ** 20);
  expect(readSettings({ PIPEFIT_JOB_MEMORY_MB: '128' }).limits).toEqual(readSettings({}).limits);
});
