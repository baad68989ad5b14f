import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';

/** The bytes of another process that are in memory, or 0 once it has ended. */
export async function residentBytes(pid: number): Promise<number> {
  try {
    return 1024 * Number((await residentKilobytes(pid)) ?? 0);
  } catch {
    return 0;
  }
}

async function residentKilobytes(pid: number): Promise<string | undefined> {
  if (process.platform === 'linux') {
    return /^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
  }
  return (await promisify(execFile)('ps', ['-o', 'rss=', '-p', `${pid}`])).stdout;
}
