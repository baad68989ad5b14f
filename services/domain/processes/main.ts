// A table process. DuckDB's own limits leave out a single huge value, and its interrupt cannot
// stop one, so the limits that hold are those on this process.

import { on } from 'node:events';
import { followParent } from '../../platform/background.ts';
import { DamagedError } from '../../platform/objects/checked.ts';
import { openObjectStore } from '../../platform/objects/open.ts';
import { outageOf } from '../../platform/outage.ts';
import { withWorkspace } from '../../platform/scratch.ts';
import { setLimits } from '../limits.ts';
import { Problem } from '../problems.ts';
import type { Answer, Order, Start } from './messages.ts';
import { TASKS, type TaskContext } from './tasks.ts';

/** Node and DuckDB at rest, with room to spare. */
const LEAN_BYTES = 384 * 2 ** 20;
const WATCH_EVERY_MS = 20;

const orders = on(process, 'message');
const nextOrder = async (): Promise<Order> => (await orders.next()).value[0];
const send = (answer: Answer): void => void process.send?.(answer, undefined, {}, () => {});

function isLean(): boolean {
  return process.memoryUsage.rss() < LEAN_BYTES;
}

function watchMemory(memoryBytes: number): NodeJS.Timeout {
  const most = LEAN_BYTES + 2 * memoryBytes;
  return setInterval(() => {
    if (process.memoryUsage.rss() > most) process.kill(process.pid, 'SIGKILL');
  }, WATCH_EVERY_MS);
}

async function perform(start: Start, lasting: Omit<TaskContext, 'workspace'>): Promise<Answer> {
  const { settings, memoryBytes, input } = start;
  const task = TASKS[start.task] as (
    input: unknown,
    context: TaskContext,
  ) => AsyncIterable<unknown>;
  const watch = watchMemory(memoryBytes);
  try {
    await withWorkspace(settings, async (workspace) => {
      for await (const piece of task(input, {
        ...lasting,
        workspace: { ...workspace, memoryBytes },
      })) {
        send({ piece });
        await nextOrder();
      }
    });
    return { isLean: isLean() };
  } catch (error) {
    return answerFor(error, isLean());
  } finally {
    clearInterval(watch);
  }
}

function answerFor(error: unknown, isLean: boolean): Answer {
  const { message, stack } = error as Error;
  const problem =
    error instanceof DamagedError ? new Problem('internal', message) : Problem.from(error);
  if (problem) return { isLean, problem: problem.details };
  const kind = outageOf(error);
  return kind ? { isLean, outage: { kind, message } } : { failure: String(stack) };
}

followParent();

const first = (await nextOrder()) as Start;
setLimits(first.settings.limits);
const objects = await openObjectStore(first.settings);
await withWorkspace(first.settings, async ({ scratch: home }) => {
  for (let start = first; ; start = (await nextOrder()) as Start) {
    send(await perform(start, { objects, home }));
  }
}).catch((error) => send(answerFor(error, false)));
