import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { Logger } from '../log.ts';
import { connect } from '../postgres.ts';
import { freePort } from '../processes.ts';
import { pause } from '../repeat.ts';
import { type Cluster, claim, failure, urlOf } from './cluster.ts';
import type { Programs } from './programs.ts';

const START_TIMEOUT_MS = 120_000;
const POLL_MS = 40;
const RESTART_MS = 1000;

export interface EmbeddedPostgres {
  readonly url: string;
  stop(): Promise<void>;
}

/** Runs Postgres on a free loopback port, and starts it again on that port whenever it dies. */
export async function keepRunning(
  cluster: Cluster,
  programs: Programs,
  log: Logger,
): Promise<EmbeddedPostgres> {
  const port = await freePort();
  const url = await urlOf(cluster, port);
  const args = ['-p', `${port}`, '-h', '127.0.0.1', '-k', '', '-c', 'max_connections=200'];
  const stopping = new AbortController();
  let server: ChildProcess | undefined;
  let owner: pg.Client | undefined;

  /** After a crash of one of its processes Postgres recovers by itself, but the claim is lost. */
  async function bringUp(): Promise<void> {
    if (!isAlive(server)) {
      server = programs.run('postgres', cluster.folder, args, cluster.logFile);
      server.stdin?.end();
      await once(server, 'spawn');
    }
    const deadline = Date.now() + START_TIMEOUT_MS;
    for (owner = undefined; !owner; ) {
      stopping.signal.throwIfAborted();
      if (!isAlive(server) || Date.now() > deadline) throw await failure(cluster);
      owner = await connect(url).catch(() => sleep(POLL_MS, undefined));
    }
    await claim(owner, cluster);
    owner.once('end', () => void revive());
  }

  async function revive(): Promise<void> {
    if (!stopping.signal.aborted) log.error('the embedded Postgres has stopped');
    while (!stopping.signal.aborted) {
      try {
        await bringUp();
        return log.info('the embedded Postgres is running again');
      } catch (err) {
        log.warn({ err }, 'the embedded Postgres is not running yet');
        await pause(RESTART_MS, stopping.signal);
      }
    }
  }

  await bringUp().catch((error) => {
    server?.kill('SIGQUIT');
    throw error;
  });
  return {
    url,
    async stop() {
      stopping.abort();
      await owner?.end();
      if (server?.kill('SIGINT')) await once(server, 'exit');
      programs.dispose();
    },
  };
}

function isAlive(server: ChildProcess | undefined): boolean {
  return server?.exitCode === null && server.signalCode === null;
}
