import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Job } from '../data/types.ts';
import { duration, NOTHING } from '../text/format.ts';
import { JobProgress } from '../ui/job-progress.tsx';
import { addressOf } from '../ui/links.tsx';
import { Table, type TableColumn } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { JobState } from './job-state.tsx';
import { isActive, kindOf, millisecondsOf } from './job-text.ts';

const COLUMNS: TableColumn<Job>[] = [
  {
    header: 'Job',
    cell: (job) => (
      <>
        <Link href={addressOf('jobs', job.id)}>{kindOf(job)}</Link>
        <small className="muted clip">{job.subject}</small>
      </>
    ),
  },
  { header: 'State', cell: (job) => <JobState job={job} /> },
  { header: 'Outcome', cell: outcomeOf, secondary: true },
  { header: 'Took', cell: timeTaken, numeric: true, secondary: true },
  { header: 'Submitted', cell: (job) => <Time at={job.createdAt} />, numeric: true },
];

export function JobTable({ jobs }: { jobs: readonly Job[] }): ReactNode {
  return <Table label="Jobs" items={jobs} columns={COLUMNS} keyOf={({ id }) => id} />;
}

/** How often to read a list of jobs again. */
export function pollingFor(jobs: readonly Job[] = []): number {
  return jobs.some(isActive) ? 700 : 10_000;
}

function outcomeOf(job: Job): ReactNode {
  if (isActive(job)) return <JobProgress job={job} />;
  const made = job.result?.dataset ?? job.result?.model;
  const text = job.error?.detail ?? (typeof made === 'string' ? made : NOTHING);
  return (
    <span className="muted clip" title={text}>
      {text}
    </span>
  );
}

export function timeTaken(job: Job): string {
  const ms = millisecondsOf(job);
  return ms === undefined ? NOTHING : duration(ms);
}
