import { type Job, PipefitError } from '../../../client/index.ts';
import { printJson, printLines, tell, warn } from '../terminal/output.ts';
import { withBar } from '../terminal/progress-bar.ts';
import type { Remote } from './run.ts';

export interface JobFlags {
  readonly wait: boolean;
  readonly json?: boolean;
}

interface Presentation<Result> {
  /** Beside the progress bar. */
  readonly label: string;
  describe(result: Result): string[];
}

/** Waits for a job, unless the flags say not to, and prints how it ended. */
export async function reportJob<Result extends { warnings?: string[] }>(
  remote: Remote,
  started: Job<Result>,
  { wait, json }: JobFlags,
  { label, describe }: Presentation<Result>,
): Promise<void> {
  if (!wait) return json ? printJson(started) : printLines([started.id]);
  const job = await follow(remote, started, label);
  await (json ? printJson(job) : printLines(describe(job.result)));
  warn(job.result.warnings);
}

async function follow<Result>(
  { client, interrupted }: Remote,
  job: Job<Result>,
  label: string,
): Promise<Job<Result> & { result: Result }> {
  try {
    return await withBar(label, (show) =>
      client.waitForJob(job, {
        signal: interrupted,
        onProgress: ({ state, progress }) =>
          show(progress.fraction, state === 'queued' ? 'waiting for a worker' : progress.message),
      }),
    );
  } catch (error) {
    if (error instanceof PipefitError && error.job) throw error;
    if (!interrupted.aborted) tell(`The job ${job.id} may still be running.`);
    else {
      tell(`Cancelling the job ${job.id}…`);
      await client.call('POST /v1/jobs/{id}/cancel', { path: { id: job.id } }).then(
        () => tell('The job is cancelled.'),
        (refusal) => tell(refusal.message),
      );
    }
    throw error;
  }
}
