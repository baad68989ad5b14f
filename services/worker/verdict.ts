import type { JobRow } from '../domain/jobs/job.ts';
import { Problem } from '../domain/problems.ts';
import type { Failure, Outcome } from './messages.ts';
import type { Obstacles } from './obstacles.ts';

/** A job that has crashed its child or its worker, or filled the disk, this often is given up on. */
export const MOST_STRIKES = 3;
/** A server that fails a job, and then passes a trial, may have had a short outage: but not this often. */
const MOST_RUNS = 10;

const FILLED_DISK = 'it filled the disk. Give the worker more room, or the job less data';

/** How a run is recorded. A `blameless` one does not count towards giving up on its job. */
export type Verdict =
  | Exclude<Outcome, Failure>
  | { readonly type: 'again'; readonly reason: string; readonly blameless: boolean };

/** Decides what becomes of a job whose run has failed through no known fault of its input. */
export async function judge(
  { run, strikes }: Pick<JobRow, 'run' | 'strikes'>,
  failure: Failure,
  obstacles: Pick<Obstacles, 'find'>,
): Promise<Verdict> {
  // A job that fills the disk may bring down a database on that disk, which is no excuse for it.
  const obstacle = await obstacles.find(failure.outage === 'disk' ? ['disk'] : undefined);
  if (obstacle) return { type: 'again', reason: obstacle, blameless: true };

  const reason = failure.outage === 'disk' ? FILLED_DISK : failure.reason;
  const blameless = failure.outage === 'server';
  const [tries, most] = blameless ? [run, MOST_RUNS] : [strikes, MOST_STRIKES];
  return tries < most ? { type: 'again', reason, blameless } : givenUp(tries, reason);
}

export function givenUp(tries: number, reason: string): Outcome & { type: 'refused' } {
  const detail = `The job failed ${tries} times. The last time: ${reason}`;
  return { type: 'refused', problem: new Problem('job-crashed', detail).details };
}
