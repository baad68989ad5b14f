import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { Redis } from 'ioredis';
import { expect, test } from 'vitest';
import { markOf } from '../../services/platform/processes.ts';
import { CUSTOMER } from '../support/churn.ts';
import { PATIENTLY } from '../support/service.ts';
import { auditJobs, auditLeftovers, auditObjects, auditVersions } from './audit.ts';
import { dropClients, killBusyApi, killChild, overfillDisk, terminate } from './common-faults.ts';
import { upload } from './orders.ts';
import { eventually, Scene } from './scene.ts';
import { productionSite } from './sites.ts';

const scene = new Scene(productionSite);

const ROUTES = {
  database: (http) => http.get('/v1/models'),
  storeRead: (http) => http.get('/v1/models/churn/export'),
  storeWrite: (http) => http.post('/v1/datasets?name=refused', 'a\n1\n'),
};

/** The fault lasts until this returns, so a route that waited it out would never answer. */
async function expectRefused(...routes) {
  const replies = await Promise.all(routes.map((route) => scene.load.ask(route)));
  expect(replies.map((reply) => reply?.body?.code)).toEqual(routes.map(() => 'unavailable'));
}

async function expectPredictions() {
  const { answered } = scene.load.predictions;
  await expect
    .poll(() => scene.load.predictions.answered, PATIENTLY)
    .toBeGreaterThan(answered + 10);
}

/** Lasts until one job has had more tries than a job that crashes gets. `meanwhile` is called often. */
async function outlastTries(reason, meanwhile = () => {}) {
  const setbacks = () =>
    ['job handed back', 'job put off'].flatMap((m) => scene.deployment.logged(m));
  const since = new Date().toISOString();
  await eventually(() => {
    meanwhile();
    const ids = setbacks()
      .filter((line) => line.time >= since && line.reason.includes(reason))
      .map(({ jobId }) => jobId);
    return ids.find((id) => ids.filter((other) => other === id).length > 3);
  });
  const waiting = await scene.deployment.query(
    "select from jobs where progress->>'message' like $1",
    `waiting: %${reason}%`,
  );
  expect(waiting.length).toBeGreaterThan(0);
}

scene.fault('An API is killed', async () => {
  await killBusyApi(scene, 'api-1');
  await Promise.all([scene.recovery(), expectPredictions()]);
  await scene.deployment.start('api-1');
});

scene.fault('A worker is killed', async () => {
  const job = await scene.catch('churn');
  await scene.deployment.stop(job.role, 'SIGKILL');
  expect([...scene.deployment.bereaved.keys()]).toContain(job.child);
  await Promise.all([scene.recovery(), job.release()]);
  await scene.expectRunAgain(job, 1);
  await scene.deployment.start(job.role);
});

scene.fault("A job's process is killed", () => killChild(scene));

scene.fault('A job crashes each time', async () => {
  const { content, ...doomed } = upload('doomed', 'never');
  await scene.load.run(upload('doomed', 'first'));
  const job = await scene.catch('doomed', doomed);
  for (const run of [1, 2, 3]) process.kill((await scene.started(job.id, run)).child, 'SIGKILL');
  const [http] = scene.deployment.apis.values();
  const { error } = (await http.get(`/v1/jobs/${job.id}?wait=60`)).body;
  await job.release();
  expect(error.code).toBe('job-crashed');
  expect(error.detail).toContain('failed 3 times. The last time: its process was ended by SIGKILL');
});

scene.fault('Postgres is restarted', async () => {
  const job = await scene.catch('events');
  const noticed = scene.tally('the database or the object store is out of service');
  await scene.site.postgres.crash();
  await expectRefused(ROUTES.database, ROUTES.storeWrite);
  await expect.poll(noticed, PATIENTLY).toBeGreaterThan(0);
  await scene.site.postgres.restart();
  await scene.recovery();
  await scene.expectRunAgain(job, 0);
});

scene.fault('Postgres hangs', async () => {
  const job = await scene.catch('events');
  const threw = () => scene.deployment.logged('job threw').find(({ jobId }) => jobId === job.id);
  scene.site.toPostgres.hang();
  await expectRefused(ROUTES.database, ROUTES.database, ROUTES.storeWrite);
  await eventually(threw);
  await job.release();
  await scene.site.toPostgres.mend();
  await scene.recovery();
  await scene.expectRunAgain(job, 0);
});

