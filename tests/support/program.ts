import { type ChildProcessWithoutNullStreams, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export type ProgramOptions = Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'>;

/** Any program, in a process group of its own, with its output collected. */
export class Program {
  readonly process: ChildProcessWithoutNullStreams;
  /** Once it and all that share its output have ended. */
  readonly ended: Promise<Outcome>;
  stdout = '';
  stderr = '';
  #hasEnded = false;

  constructor([command, ...args]: readonly string[], options: ProgramOptions) {
    this.process = spawn(command, args, { ...options, detached: true });
    // It may end without reading its input.
    this.process.stdin.on('error', () => {});
    for (const stream of ['stdout', 'stderr'] as const) {
      this.process[stream].setEncoding('utf8').on('data', (text: string) => {
        this[stream] += text;
      });
    }
    this.ended = once(this.process, 'close').then(([status]) => {
      this.#hasEnded = true;
      return { status, stdout: this.stdout, stderr: this.stderr };
    });
  }

  /** Gives it all of its input, and waits for its end. */
  finish(input: string | Uint8Array = ''): Promise<Outcome> {
    this.process.stdin.end(input);
    return this.ended;
  }

  /** Its standard output. Throws unless it succeeds. */
  async output(input?: string): Promise<string> {
    const { status, stdout, stderr } = await this.finish(input);
    if (status === 0) return stdout;
    throw new Error(
      `${this.process.spawnargs.join(' ')} exited with ${status}:\n${stderr}${stdout}`,
    );
  }

  /** Waits until it has written something that matches. */
  async says(pattern: RegExp, stream: 'stdout' | 'stderr' = 'stderr'): Promise<RegExpExecArray> {
    for (;;) {
      const match = pattern.exec(this[stream]);
      if (match) return match;
      if (this.#hasEnded)
        throw new Error(`It never said ${pattern}:\n${this.stderr}${this.stdout}`);
      await Promise.race([once(this.process[stream], 'data'), this.ended]);
    }
  }

  /** Signals the whole group, as a terminal does. */
  stop(signal: NodeJS.Signals = 'SIGINT'): Promise<Outcome> {
    try {
      if (!this.#hasEnded) process.kill(-(this.process.pid as number), signal);
    } catch {
      // The group ended just now.
    }
    return this.ended;
  }
}
