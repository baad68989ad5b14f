import type { Outage } from '../../platform/outage.ts';
import type { Settings } from '../../platform/settings.ts';
import type { ProblemDetails } from '../problems.ts';
import type { TaskName } from './tasks.ts';

/* What a table process and its parent say to each other. Each order gets one answer. */

export interface Start {
  readonly task: TaskName;
  readonly input: unknown;
  readonly settings: Settings;
  /** What DuckDB may use. The whole process may use twice that, beyond its own code. */
  readonly memoryBytes: number;
}

/** A task gives one piece for each order, so it never runs ahead of a slow reader. */
export type Order = Start | 'next';

export type Answer =
  | { readonly piece: unknown }
  /** The task is over. A process that is not lean any more is not worth keeping. */
  | {
      readonly isLean: boolean;
      readonly problem?: ProblemDetails;
      readonly outage?: Pick<Outage, 'kind' | 'message'>;
    }
  | { readonly failure: string };
