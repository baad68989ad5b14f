import type { JobRow, Progress } from '../domain/jobs/job.ts';
import type { ProblemDetails } from '../domain/problems.ts';
import type { OutageKind } from '../platform/outage.ts';
import type { ConnectedSettings } from '../platform/settings.ts';

/* What a worker and its child say to each other. */

export type Assignment = Pick<JobRow, 'id' | 'run' | 'kind' | 'input' | 'requestId'> & {
  /** How many could share its parts. A short job is never divided. */
  readonly workers: number;
};

/** The settings come first, and once. */
export type ToChild = { readonly settings: ConnectedSettings } | { readonly job: Assignment };

/** The job threw, or its process ended. */
export interface Failure {
  readonly type: 'crashed';
  readonly reason: string;
  /** What the error said was out of service. */
  readonly outage?: OutageKind;
}

export type Outcome =
  | { readonly type: 'done' }
  /** The job was no longer this run's to commit. */
  | { readonly type: 'superseded' }
  /** Its parts are recorded, and have yet to be queued. */
  | { readonly type: 'divided' }
  /** The input is at fault, so another try would end the same way. */
  | { readonly type: 'refused'; readonly problem: ProblemDetails }
  | Failure;

export type FromChild = { readonly progress: Progress } | { readonly outcome: Outcome };
