import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startEmbeddedPostgres } from '../../services/platform/embedded-postgres/server.ts';
import { createLog } from '../../services/platform/log.ts';
import { connect } from '../../services/platform/postgres.ts';
import { answer, PLAN_ROWS } from '../support/plans.ts';
import { Service } from '../support/service.ts';
import { expectJobsToFinish, expectWhole } from './expectations.ts';
import { ADMIN_KEY } from './sample.ts';

const FROZEN = fileURLToPath(new URL('./frozen/databases', import.meta.url));

describe.each(readdirSync(FROZEN))('a database that was frozen at %s', (name) => {
  const read = (file) => readFileSync(join(FROZEN, name, file), 'utf8');
  const inventory = JSON.parse(read('inventory.json'));
  const service = new Service({ PIPEFIT_ADMIN_KEY: ADMIN_KEY });

  beforeAll(async () => {
    const postgres = await startEmbeddedPostgres(service.dataDir, createLog('silent'));
    const client = await connect(postgres.url);
    await client.query(read('database.sql')).finally(() => client.end().then(postgres.stop));
    cpSync(join(FROZEN, name, 'objects'), join(service.dataDir, 'objects'), { recursive: true });
    await service.start();
  });
  afterAll(() => service.remove());

  test('opens whole', () => expectWhole(service.http, inventory));

  test('finishes the jobs that it had in flight', () =>
    expectJobsToFinish(service.http, inventory.jobs));

  test("repeats a stored training, past the deleted version's number", async () => {
    const result = await service.http.job('/v1/models/plans/retrain', { dataset: 'plans@2' });
    // Each row is known as seen, which takes the hashes that were stored.
    expect(result).toMatchObject({
      model: 'plans@4',
      comparison: { verdict: 'too-few-rows', rowCount: 0 },
    });
    const { body } = await service.http.post('/v1/models/plans@4/predict', {
      plan: 'basic',
      calls: 1,
    });
    expect(body).toEqual(answer('basic', 1));
  });

  test('reads an original file again, repeats a query, learns online and rolls back', async () => {
    const { http } = service;
    await http.job('/v1/datasets', { name: 'again', from: 'plans@1' });
    expect(await http.rows('again')).toEqual(PLAN_ROWS);
    expect(await http.job('/v1/datasets/basic/refresh')).toMatchObject({ rowCount: 24 });
    expect(await http.job('/v1/models/tuned/updates', { rows: PLAN_ROWS })).toMatchObject({
      model: 'tuned@3',
    });
    expect((await http.post('/v1/models/plans/aliases/staging/rollback')).body.version).toBe(1);
  });

  test('keeps the training rows that drift is measured against', async () => {
    const { columns } = (await service.http.get('/v1/models/plans/drift')).body;
    const { bins } = columns.find(({ name }) => name === 'plan');
    expect(bins.slice(0, 2)).toMatchObject([
      { label: 'basic', training: 12 / 16 },
      { label: 'plus', training: 4 / 16 },
    ]);
  });
});
