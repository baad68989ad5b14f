import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { connect } from '../../services/platform/postgres.ts';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { pythonTool } from '../support/python.ts';
import { serve } from '../support/remote-servers.ts';
import { useService } from '../support/service.ts';
import { KEPT, stock } from './known.ts';

const { PIPEFIT_TEST_SEED = '1', PIPEFIT_FUZZ_SCALE = '1', SCHEMATHESIS_OPTIONS } = process.env;
const EXAMPLES = Math.ceil(10 * Number(PIPEFIT_FUZZ_SCALE));
const PIPEFIT_ADMIN_KEY = 'the-admin-key';

const folder = temporaryFolder();
const files = await serve((_, response) => response.end('n,word\n1,a\n2,b\n'));
const source = `${files.origin}/rows.csv`;
const service = useService({ PIPEFIT_ADMIN_KEY, PIPEFIT_SOURCES: files.origin });
afterAll(() => {
  files.close();
  removeFolder(folder);
});

const beside = (file) => fileURLToPath(new URL(file, import.meta.url));
let status: number;

beforeAll(async () => {
  const known = await stock(service.http, source);
  const setup = { service: service.http.url, source, known, kept: KEPT };
  writeFileSync(join(folder, 'setup.json'), JSON.stringify(setup));
  const run = spawn(
    pythonTool('schemathesis'),
    [
      `--config-file=${beside('schemathesis.toml')}`,
      ...['run', `${service.http.url}/openapi.json`],
      ...[`--seed=${PIPEFIT_TEST_SEED}`, `--max-examples=${EXAMPLES}`],
      ...(SCHEMATHESIS_OPTIONS?.split(' ') ?? []),
    ],
    {
      cwd: folder,
      env: {
        ...process.env,
        PIPEFIT_ADMIN_KEY,
        SCHEMATHESIS_HOOKS: beside('hooks.py'),
        PYTHONHASHSEED: '0',
        NO_PROXY: '*',
      },
      stdio: 'inherit',
    },
  );
  [status] = await once(run, 'close');
}, 3_600_000);

async function jobs() {
  const database = await connect(service.postgres.url);
  return (await database.query('select input, error from jobs').finally(() => database.end())).rows;
}

test('Schemathesis finds no server error and no mismatch', () => {
  expect(status).toBe(0);
});

test('no job that it started fails by a fault of the service', async () => {
  expect(service.command.logs.filter(({ level }) => level === 'error')).toEqual([]);
  expect((await jobs()).filter(({ error }) => error?.status >= 500)).toEqual([]);
});

test('each operation succeeded at least once, so requests got past 404 and 422', async () => {
  const replies = readFileSync(join(folder, 'replies.txt'), 'utf8');
  const { paths } = (await service.http.get('/openapi.json')).body;
  const operations = Object.values(paths).flatMap(Object.values);
  const unreached = operations
    .map(({ operationId }) => operationId)
    .filter((id) => !new RegExp(`^${id} 2`, 'm').test(replies));
  expect(unreached).toEqual([]);
});

test("each source URL was on the test's own server", async () => {
  const urls = (await jobs()).flatMap(({ input }) => input.source?.url ?? []);
  expect(urls.length).toBeGreaterThan(1);
  expect(urls.filter((url) => !url.startsWith(source))).toEqual([]);
});
