import type { ReactNode } from 'react';
import type { Job } from '../data/types.ts';
import { JobProgress } from '../ui/job-progress.tsx';
import { Notice } from '../ui/notice.tsx';
import { isActive } from './job-text.ts';

/** A job's progress or why it stopped, and `children` once it has succeeded. */
export function JobStatus({ job, children }: { job: Job; children: ReactNode }): ReactNode {
  if (isActive(job)) return <JobProgress job={job} />;
  if (job.state === 'succeeded') return children;
  if (!job.error) return <Notice tone="warning" title="The job was cancelled" />;
  return (
    <Notice tone="bad" title={job.error.title}>
      {job.error.detail}
    </Notice>
  );
}
