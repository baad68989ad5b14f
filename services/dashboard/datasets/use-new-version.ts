import { useMutation } from '@tanstack/react-query';
import { useEffect, useRef, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { refresh } from '../data/cache.ts';
import { api } from '../data/connection.ts';
import type { Job } from '../data/types.ts';
import { addressOf } from '../ui/links.tsx';

type Start = (signal: AbortSignal) => Promise<Pick<Job, 'id'>>;

export interface NewVersion {
  readonly start: () => void;
  readonly isBusy: boolean;
  /** While it runs. */
  readonly job?: Job;
  readonly error: Error | null;
}

/** Runs a job that makes a version of a dataset or imports one of a model, and then shows it. */
export function useNewVersion(start: Start, onDone?: () => void): NewVersion {
  const [job, setJob] = useState<Job>();
  const leaving = useRef<AbortController>(null);
  useEffect(() => () => leaving.current?.abort(), []);
  const { mutate, isPending, error } = useMutation({
    mutationFn: async () => {
      leaving.current = new AbortController();
      const { signal } = leaving.current;
      const { id } = await start(signal);
      const { subject, result } = await api().waitForJob(id, { onProgress: setJob, signal });
      onDone?.();
      navigate(
        result?.model ? addressOf('models', String(result.model)) : addressOf('datasets', subject),
      );
      void refresh();
    },
    onSettled: () => setJob(undefined),
  });
  return { start: () => mutate(), isBusy: isPending, job, error };
}
