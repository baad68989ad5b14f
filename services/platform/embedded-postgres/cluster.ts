import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type pg from 'pg';

export const USER = 'pipefit';

/** Where a data folder keeps its Postgres. */
export interface Cluster {
  readonly dataDir: string;
  readonly folder: string;
  readonly logFile: string;
  readonly passwordFile: string;
}

export function clusterIn(dataDir: string): Cluster {
  return {
    dataDir,
    folder: join(dataDir, 'postgres'),
    logFile: join(dataDir, 'postgres.log'),
    passwordFile: join(dataDir, 'postgres.password'),
  };
}

export async function urlOf({ passwordFile }: Cluster, port: number): Promise<string> {
  return `postgres://${USER}:${await readFile(passwordFile, 'utf8')}@127.0.0.1:${port}/postgres`;
}

/** The process that owns the folder holds a lock in its Postgres, which dies with that process. */
export async function claim(client: pg.Client, { dataDir }: Cluster): Promise<void> {
  const { rows } = await client.query(
    "select pg_try_advisory_lock(hashtext('data folder')) as won",
  );
  if (rows[0].won) return;
  await client.end();
  throw new Error(`Another pipefit is using ${dataDir}. Stop it, or set PIPEFIT_DATA_DIR.`);
}

export async function failure({ logFile }: Cluster): Promise<Error> {
  const lines = (await readFile(logFile, 'utf8')).trim().split('\n');
  const reason = lines.findLast((line) => /fatal|error/i.test(line)) ?? lines.at(-1);
  return new Error(`The embedded Postgres did not start: ${reason} (see ${logFile})`);
}
