import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import type pg from 'pg';
import { connect } from '../../services/platform/postgres.ts';
import { markOf } from '../../services/platform/processes.ts';
import { CUSTOMER } from '../support/churn.ts';
import { Command, type Environment } from '../support/command.ts';
import { Http } from '../support/http.ts';
import type { SmallDisk } from './small-disk.ts';
import type { StoreView } from './stores.ts';

/** A set-up to run on. */
export interface Site {
  /** The command of each process, by the name of its data folder on `disk`. */
  readonly roles: Readonly<Record<string, 'api' | 'worker' | 'start'>>;
  readonly environment: Environment;
  readonly disk: SmallDisk;
  readonly store: StoreView;
  /** Reaches Postgres by a way that has no fault. */
  databaseUrl(): string;
  close(): Promise<void>;
}

export type LogLine = Readonly<Record<string, unknown>> & { readonly role: string };

const SETTINGS = {
  PIPEFIT_PORT: '0',
  PIPEFIT_THREADS: '1',
  PIPEFIT_QUERY_SECONDS: '600',
  // Small searches are divided too, so that the faults meet jobs that have parts.
  PIPEFIT_FAN_OUT_ROWS: '0',
};

/** pipefit's processes on a site, behind what a load balancer would do. */
export class Deployment {
  readonly site: Site;
  /** The APIs that take traffic, by role. */
  readonly apis = new Map<string, Http>();
  /** The processes that each ended role had started, by id, with their marks. */
  readonly bereaved = new Map<number, string | undefined>();
  readonly #running = new Map<string, Command>();
  readonly #lines: LogLine[] = [];

  constructor(site: Site) {
    this.site = site;
  }

  /** An API takes traffic only once it has loaded the model, if there is one yet. */
  async start(role: string): Promise<void> {
    const { roles, environment, disk } = this.site;
    const folder = { PIPEFIT_DATA_DIR: join(disk.folder, role) };
    const command = new Command([roles[role]], { ...environment, ...SETTINGS, ...folder });
    this.#running.set(role, command);
    createInterface(command.process.stdout as Readable).on('line', (line) =>
      this.#lines.push({ ...JSON.parse(line), role }),
    );
    const address = await command.ready();
    if (roles[role] === 'worker') return;
    const http = new Http(address);
    await http.post('/v1/models/churn/predict', CUSTOMER);
    this.apis.set(role, http);
  }

  /** Resolves to the exit status. A process that the role left behind does not delay that. */
  stop(role: string, signal: NodeJS.Signals): Promise<number | null> {
    const child = this.#running.get(role)?.process;
    if (!child?.pid || child.exitCode !== null) throw new Error(`${role} is not running`);
    this.apis.delete(role);
    this.#running.delete(role);
    for (const pid of descendantsOf(child.pid)) this.bereaved.set(pid, markOf(pid));
    child.kill(signal);
    return new Promise((resolve) => child.once('exit', resolve));
  }

  stopAll(): Promise<(number | null)[]> {
    const alive = [...this.#running].filter(([, { process }]) => process.exitCode === null);
    return Promise.all(alive.map(([role]) => this.stop(role, 'SIGTERM')));
  }

  /** Processes that have outlived the role that started them. */
  orphans(): number[] {
    return [...this.bereaved].flatMap(([pid, mark]) => (mark && markOf(pid) === mark ? pid : []));
  }

  /** The paths of a role's scratch folders. */
  scratchOf(role: string): string[] {
    const root = join(this.site.disk.folder, role, 'scratch', hostname());
    try {
      return readdirSync(root).map((name) => join(root, name));
    } catch {
      return [];
    }
  }

  /** The lines with this message, from every process that has run. */
  logged(message: string): LogLine[] {
    return this.#lines.filter(({ msg }) => msg === message);
  }

  /** The last warnings and errors, to explain a test that failed. */
  complaints(): string {
    const lines = this.#lines.filter(({ level }) => level !== 'info').slice(-20);
    return lines.map((line) => JSON.stringify(line).slice(0, 400)).join('\n');
  }

  async query<Row extends pg.QueryResultRow>(text: string, ...values: unknown[]): Promise<Row[]> {
    const client = await connect(this.site.databaseUrl());
    return (await client.query<Row>(text, values).finally(() => client.end())).rows;
  }
}

function descendantsOf(ancestor: number): number[] {
  const table = execFileSync('ps', ['-e', '-o', 'pid=,ppid='], { encoding: 'utf8' });
  const pairs = Array.from(table.matchAll(/(\d+) +(\d+)/g), ([, pid, parent]) => [+pid, +parent]);
  const below = (parent: number): number[] =>
    pairs.flatMap(([pid, ppid]) => (ppid === parent ? [pid, ...below(pid)] : []));
  return below(ancestor);
}
