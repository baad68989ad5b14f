import { expect, test } from 'vitest';
import { judge } from './verdict.ts';

const failure = (outage?) => ({ type: 'crashed', reason: 'it broke', outage });
const outOfService = (...down) => ({
  find: async (kinds = ['disk', 'server']) => kinds.find((kind) => down.includes(kind)),
});
const lastTry = { run: 500, strikes: 3 };

test.each([
  [undefined, 'server'],
  [undefined, 'disk'],
  ['server', 'server'],
  ['disk', 'disk'],
])('a failure of kind %s is never held against a job while the %s is out', async (kind, down) => {
  expect(await judge(lastTry, failure(kind), outOfService(down))).toEqual({
    type: 'again',
    reason: down,
    blameless: true,
  });
});

test('a job that fills the disk is to blame even if that took the database down', async () => {
  const { problem } = await judge(lastTry, failure('disk'), outOfService('server'));
  expect(problem.detail).toContain('it filled the disk');
});

test('a job that alone cannot use a server gets ten runs', async () => {
  const verdictOn = (run) => judge({ run, strikes: 1 }, failure('server'), outOfService());
  expect(await verdictOn(9)).toMatchObject({ type: 'again', blameless: true });
  expect((await verdictOn(10)).problem.detail).toBe(
    'The job failed 10 times. The last time: it broke',
  );
});