scene.fault("The reply to an upload's commit is lost", async () => {
  const before = scene.load.refusals.length;
  await scene.site.toPostgres.cutAfter('update "loose_objects" set "job_id"', 'commit');
  const jobs = Promise.all(scene.load.underWay);
  await scene.recovery();
  expect(scene.load.refusals.length).toBeGreaterThan(before);
  expect((await jobs).map(({ error }) => error).filter(Boolean)).toEqual([]);
});

scene.fault('Redis is emptied', async () => {
  const { load, deployment, site } = scene;
  const [running, blocking] = await Promise.all([scene.catch('events'), scene.catch('churn')]);
  // With one more training than there are workers, one has to be waiting in Redis.
  const trainings = [load.run(load.training('churn')), load.run(load.training('churn'))];
  const redis = new Redis(site.environment.PIPEFIT_REDIS_URL);
  const stuck = "select id from jobs where subject = 'churn' and state in ('queued', 'running')";
  await expect.poll(() => deployment.query(stuck), PATIENTLY).toHaveLength(3);
  await expect.poll(() => redis.llen('bull:pipefit-long:wait'), PATIENTLY).toBeGreaterThan(0);
  await redis.flushall();
  redis.disconnect();
  const recovery = scene.recovery();
  await scene.started(running.id, running.run + 1);
  await Promise.all([running.release(), blocking.release(), recovery]);
  await scene.expectRunAgain(running, 0);
  for (const { state } of await Promise.all(trainings)) expect(state).toBe('succeeded');
});

scene.fault('Redis is restarted', async () => {
  const job = await scene.catch('events');
  const unqueued = scene.tally('could not queue the job yet');
  await scene.site.redis.crash();
  await job.release();
  await expect.poll(unqueued, PATIENTLY).toBeGreaterThan(1);
  await scene.site.redis.restart();
  await scene.recovery();
});

scene.fault('The store answers with errors', async () => {
  scene.site.toStore.failWith('502 Bad Gateway');
  await expectRefused(ROUTES.storeRead, ROUTES.storeWrite);
  await outlastTries('object store');
  await scene.site.toStore.mend();
  await scene.recovery();
});

for (const [name, fail] of [
  ['The store refuses connections', () => scene.site.toStore.refuse()],
  ['The store hangs', () => scene.site.toStore.hang()],
]) {
  scene.fault(name, async () => {
    const handedBack = scene.tally('job handed back');
    fail();
    await expectRefused(ROUTES.storeRead, ROUTES.storeWrite);
    await expect.poll(handedBack, PATIENTLY).toBeGreaterThan(0);
    await scene.site.toStore.mend();
    await scene.recovery();
  });
}

scene.fault('The disk is full', async () => {
  // Too large for the room that a table process makes by dropping its last table.
  await scene.load.run(upload('unread', randomBytes(2 ** 16).toString('hex')));
  // A job that ends gives back the little room that it had.
  await outlastTries('disk is full', () => scene.site.disk.fill());
  const reply = await scene.load.ask((http) => http.get('/v1/datasets/unread/rows'));
  scene.site.disk.free();
  expect([reply.status, reply.body.detail]).toEqual([503, expect.stringContaining('disk is full')]);
  await scene.recovery();
});

scene.fault('A job fills the disk each time', () => overfillDisk(scene));

scene.fault('Clients drop in mid-upload', () => dropClients(scene));

scene.fault('Postgres, Redis and the store are all down', async () => {
  const { postgres, redis, toStore } = scene.site;
  const job = await scene.catch('churn');
  toStore.refuse();
  await Promise.all([postgres.crash(), redis.crash()]);
  const failedRefresh = scene.tally('could not refresh a model');
  await expectRefused(...Object.values(ROUTES));
  for (const http of scene.deployment.apis.values()) {
    expect((await http.get('/health/live')).status).toBe(200);
    expect((await http.get('/health/ready')).body.detail).toBe(
      'Cannot reach the database or the queue or the object store.',
    );
  }
  await expect.poll(failedRefresh, PATIENTLY).toBeGreaterThan(1);
  await expectPredictions();
  await Promise.all([postgres.restart(), redis.restart(), toStore.mend()]);
  await scene.recovery();
  await scene.expectRunAgain(job, 0);
});

