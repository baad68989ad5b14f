import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { FORMAT_VERSION } from '../../engine/formats/model-file.ts';
import { connect } from '../../services/platform/postgres.ts';
import { Command, removeFolder, temporaryFolder } from '../support/command.ts';
import { useService } from '../support/service.ts';

const service = useService();

/** Nothing but the header is known of a later format. */
const header = { format: 'pipefit', formatVersion: FORMAT_VERSION + 1, graph: [] };
const NEWER_FILE = zipSync({ 'model.json': strToU8(JSON.stringify(header)) });
const NEWER_FORMAT = `it has format ${FORMAT_VERSION + 1}, and this release reads up to ${FORMAT_VERSION}. Upgrade pipefit`;

function ownFolder() {
  const folder = temporaryFolder();
  onTestFinished(() => removeFolder(folder));
  return folder;
}

async function expectRefusal(args, settings, words) {
  const command = new Command(args, { PIPEFIT_PORT: '0', ...settings });
  onTestFinished(() => command.stop());
  expect(await command.exited, args[0]).toBe(1);
  expect(command.stderr).toContain(words);
}

test('an import refuses a newer model file, and adds no version', async () => {
  const { status, body } = await service.http.post('/v1/models/next/import?wait=100', NEWER_FILE);
  expect([status, body.code]).toEqual([422, 'invalid-model']);
  expect(body.detail).toContain(NEWER_FORMAT);
  expect((await service.http.get('/v1/models')).body.items).toEqual([]);
});

test('serve refuses a newer model file', async () => {
  const file = join(ownFolder(), 'next.pipefit');
  writeFileSync(file, NEWER_FILE);
  await expectRefusal(['serve', file], {}, NEWER_FORMAT);
});

test('every command refuses a newer database, and changes nothing in it', async () => {
  const open = async (database) => {
    const url = service.postgres.url.replace(/postgres$/, database);
    const client = await connect(url);
    onTestFinished(() => client.end());
    return { client, settings: { PIPEFIT_DATABASE_URL: url, PIPEFIT_DATA_DIR: ownFolder() } };
  };
  await (await open('postgres')).client.query('create database newer');
  const { client, settings } = await open('newer');
  expect(await new Command(['migrate'], settings).exited).toBe(0);
  // A later release may drop what this one would make again.
  await client.query(`
    insert into kysely_migration values ('999-later', '2999-01-01T00:00:00.000Z');
    drop schema bullmq cascade;
    insert into jobs (kind, subject, input) values ('a later kind', 'x', '{}')`);
  const contents = async () =>
    (await client.query(`select database_to_xml_and_xmlschema(true, false, '') as whole`)).rows;
  const before = await contents();

  for (const command of ['start', 'api', 'worker', 'migrate', 'verify']) {
    await expectRefusal(
      [command],
      settings,
      'The database is from a newer release of pipefit. Upgrade',
    );
  }
  expect(await contents()).toEqual(before);
});

test.each([
  ['17', 'Dump it with the release that made it'],
  ['99', 'It is from a newer release of pipefit'],
])('a data folder of Postgres %s is refused, and left as it is', async (major, advice) => {
  const folder = ownFolder();
  mkdirSync(join(folder, 'postgres'));
  writeFileSync(join(folder, 'postgres/PG_VERSION'), `${major}\n`);
  const changeTimes = () =>
    readdirSync(folder, { recursive: true }).map((path) => [
      path,
      statSync(join(folder, path)).ctimeMs,
    ]);
  const before = changeTimes();

  const ours = readFileSync(join(service.dataDir, 'postgres/PG_VERSION'), 'utf8').trim();
  const words = `was made by Postgres ${major}, and this release runs Postgres ${ours}. ${advice}`;
  await expectRefusal(['start'], { PIPEFIT_DATA_DIR: folder }, words);
  expect(changeTimes()).toEqual(before);
});
