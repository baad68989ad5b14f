import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { sweepObjects } from '../../services/domain/objects.ts';
import { createLog } from '../../services/platform/log.ts';
import { s3Store } from '../../services/platform/objects/s3-store.ts';
import { openDatabase } from '../../services/platform/postgres.ts';
import { expectJobsToFinish, expectWhole } from '../compatibility/expectations.ts';
import { ADMIN_KEY, fill, leaveJobsInFlight } from '../compatibility/sample.ts';
import { Command, removeFolder, temporaryFolder } from '../support/command.ts';
import { addCommand, documented, runScript } from '../support/documented.ts';
import { Http } from '../support/http.ts';
import { installedVenv } from '../support/python.ts';
import { startPostgres, startRedis, startS3 } from '../support/servers.ts';
import { PATIENTLY } from '../support/service.ts';

const folder = temporaryFolder();
afterAll(() => removeFolder(folder));

const follow = (heading, settings) =>
  runScript(documented('operations/upgrades.md', heading), folder, settings);

/** The settings for an empty Postgres, Redis and bucket, which last until the test ends. */
async function emptyServers() {
  const servers = await Promise.all([startPostgres(), startRedis(), startS3('store')]);
  onTestFinished(() => Promise.all(servers.map((server) => server.stop())));
  const own = {
    PIPEFIT_PORT: '0',
    PIPEFIT_ADMIN_KEY: ADMIN_KEY,
    PIPEFIT_DATA_DIR: join(folder, 'data'),
  };
  return Object.assign(own, ...servers.map((server) => server.environment));
}

async function startRoles(settings) {
  const [api, worker] = [new Command(['api'], settings), new Command(['worker'], settings)];
  onTestFinished(() => Promise.all([api.stop(), worker.stop()]));
  return { worker, http: new Http(await api.ready(), ADMIN_KEY) };
}

/** Sweeps as a worker does, and returns how many objects of deleted versions are left. */
function sweeper(settings) {
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value);
  const db = openDatabase(settings.PIPEFIT_DATABASE_URL, createLog('silent'));
  const objects = s3Store(settings.PIPEFIT_OBJECT_STORE);
  onTestFinished(() => db.destroy().then(vi.unstubAllEnvs));
  return async () => {
    await sweepObjects({ db, objects });
    return (await db.selectFrom('looseObjects').select('key').where('jobId', 'is', null).execute())
      .length;
  };
}

let saved;

test('the documented backup is whole, though a dataset is deleted while it runs', async () => {
  const venv = installedVenv(
    new URL('./requirements-aws.txt', import.meta.url),
    new URL('../../.venv/aws', import.meta.url),
  );
  // The copy of the objects waits, to leave room between it and the dump.
  addCommand(
    folder,
    'aws',
    `touch dumped; until [ -e go ]; do sleep 0.1; done; exec '${venv}/bin/aws' "$@"`,
  );
  const settings = await emptyServers();
  const { http, worker } = await startRoles(settings);
  const inventory = await fill(http);
  const { jobs, release } = await leaveJobsInFlight(http, settings.PIPEFIT_DATABASE_URL, worker);
  onTestFinished(release);
  saved = { ...inventory, jobs };
  const sweep = sweeper(settings);
  expect(await sweep()).toBe(0);

  const backup = follow('Back up Postgres and S3', settings);
  onTestFinished(() => writeFileSync(join(folder, 'go'), ''));
  await expect.poll(() => existsSync(join(folder, 'dumped')), PATIENTLY).toBe(true);
  expect((await http.delete('/v1/datasets/kinds')).status).toBe(204);
  expect(await sweep()).toBe(2);
  writeFileSync(join(folder, 'go'), '');
  await backup;
  await expect.poll(sweep, PATIENTLY).toBe(0);
});

test('the documented restore brings it all back on empty servers, with its jobs and timers', async () => {
  const settings = await emptyServers();
  expect((await follow('Restore Postgres and S3', settings)).stderr).toContain('whole: 9 checked');
  const { http } = await startRoles(settings);
  await expectWhole(http, saved);
  await expectJobsToFinish(http, saved.jobs);

  const redis = new Redis(settings.PIPEFIT_REDIS_URL);
  onTestFinished(() => redis.disconnect());
  await expect.poll(() => redis.zcard('bull:pipefit-timers:repeat'), PATIENTLY).toBe(1);
});