scene.fault('Stored objects are damaged', async () => {
  const { load, deployment, site } = scene;
  const [http] = deployment.apis.values();
  const { model } = (await load.run(load.training('tuned'))).result;
  const { dataset } = (await load.run(upload('fragile', 'intact'))).result;
  const objects = await deployment.query(
    `select parquet->>'key' as key from dataset_versions where name = 'fragile'
     union select file->>'key' from model_versions where name || '@' || version = $1`,
    model,
  );
  async function flipBits() {
    for (const { key } of objects) {
      const bytes = await site.store.read(key);
      bytes[bytes.length >> 1] ^= 1;
      await site.store.write(key, bytes);
    }
  }
  await flipBits();
  const copy = { path: '/v1/datasets', body: { name: 'copy', sql: `FROM "${dataset}"` } };
  const problems = await Promise.all([
    load.run(copy).then(({ error }) => error),
    http.get(`/v1/datasets/${dataset}/rows`).then(({ body }) => body),
    http.get(`/v1/models/${model}/export`).then(({ body }) => body),
  ]);
  for (const { detail } of problems) expect(detail).toContain('its checksum does not match');
  const prediction = await http.post(`/v1/models/${model}/predict`, CUSTOMER);
  expect([prediction.status, prediction.body.detail]).toEqual([
    503,
    expect.stringContaining('damaged'),
  ]);
  await flipBits();
});

scene.fault('An API and a worker get SIGTERM', () => terminate(scene, 'api-2'));

test('every job has ended once, every version is whole, and nothing is left over', () =>
  scene.audit());

test('the audit finds each kind of defect', async () => {
  const { deployment, load, site } = scene;
  const jobOf = async (dataset) =>
    (await deployment.query("select id from jobs where result->>'dataset' = $1", dataset))[0].id;
  const [twice, stuck, lost] = await Promise.all(['ledger@1', 'ledger@2', 'ledger@3'].map(jobOf));
  const [cut, gone] = await deployment.query(
    "select parquet->>'key' as key from dataset_versions where name = 'events' order by version",
  );
  await deployment.query(`
    update jobs set state = 'succeeded' where id = '${twice}';
    update jobs set state = 'cancelled' where id = '${stuck}';
    delete from jobs where id = '${lost}';
    delete from dataset_versions where name = 'ledger' and version = 4;
  `);
  await site.store.write(cut.key, (await site.store.read(cut.key)).subarray(0, 99));
  await site.store.remove(gone.key);
  await site.store.write('uploads/stray', new Uint8Array(1));
  const orphan = spawn('sleep', ['100']);
  deployment.bereaved.set(orphan.pid, markOf(orphan.pid));
  const audits = [auditJobs, auditVersions, auditObjects, auditLeftovers];
  const findings = await Promise.all(audits.map((audit) => audit(deployment, load)));
  orphan.kill();
  expect(findings.flat()).toEqual(
    expect.arrayContaining([
      `job ${twice} ended 2 times`,
      `job ${stuck} is cancelled: null`,
      `job ${lost} is lost`,
      'ledger@3 came from no job',
      'ledger@4 is missing, or two jobs made it',
      'ledger@5 follows a gap',
      'events@1 has the wrong content',
      `object ${cut.key} is not whole`,
      `object ${gone.key} is missing`,
      'object uploads/stray is unreferenced',
      `process ${orphan.pid} is left over`,
    ]),
  );
});

test('with every server down, SIGTERM still ends each process and all that it started', async () => {
  const { postgres, redis, toStore } = scene.site;
  toStore.refuse();
  await Promise.all([postgres.crash(), redis.crash()]);
  expect(await scene.deployment.stopAll()).toEqual([0, 0, 0, 0]);
  await expect.poll(() => scene.deployment.orphans(), PATIENTLY).toEqual([]);
});
