import { readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';

/** Of /proc/PID/stat, counted from the field after the name. */
const START_TIME_FIELD = 19;

/** False too for a process that has ended but that its parent has not collected. */
export function isRunning(pid: number): boolean {
  try {
    if (process.platform === 'linux')
      return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/**
 * Names a running process, or is undefined. On Linux the name has the time at which it started, so
 * that a later process with its id, as after a container's restart, is not taken for it.
 */
export function markOf(pid: number): string | undefined {
  if (!isRunning(pid)) return undefined;
  try {
    const afterName = readFileSync(`/proc/${pid}/stat`, 'utf8').replace(/.*\) /s, '');
    return `${pid}.${afterName.split(' ')[START_TIME_FIELD]}`;
  } catch {
    return `${pid}`;
  }
}

/** A loopback port that was free a moment ago. */
export function freePort(): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer().once('error', reject);
    server.listen(0, '127.0.0.1', () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(port));
    });
  });
}
