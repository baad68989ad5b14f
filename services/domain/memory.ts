import { setImmediate } from 'node:timers/promises';
import { native } from '../../engine/native/addon.ts';
import { type Workspace, withDuckDb } from '../platform/duckdb.ts';

/** Below this there is too little to win for the time that a collection takes. */
const WORTH_RECLAIMING = 300 * 2 ** 20;

/**
 * Frees what finished work has left, before more large arrays are made. V8 would wait, as those
 * arrays weigh little on its own heap.
 */
export function reclaimMemory(): void {
  if (process.memoryUsage.rss() < WORTH_RECLAIMING) return;
  globalThis.gc?.();
  native().trimHeap();
}

/** The same after DuckDB's work, whose memory goes in finalizers that run on a later turn. */
export async function reclaimNativeMemory(): Promise<void> {
  reclaimMemory();
  await setImmediate();
  reclaimMemory();
}

/**
 * The same after reading chunks, which outlive their database. DuckDB's allocator keeps their pages
 * until a database next closes, so this opens one.
 */
export async function reclaimChunks(workspace: Workspace): Promise<void> {
  await reclaimNativeMemory();
  if (process.memoryUsage.rss() >= WORTH_RECLAIMING) await withDuckDb(workspace, async () => {});
}
