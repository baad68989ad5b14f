import { setTimeout as sleep } from 'node:timers/promises';
import { Outage } from './outage.ts';

const SUSPECT_AFTER_MS = 2000;
/** Three seconds, counted in steps, so that a stall of this process is not blamed on the server. */
const PROBE_STEPS = 30;
const STEP_MS = 100;

/** Asks the server something trivial, on a connection of its own. A refusal is an answer too. */
type Probe = (abandoned: AbortSignal) => Promise<unknown>;

/**
 * Tells a server that has hung from work that is slow, which a time limit cannot. While work waits,
 * the server is probed now and then, and the work is given up only if a probe goes unanswered.
 */
export class SilenceWatch {
  readonly #server: string;
  readonly #probe: Probe;
  readonly #overdue = new Set<(outage: Outage) => void>();
  #isProbing = false;

  constructor(server: string, probe: Probe) {
    this.#server = server;
    this.#probe = probe;
  }

  /** Calls `giveUp` if the server falls silent before the returned function is called. */
  watch(giveUp: (outage: Outage) => void): () => void {
    const timer = setInterval(() => {
      this.#overdue.add(giveUp);
      if (!this.#isProbing) void this.#investigate();
    }, SUSPECT_AFTER_MS).unref();
    return () => {
      clearInterval(timer);
      this.#overdue.delete(giveUp);
    };
  }

  async #investigate(): Promise<void> {
    this.#isProbing = true;
    const abandon = new AbortController();
    const answer = this.#probe(abandon.signal).then(
      () => true,
      ({ code = '' }: NodeJS.ErrnoException) => !/UNREACH$/.test(code),
    );
    let answered: boolean | undefined;
    for (let step = 0; step < PROBE_STEPS && answered === undefined; step++) {
      answered = await Promise.race([answer, sleep(STEP_MS, undefined, { ref: false })]);
    }
    abandon.abort();
    this.#isProbing = false;
    if (answered) return;
    for (const giveUp of this.#overdue)
      giveUp(new Outage('server', `${this.#server} has stopped answering`));
  }
}
