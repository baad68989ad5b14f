import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { Command, type Environment, removeFolder, temporaryFolder } from './command.ts';
import { Http } from './http.ts';

/** `pipefit start` on a data folder of its own, and on a free port. */
export class Service {
  readonly dataDir = temporaryFolder();
  readonly #environment: Environment;
  command!: Command;
  http!: Http;

  constructor(environment: Environment = {}) {
    this.#environment = { PIPEFIT_PORT: '0', PIPEFIT_DATA_DIR: this.dataDir, ...environment };
  }

  async start(...flags: string[]): Promise<void> {
    this.command = new Command(['start', ...flags], this.#environment);
    this.http = new Http(await this.command.ready(), this.#environment.PIPEFIT_ADMIN_KEY);
  }

  async remove(): Promise<void> {
    await this.command?.stop();
    removeFolder(this.dataDir);
  }

  get postgres(): { pid: number; url: string } {
    return embeddedPostgres(this.dataDir);
  }

  /** Another `pipefit api` or `pipefit worker` on the same database and objects. The caller stops it. */
  join(role: 'api' | 'worker'): Command {
    return new Command([role], { ...this.#environment, PIPEFIT_DATABASE_URL: this.postgres.url });
  }

  /** The keys in the object store. */
  get objects(): string[] {
    const paths = readdirSync(join(this.dataDir, 'objects'), { recursive: true, encoding: 'utf8' });
    return paths.filter((path) => path.includes('/')).sort();
  }
}

/** The process and the address of a data folder's Postgres. */
export function embeddedPostgres(dataDir: string): { pid: number; url: string } {
  const read = (file: string): string => readFileSync(join(dataDir, file), 'utf8');
  const [pid, , , port] = read('postgres/postmaster.pid').split('\n').map(Number);
  return { pid, url: `postgres://pipefit:${read('postgres.password')}@127.0.0.1:${port}/postgres` };
}

/** A service that runs for all the tests of a file. */
export function useService(environment?: Environment): Service {
  const service = new Service(environment);
  beforeAll(() => service.start());
  afterAll(() => service.remove());
  return service;
}

/** For `expect.poll`: long enough for a machine under load. */
export const PATIENTLY = { timeout: 60_000, interval: 100 };
