import { expect, test } from 'vitest';
import { SparkOutput } from './output.ts';

const WARNED = '24/01/02 03:04:05 WARN Client: A try has failed';

test.each([
  [[WARNED, 'a.b.OneException: retried', '\tat a.b', '03:04:06 ERROR Backend: Gave up'], 'Gave up'],
  [[WARNED, 'Exception in thread "main" a.b.OneException: fatal', 'x'], 'a.b.OneException: fatal'],
  [
    ['Traceback:', '  File', 'ImportError: numpy', '03:04:06 ERROR Hook: Late'],
    'ImportError: numpy',
  ],
])('after %j, the reason is %j', (lines, reason) => {
  const output = new SparkOutput();
  for (const line of lines) output.add(line);
  expect(output.reason).toBe(reason);
});
