import { expect } from 'vitest';
import type { Http, Reply } from '../support/http.ts';
import { answer, PLAN_ROWS } from '../support/plans.ts';
import { type Inventory, KINDS } from './sample.ts';

/** All that `inventory` saw is there, and works. The service must have a worker. */
export async function expectWhole(http: Http, { replies, keys }: Inventory): Promise<void> {
  for (const [path, reply] of Object.entries(replies)) {
    expect((await http.get(path)).body, path).toMatchObject(reply);
  }
  expect(await http.rows('plans@1')).toEqual(PLAN_ROWS);
  expect(await http.rows('kinds')).toEqual(KINDS);

  const predict = (key: string): Promise<Reply> =>
    http.withKey(key).post('/v1/models/plans/predict', { plan: 'basic', calls: 1 });
  expect((await predict(keys.valid)).body).toEqual(answer('basic', 1));
  expect((await predict(keys.revoked)).status).toBe(401);
}

/** The jobs that `leaveJobsInFlight` started run to their end, and take effect once. */
export async function expectJobsToFinish(http: Http, jobs: readonly string[]): Promise<void> {
  const results = [];
  for (const id of jobs) results.push((await http.get(`/v1/jobs/${id}?wait=100`)).body.result);
  expect(results).toMatchObject([{ model: 'late@1' }, { dataset: 'late@1' }]);
  expect(await http.rows('late')).toEqual(PLAN_ROWS);
  const { body } = await http.post('/v1/models/late/predict', { plan: 'basic', calls: 0 });
  expect(body).toEqual(answer('basic', 0));
}
