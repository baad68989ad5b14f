import { CommanderError } from 'commander';
import { PipefitError } from '../../client/index.ts';
import { EXIT, UsageError } from './exit.ts';
import { Interruption } from './remote/run.ts';
import { printJson, tell } from './terminal/output.ts';

interface Failure {
  readonly code: string;
  readonly detail: string;
  readonly exitCode: number;
  readonly status?: number;
  readonly errors?: PipefitError['errors'];
  /** The id of the job that failed. */
  readonly job?: string;
}

/** Says what went wrong, with `json` on standard output too, and returns the exit code. */
export async function reportFailure(error: unknown, json: boolean): Promise<number> {
  // The reader has all that it wants, as after `| head`.
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') return EXIT.done;
  const { exitCode, ...failure } = failureOf(error);
  // Commander has already said so.
  if (!(error instanceof CommanderError)) tell(...linesOf(failure));
  if (json) await printJson({ error: failure }).catch(() => {});
  return exitCode;
}

function failureOf(error: unknown): Failure {
  const detail = error instanceof Error ? error.message : String(error);
  if (error instanceof PipefitError) {
    const { code, status, errors, job } = error;
    const exitCode = code === 'unavailable' && !job ? EXIT.unreachable : EXIT.failed;
    return { code, status, detail, errors, job: job?.id, exitCode };
  }
  if (error instanceof UsageError || error instanceof CommanderError) {
    return { code: 'usage', detail: detail.replace(/^error: /, ''), exitCode: EXIT.usage };
  }
  if (error instanceof Interruption)
    return { code: 'interrupted', detail, exitCode: error.exitCode };
  return { code: 'failed', detail, exitCode: EXIT.failed };
}

function linesOf({ code, detail, errors = [] }: Omit<Failure, 'exitCode'>): string[] {
  const [first, ...rest] = detail.split('\n');
  const faults = errors
    .filter(({ pointer }) => pointer !== '')
    .map((fault) => {
      const isSaid = errors.length === 1 && detail.includes(fault.detail);
      return isSaid ? `  at ${fault.pointer}` : `  at ${fault.pointer}: ${fault.detail}`;
    });
  const advice = code === 'unauthorized' ? ['Give a key with --key, or in PIPEFIT_KEY.'] : [];
  return [`pipefit: ${first}`, ...rest, ...faults, ...advice];
}
