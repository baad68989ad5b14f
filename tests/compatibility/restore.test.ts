import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Command, removeFolder, temporaryFolder } from '../support/command.ts';
import { documented, runScript } from '../support/documented.ts';
import { Service } from '../support/service.ts';
import { expectWhole } from './expectations.ts';
import { ADMIN_KEY, fill } from './sample.ts';

const folder = temporaryFolder();
const [original, restored] = [1, 2].map(() => new Service({ PIPEFIT_ADMIN_KEY: ADMIN_KEY }));
let inventory;

const follow = (heading, { dataDir }) =>
  runScript(documented('operations/upgrades.md', heading), folder, { PIPEFIT_DATA_DIR: dataDir });

beforeAll(async () => {
  await original.start();
  inventory = await fill(original.http);
});

afterAll(async () => {
  await Promise.all([original.remove(), restored.remove()]);
  removeFolder(folder);
});

test('the documented backup refuses a data folder that is in use', async () => {
  await expect(follow('Back up the data folder', original)).rejects.toThrow();
  expect(readdirSync(folder)).toEqual(['bin']);
});

test('hold-objects passes on the failure of its command', async () => {
  const hold = (...command) =>
    new Command(['hold-objects', '--', ...command], {
      PIPEFIT_DATABASE_URL: original.postgres.url,
    });
  const [failing, missing] = [hold('sh', '-c', 'exit 3'), hold('no-such-program')];
  expect([await failing.exited, await missing.exited]).toEqual([1, 1]);
  expect(failing.stderr).toContain('sh ended with status 3');
  expect(missing.stderr).toContain('Cannot run no-such-program');
});

test('the documented backup and restore bring everything back, in another folder', async () => {
  await original.command.stop();
  await follow('Back up the data folder', original);
  await original.remove();
  expect(statSync(join(folder, 'backup.tar.gz')).mode & 0o077).toBe(0);

  await expect(follow('Restore the data folder', restored)).rejects.toThrow(/exists/);
  removeFolder(restored.dataDir);
  expect((await follow('Restore the data folder', restored)).stderr).toContain('whole: 9 checked');

  // As a plain copy leaves them.
  execFileSync('chown', ['-R', `${process.getuid()}`, restored.dataDir]);
  execFileSync('chmod', ['-R', 'go+rX', restored.dataDir]);
  await restored.start();
  await expectWhole(restored.http, inventory);
});

test('verify names each version whose object is missing or damaged', async () => {
  const path = (start) => {
    const startsSo = (file) => readFileSync(file).toString('utf8').startsWith(start);
    return restored.objects.map((key) => join(restored.dataDir, 'objects', key)).find(startsSo);
  };
  rmSync(path('plan,calls,outcome'));
  writeFileSync(path('PAR1'), 'other bytes');

  const settings = {
    PIPEFIT_DATA_DIR: restored.dataDir,
    PIPEFIT_DATABASE_URL: restored.postgres.url,
  };
  const verify = new Command(['verify'], settings);
  expect(await verify.exited).toBe(1);
  expect(verify.stderr).toMatch(/^dataset plans@1: The stored object uploads\/\S+ is missing/m);
  expect(verify.stderr).toMatch(/^dataset \S+: The stored object datasets\/\S+ is damaged/m);
});
