import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { refresh } from '../data/cache.ts';
import { api } from '../data/connection.ts';
import type { Job } from '../data/types.ts';
import { Button } from './button.tsx';
import { Progress } from './progress.tsx';

/** An active job's progress, with a way to stop it. */
export function JobProgress({ job }: { job: Job }): ReactNode {
  const cancel = useMutation({
    mutationFn: () => api().call('POST /v1/jobs/{id}/cancel', { path: { id: job.id } }),
    onSettled: refresh,
  });
  const { fraction, message } = job.progress;
  const doing = job.state === 'queued' ? 'Waiting for a worker' : message || 'Working';
  return (
    <div className="row job-progress">
      <Progress fraction={fraction} message={doing[0].toUpperCase() + doing.slice(1)} />
      <Button small busy={cancel.isPending} onClick={() => cancel.mutate()}>
        Cancel
      </Button>
      {cancel.error && <small className="error">{cancel.error.message}</small>}
    </div>
  );
}
