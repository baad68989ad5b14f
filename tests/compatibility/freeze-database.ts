// `npm run freeze:database`: adds a dump at today's migrations, with its objects. Needs Debian's postgresql.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MIGRATIONS } from '../../migrations/index.ts';
import { Command, removeFolder, temporaryFolder } from '../support/command.ts';
import { Http } from '../support/http.ts';
import { startPostgres } from '../support/servers.ts';
import { ADMIN_KEY, fill, leaveJobsInFlight } from './sample.ts';

const newest = Object.keys(MIGRATIONS).at(-1);
const folder = fileURLToPath(new URL(`./frozen/databases/${newest}`, import.meta.url));
if (existsSync(folder)) throw new Error(`A database at ${newest} is frozen already.`);

/** SQL that a driver can run: no COPY, and none of psql's own commands. BullMQ migrates its own tables. */
function dump(url: string): string {
  const flags = ['--inserts', '--no-owner', '--no-privileges', '--exclude-schema=bullmq'];
  const sql = execFileSync('pg_dump', [...flags, url], { encoding: 'utf8' });
  return sql.replace(/^(--|\\).*\n/gm, '').replace(/\n{2,}/g, '\n');
}

const postgres = await startPostgres();
const url = postgres.environment.PIPEFIT_DATABASE_URL;
const dataDir = temporaryFolder();
const settings = {
  ...postgres.environment,
  PIPEFIT_DATA_DIR: dataDir,
  PIPEFIT_PORT: '0',
  PIPEFIT_ADMIN_KEY: ADMIN_KEY,
};
const [api, worker] = [new Command(['api'], settings), new Command(['worker'], settings)];
try {
  const http = new Http(await api.ready(), ADMIN_KEY);
  const inventory = await fill(http);
  const { jobs, release } = await leaveJobsInFlight(http, url, worker);
  cpSync(join(dataDir, 'objects'), join(folder, 'objects'), { recursive: true });
  writeFileSync(join(folder, 'database.sql'), dump(url));
  writeFileSync(join(folder, 'inventory.json'), `${JSON.stringify({ ...inventory, jobs })}\n`);
  await release();
} finally {
  await Promise.all([api.stop(), worker.stop()]);
  await postgres.stop();
  removeFolder(dataDir);
}
