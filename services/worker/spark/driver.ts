import type { ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { Problem } from '../../domain/problems.ts';
import { forkBackground } from '../../platform/background.ts';
import type { JobContext } from '../handler.ts';
import type { Attempt, Commands } from './commands.ts';
import { sparkEnvironment, submitCommand } from './launch.ts';
import { SparkOutput } from './output.ts';

const KEEPER = new URL('./keeper.js', import.meta.url);
const POLL_MS = 20;
const REPEAT_MS = 250;

/** What is asked of Spark, in words that follow "while", and the part of the request behind it. */
export interface Activity {
  readonly fraction: number;
  readonly doing: string;
  readonly pointer?: string;
}

/** One run of spark-submit. Requests and replies pass as JSON files in its folder. */
export class Driver {
  readonly folder: string;
  readonly #job: JobContext;
  readonly #keeper: ChildProcess;
  readonly #output = new SparkOutput();
  readonly #ended: Promise<void>;
  #hasEnded = false;
  #asked = 0;
  #reported = { message: '', at: 0 };

  /** Runs `work`, and leaves no process behind. `source` is an address that Spark will read. */
  static async run<T>(
    job: JobContext,
    { master, name, source }: { master: string; name: string; source?: string },
    work: (driver: Driver) => Promise<T>,
  ): Promise<T> {
    const folder = join(job.workspace.scratch, 'spark');
    await mkdir(folder);
    const command = submitCommand({ master, name, folder }, process.env);
    const environment = sparkEnvironment(process.env, [source, job.settings.sparkShared]);
    const driver = new Driver(job, folder, command, environment);
    try {
      return await work(driver);
    } finally {
      if (driver.#keeper.connected) driver.#keeper.disconnect();
      await driver.#ended;
    }
  }

  private constructor(job: JobContext, folder: string, command: string[], env: NodeJS.ProcessEnv) {
    this.#job = job;
    this.folder = folder;
    const keeper = forkBackground(
      KEEPER,
      { env, cwd: folder, detached: true, stdio: ['ignore', 'pipe', 'pipe', 'ipc'] },
      command,
    );
    this.#keeper = keeper;
    const read = [keeper.stdout, keeper.stderr].map((stream) => {
      const lines = createInterface(stream as NodeJS.ReadableStream);
      lines.on('line', (line) => this.#output.add(line));
      return new Promise((resolve) => lines.on('close', resolve));
    });
    this.#ended = new Promise((resolve) => keeper.on('exit', resolve).on('error', resolve))
      .then(() => {
        killGroup(keeper);
        // A process that has left the group could hold the pipes open.
        return Promise.race([Promise.all(read), sleep(1000)]);
      })
      .then(() => {
        this.#hasEnded = true;
      });
  }

  async ask<Command extends keyof Commands>(
    command: Command,
    given: Parameters<Commands[Command]>[0],
    { fraction, doing, pointer }: Activity,
  ): Promise<ReturnType<Commands[Command]>> {
    const stem = join(this.folder, String(++this.#asked));
    await writeFile(`${stem}.part`, JSON.stringify({ command, arguments: given }));
    await rename(`${stem}.part`, `${stem}.request.json`);
    while (!existsSync(`${stem}.reply.json`)) {
      if (this.#hasEnded) {
        const detail = `Spark stopped while ${doing}: ${this.#output.reason}`;
        throw this.#logged(new Problem('spark-unavailable', detail));
      }
      this.#report(fraction, this.#output.isWaiting ? "waiting for Spark's executors" : doing);
      await sleep(POLL_MS);
    }
    this.#output.forgive();
    const reply: Attempt<ReturnType<Commands[Command]>> = JSON.parse(
      await readFile(`${stem}.reply.json`, 'utf8'),
    );
    if ('result' in reply) return reply.result;
    const detail = `Spark failed while ${doing}: ${reply.error}`;
    throw this.#logged(new Problem('spark-failed', detail, pointer ? [{ pointer, detail }] : []));
  }

  /** Progress that comes too soon after the last is dropped, so a message is repeated for a while. */
  #report(fraction: number, message: string): void {
    const now = performance.now();
    if (message !== this.#reported.message) this.#reported = { message, at: now };
    if (now - this.#reported.at < REPEAT_MS) this.#job.progress(fraction, message);
  }

  #logged(problem: Problem): Problem {
    this.#job.log.warn({ output: this.#output.tail }, problem.message);
    return problem;
  }
}

/** In case the keeper was killed, and could not do it. */
function killGroup({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) process.kill(-pid, 'SIGKILL');
  } catch {
    // Nothing was left of it.
  }
}
