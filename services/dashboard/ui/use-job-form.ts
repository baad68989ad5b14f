import { useMutation } from '@tanstack/react-query';
import { useEffect, useRef, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { refresh } from '../data/cache.ts';
import { api } from '../data/connection.ts';
import type { Job } from '../data/types.ts';
import { addressOf } from './links.tsx';

/** Sends the request. An upload calls `onProgress` with the share that it has sent. */
type Start = (signal: AbortSignal, onProgress: (share: number) => void) => Promise<Pick<Job, 'id'>>;

export interface JobFormState {
  readonly start: () => void;
  readonly isBusy: boolean;
  /** While files are on their way. */
  readonly sent?: number;
  /** While it runs. */
  readonly job?: Job;
  readonly error: Error | null;
}

/** Runs a dialog's job, and then shows what it made. */
export function useJobForm(start: Start, onDone: () => void): JobFormState {
  const [progress, setProgress] = useState<Pick<JobFormState, 'sent' | 'job'>>({});
  const leaving = useRef<AbortController>(null);
  useEffect(() => () => leaving.current?.abort(), []);
  const { mutate, isPending, error } = useMutation({
    mutationFn: async () => {
      leaving.current = new AbortController();
      const { signal } = leaving.current;
      const { id } = await start(signal, (sent) => setProgress({ sent }));
      const done = await api().waitForJob(id, {
        onProgress: (job) => setProgress({ job }),
        signal,
      });
      onDone();
      navigate(addressAfter(done));
      void refresh();
    },
    onSettled: () => setProgress({}),
  });
  return { start: () => mutate(), isBusy: isPending, error, ...progress };
}

/** Only the job's own page tells of skipped rows, and of what an import had to guess. */
function addressAfter({ id, kind, subject, result }: Job): string {
  const { model, warnings, skippedRows } = result ?? {};
  if (kind === 'lookup') return addressOf('lookups', subject);
  if (kind !== 'import')
    return skippedRows ? addressOf('jobs', id) : addressOf('datasets', subject);
  const hasGuessed = Array.isArray(warnings) && warnings.length > 0;
  return hasGuessed ? addressOf('jobs', id) : addressOf('models', String(model));
}
