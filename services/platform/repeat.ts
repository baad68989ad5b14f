import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from './log.ts';

const SWEEP_EVERY_MS = 3000;

/** Resolves after `ms`, or as soon as `stop` aborts. */
export function pause(ms: number, stop: AbortSignal): Promise<void> {
  return sleep(ms, undefined, { signal: stop }).catch(() => {});
}

/** Runs `sweep` now and every few seconds, whether or not it fails, until `stop` aborts. */
export async function sweepUntil(
  stop: AbortSignal,
  log: Logger,
  sweep: () => Promise<void>,
): Promise<void> {
  while (!stop.aborted) {
    await sweep().catch((err) => log.warn({ err }, 'a sweep failed'));
    await pause(SWEEP_EVERY_MS, stop);
  }
}
