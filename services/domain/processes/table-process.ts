import type { ChildProcess } from 'node:child_process';
import { forkBackground } from '../../platform/background.ts';
import { Problem } from '../problems.ts';
import type { Answer, Order } from './messages.ts';

const MAIN = new URL('./main.js', import.meta.url);

/** How a process ends itself, or is ended by the system, when it runs out of memory. */
const OUT_OF_MEMORY = ['SIGKILL', 'SIGABRT'];

/** A child process that reads tables, one task at a time. It does not keep its parent alive. */
export class TableProcess {
  readonly #process: ChildProcess;
  #answer: { resolve(answer: Answer): void; reject(reason: unknown): void } | undefined;
  #end: { readonly reason: unknown } | undefined;

  constructor() {
    this.#process = forkBackground(MAIN, {
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.#process.on('message', (answer: Answer) => this.#answer?.resolve(answer));
    this.#process.on('error', (error) => this.kill(error));
    this.#process.on('exit', (status, signal) => {
      this.kill(
        OUT_OF_MEMORY.includes(signal ?? '')
          ? new Problem(
              'too-costly',
              'The work needs more memory than it may use (PIPEFIT_JOB_MEMORY_MB).',
            )
          : new Error(`A table process ended with ${signal ?? `status ${status}`}`),
      );
    });
    this.#process.unref();
    this.#process.channel?.unref();
  }

  get isAlive(): boolean {
    return this.#end === undefined;
  }

  ask(order: Order): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.#end) return reject(this.#end.reason);
      this.#answer = { resolve, reject };
      // A process that cannot be reached has ended, and its exit reports that.
      this.#process.send(order, () => {});
    });
  }

  /** Whoever waits for an answer, now or later, gets `reason`. */
  kill(reason?: unknown): void {
    this.#end ??= { reason };
    this.#answer?.reject(this.#end.reason);
    this.#process.kill('SIGKILL');
  }
}
