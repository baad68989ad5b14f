import { expect } from 'vitest';
import type { Http } from '../support/http.ts';
import { PATIENTLY } from '../support/service.ts';
import { HUGE_QUERY, upload } from './orders.ts';
import { eventually, type Scene } from './scene.ts';
import { FILE_PART, FORM, MORE_THAN_A_PART, SlowUpload } from './slow-upload.ts';

/* The faults that both set-ups meet. */

export async function killChild(scene: Scene): Promise<void> {
  const job = await scene.catch('churn');
  process.kill(job.child, 'SIGKILL');
  await Promise.all([scene.recovery(), job.release()]);
  await scene.expectRunAgain(job, 1);
}

/** Calls `start`, and waits for `list` to gain an entry that stays, unlike those of the load. */
async function untilAdded<T>(list: () => Promise<string[]> | string[], start: () => T): Promise<T> {
  const before = await list();
  const started = start();
  const sightings = new Map<string, number>();
  await eventually(async () => {
    const added = (await list()).filter((entry) => !before.includes(entry));
    for (const entry of added) sightings.set(entry, (sightings.get(entry) ?? 0) + 1);
    return added.find((entry) => sightings.get(entry) === 5);
  });
  return started;
}

/** Starts an upload, and returns once the store holds some of it. */
function halfUpload({ site }: Scene, http: Http, asForm = false): Promise<SlowUpload> {
  return untilAdded(site.store.unfinished, () =>
    asForm
      ? new SlowUpload(http, 'cut', FILE_PART + MORE_THAN_A_PART, FORM)
      : new SlowUpload(http, 'cut', MORE_THAN_A_PART),
  );
}

/** Kills an API that has half an upload, and a table process in the middle of a query. */
export async function killBusyApi(scene: Scene, role: string): Promise<void> {
  const { deployment } = scene;
  const http = deployment.apis.get(role) as Http;
  await halfUpload(scene, http);
  const sql = `SELECT max(a) FROM (${HUGE_QUERY}, customers w)`;
  const { reply } = await untilAdded(
    () => deployment.scratchOf(role),
    () => ({ reply: http.post('/v1/queries', { sql }).catch(() => 'cut off') }),
  );
  await deployment.stop(role, 'SIGKILL');
  expect(await reply).toBe('cut off');
  expect(deployment.scratchOf(role)).not.toEqual([]);
}

export async function dropClients(scene: Scene): Promise<void> {
  const [http] = scene.deployment.apis.values();
  const before = await scene.site.store.unfinished();
  for (const asForm of [false, true]) (await halfUpload(scene, http, asForm)).drop();
  const added = async (): Promise<string[]> =>
    (await scene.site.store.unfinished()).filter((key) => !before.includes(key));
  await expect.poll(added, PATIENTLY).toEqual([]);
}

export async function overfillDisk({ load, site }: Scene): Promise<void> {
  site.disk.leave(40);
  const { error } = await load.run({
    path: '/v1/datasets',
    body: { name: 'huge', sql: HUGE_QUERY },
  });
  site.disk.free();
  expect(error?.code).toBe('job-crashed');
  expect(error?.detail).toContain('failed 3 times. The last time: it filled the disk');
}

/** SIGTERM for an API that is receiving an upload, and for the worker that runs a job. */
export async function terminate(scene: Scene, apiRole: string): Promise<void> {
  const { deployment, load } = scene;
  const job = await scene.catch('churn');
  const http = deployment.apis.get(apiRole) as Http;
  const order = upload('late', 'sent across a SIGTERM');
  const loose = 'select key from loose_objects where job_id is null and key <> all($1)';
  const before = (await deployment.query(loose, [])).map(({ key }) => key);
  const slow = new SlowUpload(http, 'late', order.body.slice(0, 99), { 'idempotency-key': 'late' });
  await eventually(async () => (await deployment.query(loose, before))[0]);

  const roles = [...new Set([apiRole, job.role])];
  const exits = Promise.all(roles.map((role) => deployment.stop(role, 'SIGTERM')));
  const recovery = scene.recovery();
  await expect.poll(() => http.get('/health/live').catch(() => 'closed'), PATIENTLY).toBe('closed');
  const reply = await slow.finish(order.body.slice(99));
  expect(await exits).toEqual(roles.map(() => 0));
  expect(deployment.logged('job handed back')).toContainEqual(
    expect.objectContaining({ jobId: job.id, reason: 'its worker shut down' }),
  );

  await job.release();
  await Promise.all([recovery, ...roles.map((role) => deployment.start(role))]);
  await scene.expectRunAgain(job, 0);
  expect(reply).toMatchObject({ status: 202, body: { id: (await load.run(order, 'late')).id } });
}
