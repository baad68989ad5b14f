import { expect, test } from 'vitest';
import { Command } from '../support/command.ts';
import { PATIENTLY } from '../support/service.ts';
import { dropClients, killBusyApi, killChild, overfillDisk, terminate } from './common-faults.ts';
import { upload } from './orders.ts';
import { eventually, Scene } from './scene.ts';
import { embeddedSite } from './sites.ts';
import { FILE_PART, FORM, FORM_END, SlowUpload } from './slow-upload.ts';

const scene = new Scene(embeddedSite);

scene.fault('pipefit is killed', async () => {
  const job = await scene.catch('churn');
  await killBusyApi(scene, 'service');
  expect([...scene.deployment.bereaved.keys()]).toContain(job.child);
  await Promise.all([scene.recovery(), scene.deployment.start('service')]);
  await scene.expectRunAgain(job, 1);
});

scene.fault('pipefit and its Postgres are killed', async () => {
  const job = await scene.catch('events');
  const postgres = scene.site.postgresPid();
  const stopped = scene.deployment.stop('service', 'SIGKILL');
  process.kill(postgres, 'SIGKILL');
  await stopped;
  await Promise.all([scene.recovery(), scene.deployment.start('service')]);
  await scene.expectRunAgain(job, 1);
});

scene.fault("A job's process is killed", () => killChild(scene));

scene.fault('Postgres is killed', async () => {
  const job = await scene.catch('churn');
  process.kill(scene.site.postgresPid(), 'SIGKILL');
  await scene.recovery();
  await scene.expectRunAgain(job, 0);
});

scene.fault("One of Postgres's processes is killed", async () => {
  const job = await scene.catch('events');
  const revived = scene.tally('the embedded Postgres is running again');
  const [{ pid }] = await scene.deployment.query('select pid from pg_locks where not granted');
  process.kill(pid, 'SIGKILL');
  await scene.recovery();
  await scene.expectRunAgain(job, 0);

  await expect.poll(revived, PATIENTLY).toBe(1);
  const folder = `${scene.site.disk.folder}/service`;
  const intruder = new Command(['start'], { PIPEFIT_DATA_DIR: folder, PIPEFIT_PORT: '0' });
  const outcome = await intruder.ready().catch(String);
  await intruder.stop();
  expect(outcome).toContain('Another pipefit is using');
});

scene.fault('The queue loses a job', async () => {
  const blocking = await scene.catch('churn');
  const ended = scene.load.run(scene.load.training('churn'));
  const lose = `
    delete from bullmq.job where id in (
      select id::text from jobs where subject = 'churn' and state = 'queued'
    ) returning id`;
  const lost = await eventually(async () => (await scene.deployment.query(lose))[0]);
  await Promise.all([scene.recovery(), blocking.release()]);
  expect(await ended).toMatchObject({ id: lost.id, state: 'succeeded' });
});

scene.fault('The disk is full', async () => {
  const job = await scene.catch('ledger');
  const { disk } = scene.site;
  const putOff = scene.tally('job put off');
  disk.fill();
  await job.release();
  // Its option is read after its file is stored, so this upload never becomes a job.
  const [http] = scene.deployment.apis.values();
  const refusal = await eventually(async () => {
    disk.fill();
    const { body } = await http.post('/v1/datasets?name=refused&options=none', 'a\n'.repeat(1e6));
    return body.detail.includes('disk is full') ? body : undefined;
  });
  expect(refusal.status).toBe(503);
  await expect.poll(() => disk.fill() ?? putOff(), PATIENTLY).toBeGreaterThan(1);
  disk.free();
  await scene.recovery();
});

scene.fault('A job fills the disk each time', () => overfillDisk(scene));

scene.fault('Clients drop in mid-upload', () => dropClients(scene));

scene.fault('pipefit gets SIGTERM', () => terminate(scene, 'service'));

test('a slow upload keeps its files, and one whose lease ran out is refused', async () => {
  const { deployment, load } = scene;
  const [http] = deployment.apis.values();
  const { path, body, content } = upload('slow', 'twice');
  const shorten = `
    update loose_objects set expires_at = now() + $1::interval
    where job_id is null and key <> all($2) returning key`;
  const keysOf = async (...query) => (await deployment.query(...query)).map(({ key }) => key);
  async function twoFiles(lease, key) {
    const before = await keysOf('select key from loose_objects');
    const headers = { ...FORM, 'idempotency-key': key };
    const slow = new SlowUpload(
      http,
      'slow',
      `${FILE_PART}${body}\r\n${FILE_PART}${body.slice(0, 99)}`,
      headers,
    );
    await expect.poll(() => keysOf(shorten, '30 s', before), PATIENTLY).toHaveLength(2);
    return {
      keys: await keysOf(shorten, lease, before),
      finish: () => slow.finish(body.slice(99) + FORM_END),
    };
  }
  await load.stop();

  const kept = await twoFiles('15 s', 'kept');
  const renewed =
    "select key from loose_objects where key = any($1) and expires_at > now() + '20 s'";
  await expect.poll(() => keysOf(renewed, kept.keys), PATIENTLY).toHaveLength(2);
  const { id } = (await kept.finish()).body;
  load.accepted.set(id, { path, body, content: [...content, ...content] });
  await http.get(`/v1/jobs/${id}?wait=60`);

  const lapsed = await twoFiles('0 s', 'lapsed');
  const expire =
    'update loose_objects set expires_at = least(expires_at, now()) where key = any($1) returning key';
  await expect.poll(() => keysOf(expire, lapsed.keys), PATIENTLY).toEqual([]);
  expect((await lapsed.finish()).status).toBe(503);
});

test('every job has ended once, every version is whole, and nothing is left over', () =>
  scene.audit());

test('SIGTERM ends all that pipefit started', async () => {
  expect(await scene.deployment.stopAll()).toEqual([0]);
  await expect.poll(() => scene.deployment.orphans(), PATIENTLY).toEqual([]);
});
