import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Bench } from './bench.ts';
import { figure } from './comparison.ts';
import { FITS, requestFor } from './workloads.ts';

export const megabytes = (bytes: number): string => `${figure(bytes / 1e6)} MB`;

/** Long enough for the log's lines to arrive, and for the worker to notice a child's end. */
const SETTLE_MS = 500;

/** The peak resident memory of a new child process that does one long job, which `run` awaits. */
export async function peakOfJob(
  bench: Bench,
  jobKind: 'training' | 'graph',
  run: () => Promise<unknown>,
): Promise<number> {
  const lastChild = async (wanted: string): Promise<number> => {
    await sleep(SETTLE_MS);
    const { logs } = bench.service.command;
    return logs.findLast(({ kind, child }) => kind === wanted && child)?.child as number;
  };
  await bench.train(requestFor(FITS.linear, await bench.data('dense', 1000)));
  process.kill(await lastChild('training'), 'SIGKILL');
  await sleep(SETTLE_MS);
  await run();
  return peakBytesOf(await lastChild(jobKind));
}

/** The most memory that a running process has had resident. */
export function peakBytesOf(pid: number | undefined): number {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]);
}
