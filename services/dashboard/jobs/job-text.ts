import type { Job } from '../data/types.ts';
import { words } from '../text/format.ts';

const KINDS: Partial<Record<Job['kind'], string>> = {
  ingest: 'Reading data',
  graph: 'Graph analysis',
};

export function kindOf({ kind }: Job): string {
  return KINDS[kind] ?? words(kind);
}

export function isActive({ state }: Job): boolean {
  return state === 'queued' || state === 'running';
}

/** Undefined until the job has started and ended. */
export function millisecondsOf({ startedAt, finishedAt }: Job): number | undefined {
  return startedAt && finishedAt ? Date.parse(finishedAt) - Date.parse(startedAt) : undefined;
}
