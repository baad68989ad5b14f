import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '../log.ts';
import { connect } from '../postgres.ts';
import { isRunning } from '../processes.ts';
import { adopt, requireOpenable } from './adopt.ts';
import { type Cluster, claim, clusterIn, failure, USER, urlOf } from './cluster.ts';
import { type EmbeddedPostgres, keepRunning } from './keeper.ts';
import { findPrograms, type Program, type Programs } from './programs.ts';

const RETRY_MS = 40;
/** Above the highest process id that Linux or macOS gives out. */
const NO_SUCH_PID = 2 ** 22 + 1;

/** Starts the data folder's own Postgres on a free loopback port, creating it the first time. */
export async function startEmbeddedPostgres(
  dataDir: string,
  log: Logger,
): Promise<EmbeddedPostgres> {
  const cluster = clusterIn(dataDir);
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  await requireOpenable(cluster.folder);
  await stopLeftover(cluster);
  const programs = await findPrograms(dataDir);
  try {
    if (existsSync(cluster.folder)) await adopt(cluster.folder, programs);
    else await create(cluster, programs);
    return await keepRunning(cluster, programs, log);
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
