import { delimiter, dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../services/platform/postgres.ts';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { documented, runScript } from '../support/documented.ts';
import { answer, PLAN_ROWS, PLANS_CSV, trainPlans } from '../support/plans.ts';
import { Service, useService } from '../support/service.ts';
import { findProgram } from './programs.ts';

/* It is in this suite because it needs a pg_dump as new as the embedded Postgres. */

const PAGE = 'operations/upgrades.md';
const embedded = useService();

test('a data folder moves to another Postgres, as the docs say', async () => {
  await embedded.http.upload('plans', PLANS_CSV);
  await trainPlans(embedded.http, 'plans');
  const folder = temporaryFolder();
  onTestFinished(() => removeFolder(folder));
  const PATH = dirname(findProgram('pg_dump')) + delimiter + process.env.PATH;
  const dump = documented(PAGE, 'Move to another Postgres');
  await runScript(dump, folder, { PATH, PIPEFIT_DATA_DIR: embedded.dataDir });

  const client = await connect(embedded.postgres.url);
  await client.query('create database moved').finally(() => client.end());
  const settings = {
    PIPEFIT_DATABASE_URL: embedded.postgres.url.replace(/postgres$/, 'moved'),
    PIPEFIT_DATA_DIR: join(folder, 'moved'),
  };
  const withFiles = documented(PAGE, 'Restore Postgres and S3').replace(
    /^aws .*&&/,
    'mkdir moved && cp -R backup/objects moved &&',
  );
  await runScript(withFiles, folder, { PATH, ...settings });

  const moved = new Service(settings);
  onTestFinished(() => moved.remove());
  await moved.start();
  expect(await moved.http.rows('plans')).toEqual(PLAN_ROWS);
  const { body } = await moved.http.post('/v1/models/plans/predict', { plan: 'basic', calls: 1 });
  expect(body).toEqual(answer('basic', 1));
});
