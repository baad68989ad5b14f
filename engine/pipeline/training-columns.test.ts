import { expect, test } from 'vitest';
import { featureError } from './training-columns.ts';

test('naming one bad feature does not list the names of all', () => {
  // No array could hold a name for each of these.
  const field = { name: 'hashed', type: 'vector', size: 2 ** 32 } as const;
  expect(featureError(field, 7, Number.NaN, 'Impute it.').message).toBe(
    'Column "hashed" has NaN for feature "hashed_7". Impute it.',
  );
});
