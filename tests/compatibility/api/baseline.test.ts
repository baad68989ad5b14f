import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { breakingChanges } from './breaking-changes.ts';

const read = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
const baseline = read('../frozen/openapi.json');
const current = read('../../../openapi/openapi.json');

test('no change since the baseline breaks a client (`npm run freeze:api` renews it)', () => {
  expect(breakingChanges(baseline, current)).toEqual([]);
});

test("the check reaches a stage's params, through the real document's references", () => {
  const narrowed = structuredClone(current);
  narrowed.components.schemas.LogisticRegression.properties.regParam.maximum = 1;
  expect(breakingChanges(current, narrowed)).toContainEqual(
    expect.stringMatching(/^POST \/v1\/trainings .*"LogisticRegression"\/regParam maximum went/),
  );
});
