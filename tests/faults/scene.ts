import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { connect } from '../../services/platform/postgres.ts';
import { PATIENTLY } from '../support/service.ts';
import { auditJobs, auditLeftovers, auditObjects, auditVersions, witnessEndings } from './audit.ts';
import { Deployment, type LogLine, type Site } from './deployment.ts';
import { Figures } from './figures.ts';
import { Load } from './load.ts';
import type { Order } from './orders.ts';

/** A run that has stored its objects, and waits in the transaction that would commit them. */
export interface Caught {
  readonly id: string;
  readonly run: number;
  readonly role: string;
  readonly child: number;
  release(): Promise<void>;
}

/** A deployment under load, for all the tests of a file. */
export class Scene<Where extends Site = Site> {
  site!: Where;
  deployment!: Deployment;
  load!: Load;
  #figures!: Figures;
  #recoveryMs: number | undefined;

  constructor(open: () => Promise<Where>) {
    beforeAll(async () => {
      this.site = await open();
      this.deployment = new Deployment(this.site);
      this.load = new Load(this.deployment.apis);
      this.#figures = new Figures(this.deployment, this.load);
      await Promise.all(Object.keys(this.site.roles).map((role) => this.deployment.start(role)));
      await witnessEndings(this.deployment);
      await this.load.start();
      await this.#figures.add('None');
    });
    afterAll(async () => {
      process.stdout.write(`\n${this.#figures}\n`);
      await this.deployment?.stopAll();
      await this.site?.close();
    });
  }

  /** A test, and a row of the figures. Whatever `strike` does, clients must see no more than a 503. */
  fault(name: string, strike: () => Promise<void>): void {
    test(name, async ({ onTestFailed }) => {
      onTestFailed(() => console.error(this.deployment.complaints()));
      const { failed } = this.load.predictions;
      this.#recoveryMs = undefined;
      await strike();
      await this.#figures.add(name, this.#recoveryMs);
      expect(this.load.surprises.splice(0)).toEqual([]);
      expect(this.load.predictions.failed).toBe(failed);
    });
  }

  /** Call it as a fault ends. Resolves once every job that is under way now has ended. */
  async recovery(): Promise<void> {
    const started = performance.now();
    await Promise.all(this.load.underWay);
    this.#recoveryMs = performance.now() - started;
  }

  /** Holds the next job on a dataset or a model where it numbers its version, after placing any `order`. */
  async catch(subject: string, order?: Order): Promise<Caught> {
    const client = await connect(this.site.databaseUrl());
    await client.query('begin');
    await client.query('select from version_counters where name = $1 for update', [subject]);
    if (order) void this.load.run(order);
    const blocked = `
      select id, run from jobs where subject = $1 and state = 'running' and exists (
        select from pg_locks where not granted and pg_backend_pid() = any(pg_blocking_pids(pid))
      )`;
    const { id, run } = await eventually(
      async () => (await client.query(blocked, [subject])).rows[0],
    );
    return { id, run, ...(await this.started(id, run)), release: () => client.end() };
  }

  /** Where a run of a job has started, once it has. */
  async started(id: string, run: number): Promise<Pick<Caught, 'role' | 'child'>> {
    const isIt = (line: LogLine): boolean => line.jobId === id && line.run === run;
    const { role, child } = await eventually(() =>
      this.deployment.logged('job started').find(isIt),
    );
    return { role, child: child as number };
  }

  /** The job has succeeded on a later run, and `crashes` of its runs were held against it. */
  async expectRunAgain({ id, run }: Caught, crashes: number): Promise<void> {
    const query = 'select state, run > $2 as again, strikes - 1 as crashes from jobs where id = $1';
    await expect
      .poll(() => this.deployment.query(query, id, run), PATIENTLY)
      .toEqual([{ state: 'succeeded', again: true, crashes }]);
  }

  /** Counts the lines with this message from now on. */
  tally(message: string): () => number {
    const before = this.deployment.logged(message).length;
    return () => this.deployment.logged(message).length - before;
  }

  /** Stops the load, and checks all that the faults may have broken. */
  async audit(): Promise<void> {
    const { deployment, load } = this;
    await load.stop();
    await this.#figures.addTotal();
    expect(load.surprises).toEqual([]);
    expect(load.predictions.failed).toBe(0);
    expect(await auditJobs(deployment, load)).toEqual([]);
    expect(await auditVersions(deployment, load)).toEqual([]);
    expect(await auditObjects(deployment)).toEqual([]);
    await expect
      .poll(() => auditLeftovers(deployment), { ...PATIENTLY, interval: 1000 })
      .toEqual([]);
  }
}

export async function eventually<T>(
  find: () => T | undefined | Promise<T | undefined>,
): Promise<T> {
  return vi.waitUntil(find, PATIENTLY) as Promise<T>;
}
