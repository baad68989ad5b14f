import { mkdir, mkdtemp, readdir, rm, stat, utimes } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import type { Workspace } from './duckdb.ts';
import { markOf } from './processes.ts';
import type { Settings } from './settings.ts';

/** A host that has not swept for this long is gone, as a container is once it has been replaced. */
const HOST_GONE_MS = 24 * 3_600_000;

/** By host, as process ids mean nothing to another machine that shares the data folder. */
function scratchRoot({ dataDir }: Settings): string {
  return join(dataDir, 'scratch', hostname());
}

/** Runs `work` with a scratch folder of its own, and removes the folder afterwards. */
export async function withWorkspace<T>(
  settings: Settings,
  work: (workspace: Workspace) => Promise<T>,
): Promise<T> {
  await mkdir(scratchRoot(settings), { recursive: true });
  const scratch = await mkdtemp(join(scratchRoot(settings), `${markOf(process.pid)}-`));
  try {
    return await work({ scratch, threads: settings.threads, memoryBytes: settings.jobMemoryBytes });
  } finally {
    await remove(scratch);
  }
}

/** Removes the scratch folders of processes that were killed, and of hosts that are gone. */
export async function sweepScratch(settings: Settings): Promise<void> {
  const root = scratchRoot(settings);
  const now = new Date();
  for (const name of await namesIn(root)) {
    const [mark] = name.split('-');
    if (mark !== markOf(Number.parseInt(mark, 10))) await remove(join(root, name));
  }
  await utimes(root, now, now).catch(() => {});
  for (const host of await namesIn(dirname(root))) {
    const folder = join(dirname(root), host);
    if (+now - (await stat(folder)).mtimeMs > HOST_GONE_MS) await remove(folder);
  }
}

function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => []);
}

function remove(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 3 });
}
