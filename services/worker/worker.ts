import { setMaxListeners } from 'node:events';
import type { Platform } from '../domain/context.ts';
import { LANE_OF } from '../domain/jobs/kinds.ts';
import { unfinishedParts } from '../domain/jobs/parts.ts';
import { redeliverJobs } from '../domain/jobs/submit.ts';
import { hasItsTurn, takesTurns } from '../domain/jobs/turns.ts';
import { sweepObjects } from '../domain/objects.ts';
import { fireSchedule, restoreTimers } from '../domain/schedules/firing.ts';
import { LANES, type Lane } from '../platform/queues.ts';
import { sweepUntil } from '../platform/repeat.ts';
import { ChildPool } from './child.ts';
import { Obstacles } from './obstacles.ts';
import { type Supervisor, supervise } from './supervise.ts';

/** A training uses every thread, so a second at once would only slow the first. */
const CONCURRENCY: Record<Lane, number> = { short: 2, long: 1 };

/** Each puts right what a crash or an outage may have left. Any number of workers may run them. */
const SWEEPS: readonly ((platform: Platform) => Promise<void>)[] = [
  redeliverJobs,
  restoreTimers,
  sweepObjects,
];

/** Starts taking jobs. Returns the function that hands running jobs back and stops. */
export function startWorker(platform: Platform): () => Promise<void> {
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const supervisor = { ...platform, obstacles: new Obstacles(platform), stopping: stopping.signal };
  const stoppers = LANES.map((lane) => consume(supervisor, lane));
  const timers = platform.queues.onTimer((id, due) => fireSchedule(platform, id, due));
  // Side by side, so that one that waits on a server holds up no other.
  const sweeps = SWEEPS.map((sweep) =>
    sweepUntil(stopping.signal, platform.log, () => sweep(platform)),
  );
  return async () => {
    stopping.abort();
    await Promise.all([...sweeps, timers.close(), ...stoppers.map((stop) => stop())]);
  };
}

function consume(platform: Supervisor, lane: Lane): () => Promise<void> {
  const children = new ChildPool(platform.settings);
  const consumer = platform.queues.consume(lane, CONCURRENCY[lane], async (message) => {
    const { id = '', name: kind } = message;
    // A job that arrives out of turn is queued again when the one before it ends.
    if (takesTurns(kind) && !(await hasItsTurn(platform.db, id))) return;
    // A job arrives ahead of its parts only when the queue has lost them.
    const parts = await unfinishedParts(platform.db, id);
    const isReady = parts.length === 0;
    if (isReady && (await children.use((child) => supervise(platform, child, id)))) {
      if (takesTurns(kind)) await redeliverJobs(platform);
      return;
    }
    const awaited = isReady ? await unfinishedParts(platform.db, id) : parts;
    const inLanes = awaited.map((part) => ({ ...part, lane: LANE_OF[part.kind] }));
    await platform.queues.awaitChildren(message, inLanes);
    throw new Error('The job was handed back');
  });
  return async () => {
    await consumer.close();
    await children.close();
  };
}
