import type { Deployment } from './deployment.ts';
import type { Load } from './load.ts';

const HEADINGS = [
  'Fault',
  'Jobs accepted',
  'Jobs ended',
  'Runs repeated',
  'Predictions answered',
  'Predictions failed',
  'Slowest 503',
  'Recovery',
];

/** Running totals, in the order of the headings. */
interface Reading {
  readonly counts: readonly number[];
  readonly refusals: number;
}

/** The table of docs/operations.md. Each row has what happened since the row before it. */
export class Figures {
  readonly #rows: string[][] = [];
  readonly #deployment: Deployment;
  readonly #load: Load;
  #last: Reading | undefined;

  constructor(deployment: Deployment, load: Load) {
    this.#deployment = deployment;
    this.#load = load;
  }

  async add(fault: string, recoveryMs?: number): Promise<void> {
    const reading = await this.#read();
    this.#rows.push(this.#row(fault, reading, this.#last, recoveryMs));
    this.#last = reading;
  }

  async addTotal(): Promise<void> {
    this.#rows.push(this.#row('**Whole run**', await this.#read()));
  }

  toString(): string {
    const rule = HEADINGS.map((_, i) => (i === 0 ? '---' : '---:'));
    return [HEADINGS, rule, ...this.#rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
  }

  async #read(): Promise<Reading> {
    const { accepted, predictions, refusals } = this.#load;
    const [{ ended }] = await this.#deployment.query<{ ended: number }>(
      'select count(*)::int as ended from endings where job_id = any($1)',
      [...accepted.keys()],
    );
    // A job that was divided starts again by design.
    const repeats = this.#deployment.logged('job started').filter(({ run }) => run !== 1);
    const divided = this.#deployment
      .logged('job ended')
      .filter(({ outcome }) => outcome === 'divided');
    const resumed = divided.filter(({ jobId }) => repeats.some((line) => line.jobId === jobId));
    const repeated = repeats.length - resumed.length;
    const counts = [accepted.size, ended, repeated, predictions.answered, predictions.failed];
    return { counts, refusals: refusals.length };
  }

  #row(name: string, now: Reading, before?: Reading, recoveryMs?: number): string[] {
    const counts = now.counts.map((count, i) => count - (before?.counts[i] ?? 0));
    const refusals = this.#load.refusals.slice(before?.refusals, now.refusals);
    const slowest = refusals.length > 0 ? `${(Math.max(...refusals) / 1000).toFixed(2)} s` : '';
    const recovery = recoveryMs === undefined ? '' : `${(recoveryMs / 1000).toFixed(1)} s`;
    return [name, ...counts.map((count) => count.toLocaleString('en-US')), slowest, recovery];
  }
}
