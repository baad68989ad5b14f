import { type ChildProcess, execFileSync, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, readdirSync } from 'node:fs';
import { connect as connectSocket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from '../../services/platform/postgres.ts';
import { freePort } from '../../services/platform/processes.ts';
import { sparkSettings } from '../spark/settings.ts';
import { type Environment, removeFolder, temporaryFolder } from './command.ts';
import { pythonTool } from './python.ts';

/* Real servers for the production set-up, each on a loopback port of its own. */

export interface Server {
  readonly port: number;
  /** The settings that point pipefit at it. */
  readonly environment: Environment;
  stop(): Promise<void>;
}

export interface Restartable extends Server {
  /** Ends it with no warning to its clients. */
  crash(): Promise<void>;
  /** Starts it again on its port, with whatever it had put on disk. */
  restart(): Promise<void>;
}

type Stop = (signal?: NodeJS.Signals) => Promise<void>;

const HOST = '127.0.0.1';
const START_TIMEOUT_MS = 90_000;

async function untilAnswers(server: ChildProcess, ask: () => Promise<unknown>): Promise<void> {
  const deadline = Date.now() + START_TIMEOUT_MS;
  for (;;) {
    try {
      await ask();
      return;
    } catch (error) {
      if (server.exitCode !== null || Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

async function launch(
  [command, ...args]: readonly string[],
  ask: () => Promise<unknown>,
  options: SpawnOptions = {},
): Promise<Stop> {
  const server = spawn(command, args, { stdio: 'ignore', ...options });
  await once(server, 'spawn');
  const exited = once(server, 'exit');
  await untilAnswers(server, ask);
  return async (signal = 'SIGINT') => {
    server.kill(signal);
    await exited;
  };
}

async function restartable(
  start: () => Promise<Stop>,
  crashSignal: NodeJS.Signals,
): Promise<Pick<Restartable, 'stop' | 'crash' | 'restart'>> {
  let stop = await start();
  return {
    stop: () => stop(),
    crash: () => stop(crashSignal),
    async restart() {
      stop = await start();
    },
  };
}

/** Debian's PostgreSQL. */
export async function startPostgres(): Promise<Restartable> {
  const bin = `/usr/lib/postgresql/${readdirSync('/usr/lib/postgresql').sort().at(-1)}/bin`;
  const folder = temporaryFolder();
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'postgres']));
  const account = process.getuid?.() === 0 ? { uid: id('-u'), gid: id('-g') } : undefined;
  if (account) chownSync(folder, account.uid, account.gid);
  const options = { ...account, cwd: folder };
  execFileSync(
    `${bin}/initdb`,
    ['-D', folder, '-U', 'test', '-A', 'trust', '-E', 'UTF8', '-N'],
    options,
  );

  const port = await freePort();
  const url = `postgres://test@${HOST}:${port}/postgres`;
  const command = [`${bin}/postgres`, '-D', folder, '-h', HOST, '-p', `${port}`, '-k', ''];
  const start = (): Promise<Stop> =>
    launch(command, async () => (await connect(url)).end(), options);
  // SIGQUIT ends all its processes at once, and the next start recovers from the log.
  const server = await restartable(start, 'SIGQUIT');
  return {
    ...server,
    port,
    environment: { PIPEFIT_DATABASE_URL: url },
    stop: () => server.stop().then(() => removeFolder(folder)),
  };
}

export async function startRedis(): Promise<Restartable> {
  const port = await freePort();
  const command = ['redis-server', '--bind', HOST, '--port', `${port}`, '--save', ''];
  const accepts = async (): Promise<void> => {
    const socket = connectSocket(port, HOST);
    await once(socket, 'connect');
    socket.destroy();
  };
  const server = await restartable(() => launch(command, accepts), 'SIGKILL');
  return { ...server, port, environment: { PIPEFIT_REDIS_URL: `redis://${HOST}:${port}` } };
}

/** The pinned pyspark's standalone master, with two workers of one core each. */
export async function startSpark(): Promise<Server & { status(): Promise<SparkStatus> }> {
  const folder = temporaryFolder();
  const forSpark = sparkSettings(folder);
  const env = { ...process.env, ...forSpark };

  const [port, uiPort] = [await freePort(), await freePort()];
  const master = `spark://${HOST}:${port}`;
  const status = async (): Promise<SparkStatus> =>
    (await fetch(`http://${HOST}:${uiPort}/json/`)).json() as Promise<SparkStatus>;
  const daemon = (name: string, ...args: (string | number)[]): string[] => [
    join(forSpark.SPARK_HOME, 'bin/spark-class'),
    ...[`org.apache.spark.deploy.${name}`, '--host', HOST, ...args.map(String)],
  ];
  const hasTwoWorkers = async (): Promise<void> => {
    if ((await status()).aliveworkers < 2) throw new Error('The workers have not registered');
  };
  const stopMaster = await launch(
    daemon('master.Master', '--port', port, '--webui-port', uiPort),
    status,
    { env },
  );
  const stopWorkers = await Promise.all(
    ['a', 'b'].map((name) => {
      const own = ['--webui-port', 0, '--work-dir', join(folder, name)];
      const command = daemon('worker.Worker', ...own, '--cores', 1, '--memory', '512m', master);
      return launch(command, hasTwoWorkers, { env });
    }),
  );
  const stop = async (): Promise<void> => {
    await Promise.all([stopMaster, ...stopWorkers].map((stopOne) => stopOne()));
    removeFolder(folder);
  };
  return { port, environment: { ...forSpark, PIPEFIT_SPARK_MASTER: master }, status, stop };
}

/** What the master's own page tells. */
export interface SparkStatus {
  readonly aliveworkers: number;
  readonly activeapps: readonly { name: string; cores: number }[];
}

/** moto's S3 server, with the given buckets. The first is the object store. */
export async function startS3(...buckets: string[]): Promise<Server> {
  const port = await freePort();
  const endpoint = `http://${HOST}:${port}`;
  const command = [pythonTool('moto_server'), '-H', HOST, '-p', `${port}`];
  const stop = await launch(command, () =>
    Promise.all(buckets.map((bucket) => fetch(`${endpoint}/${bucket}`, { method: 'PUT' }))),
  );
  const environment = {
    PIPEFIT_OBJECT_STORE: `s3://${buckets[0]}/pipefit`,
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: 'us-east-1',
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: 'test',
    AWS_EC2_METADATA_DISABLED: 'true',
  };
  return { port, environment, stop };
}
