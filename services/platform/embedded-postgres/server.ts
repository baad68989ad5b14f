import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { connect } from '../postgres.ts';
import { freePort, isRunning } from '../processes.ts';
import { adopt, requireOpenable } from './adopt.ts';
import { findPrograms, type Program, type Programs } from './programs.ts';

const USER = 'pipefit';
const START_TIMEOUT_MS = 120_000;
const RETRY_MS = 40;
/** Above the highest process id that Linux or macOS gives out. */
const NO_SUCH_PID = 2 ** 22 + 1;

export interface EmbeddedPostgres {
  readonly url: string;
  stop(): Promise<void>;
}

interface Cluster {
  readonly dataDir: string;
  readonly folder: string;
  readonly logFile: string;
  readonly passwordFile: string;
}

/** Starts the data folder's own Postgres on a free loopback port, creating it the first time. */
export async function startEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  const cluster: Cluster = {
    dataDir,
    folder: join(dataDir, 'postgres'),
    logFile: join(dataDir, 'postgres.log'),
    passwordFile: join(dataDir, 'postgres.password'),
  };
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  await requireOpenable(cluster.folder);
  await stopLeftover(cluster);
  const programs = await findPrograms(dataDir);
  try {
    if (existsSync(cluster.folder)) await adopt(cluster.folder, programs);
    else await create(cluster, programs);
    return await launch(cluster, programs);
  } catch (error) {
    programs.dispose();
    throw error;
  }
}

/** Works in a draft folder, so that a cluster is either complete or absent. */
async function create(cluster: Cluster, programs: Programs): Promise<void> {
  const draft = `${cluster.folder}.draft`;
  await rm(draft, { recursive: true, force: true });
  await mkdir(draft, { mode: 0o700 });
  programs.grant(draft);
  const password = randomBytes(24).toString('hex');
  await writeFile(cluster.passwordFile, password, { mode: 0o600, flush: true });

  // Postgres's account cannot read our password file, so the password is set through its input.
  const run = async (program: Program, args: string[], input?: string): Promise<void> => {
    const child = programs.run(program, draft, args, cluster.logFile);
    child.stdin?.on('error', () => {}).end(input);
    const [status] = await once(child, 'exit');
    if (status !== 0) throw await failure(cluster);
  };
  const hostsNeedPassword = ['--auth-local=reject', '--auth-host=scram-sha-256'];
  await run('initdb', ['-U', USER, '--encoding=UTF8', '--locale=C', ...hostsNeedPassword]);
  const single = ['--single', '-c', 'exit_on_error=on'];
  await run('postgres', [...single, 'postgres'], `alter role ${USER} password '${password}'\n`);
  await rename(draft, cluster.folder);
}

async function launch(cluster: Cluster, programs: Programs): Promise<EmbeddedPostgres> {
  const port = await freePort();
  const url = await urlOf(cluster, port);
  const args = ['-p', `${port}`, '-h', '127.0.0.1', '-k', '', '-c', 'max_connections=200'];
  const server = programs.run('postgres', cluster.folder, args, cluster.logFile);
  server.stdin?.end();
  const exited = once(server, 'exit');
  const deadline = Date.now() + START_TIMEOUT_MS;
  let owner: pg.Client | undefined;
  while (!owner) {
    if (server.exitCode !== null || server.signalCode !== null || Date.now() > deadline) {
      server.kill('SIGQUIT');
      throw await failure(cluster);
    }
    owner = await connect(url).catch(() => sleep(RETRY_MS, undefined));
  }
  await claim(owner, cluster);
  return {
    url,
    async stop() {
      await owner.end();
      server.kill('SIGINT');
      await exited;
      programs.dispose();
    },
  };
}

/** The process that owns the folder holds a lock in its Postgres, which dies with that process. */
async function claim(client: pg.Client, { dataDir }: Cluster): Promise<void> {
  const { rows } = await client.query(
    "select pg_try_advisory_lock(hashtext('data folder')) as won",
  );
  if (rows[0].won) return;
  await client.end();
  throw new Error(`Another pipefit is using ${dataDir}. Stop it, or set PIPEFIT_DATA_DIR.`);
}

/** Stops a Postgres that outlived a killed pipefit, and clears the traces of a killed Postgres. */
async function stopLeftover(cluster: Cluster): Promise<void> {
  const pidFile = join(cluster.folder, 'postmaster.pid');
  if (!existsSync(pidFile)) return;
  const [pid, , , port] = (await readFile(pidFile, 'utf8')).split('\n').map(Number);
  const client = await connect(await urlOf(cluster, port)).catch(() => undefined);
  if (client) {
    await claim(client, cluster);
    await client.end();
    process.kill(pid, 'SIGINT');
    while (isRunning(pid)) await sleep(RETRY_MS);
  } else if (!isRunning(pid)) {
    // Postgres does this itself, but takes an uncollected process for a live one.
    await writeFile(pidFile, (await readFile(pidFile, 'utf8')).replace(/^\d+/, `${NO_SUCH_PID}`));
  }
}

async function urlOf({ passwordFile }: Cluster, port: number): Promise<string> {
  return `postgres://${USER}:${await readFile(passwordFile, 'utf8')}@127.0.0.1:${port}/postgres`;
}

async function failure({ logFile }: Cluster): Promise<Error> {
  const lines = (await readFile(logFile, 'utf8')).trim().split('\n');
  const reason = lines.findLast((line) => /fatal|error/i.test(line)) ?? lines.at(-1);
  return new Error(`The embedded Postgres did not start: ${reason} (see ${logFile})`);
}
