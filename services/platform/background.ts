import { type ChildProcess, type ForkOptions, fork } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { Worker } from 'node:worker_threads';

/** Lets the process collect garbage when it chooses, and have arrays freed by the time it is done. */
const COLLECTING = ['--expose-gc', '--no-concurrent-array-buffer-sweeping'];

/**
 * Starts a Node process that yields the processor to this one. By default it stays in this process's
 * session, since Linux shares time equally between sessions whatever their priorities.
 */
export function forkBackground(
  main: URL,
  options: ForkOptions,
  args: readonly string[] = [],
): ChildProcess {
  const child = fork(main, args, { execArgv: [...process.execArgv, ...COLLECTING], ...options });
  try {
    if (child.pid !== undefined) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It runs at a lower priority than that already, or has ended.
  }
  return child;
}

/** For that process: leaves Ctrl-C to its parent, which stops it in good order, and ends with it. */
export function followParent(): void {
  process.on('SIGINT', () => {});
  const end = (): void => void process.kill(process.pid, 'SIGKILL');
  process.on('disconnect', end);
  // The parent may have died while this process was loading.
  if (!process.connected) end();
  // Work can block this thread for long, so another one watches as well.
  new Worker(new URL('./orphan-watch.js', import.meta.url), { workerData: process.ppid }).unref();
}
