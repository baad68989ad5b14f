import { expect, test } from 'vitest';
import { readSettings } from '../../platform/settings.ts';
import { rateMeter } from './rate.ts';

/** The seconds to wait after each request, which is its time in seconds and its Authorization. */
function waits(environment, requests: [number, string][]) {
  let now = 0;
  const settings = readSettings({ PIPEFIT_MAX_REQUESTS_PER_MINUTE: '2', ...environment });
  const meter = rateMeter(settings, () => 1000 * now);
  return requests.map(([time, authorization]) => {
    now = time;
    return meter({ authorization })?.retryAfter ?? 0;
  });
}

const KEYS_ON = { PIPEFIT_ADMIN_KEY: 'a' };

test('a refusal says when the minute ends, and does not prolong it', () => {
  const requests = [10, 20, 30, 69.5, 70, 71, 72].map((time): [number, string] => [
    time,
    'Bearer a',
  ]);
  expect(waits(KEYS_ON, requests)).toEqual([0, 0, 40, 1, 0, 0, 58]);
});

test('each key has its own count, however it is spelt, and with keys off there is one', () => {
  const headers = ['Bearer a', 'bearer   a', 'Bearer b', 'BEARER a'];
  const requests = headers.map((header): [number, string] => [0, header]);
  expect(waits(KEYS_ON, requests)).toEqual([0, 0, 0, 60]);
  expect(waits({}, requests)).toEqual([0, 0, 60, 60]);
});
