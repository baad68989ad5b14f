import { Semaphore } from 'async-mutex';
import type { Limit } from '../../platform/limits.ts';
import { Outage } from '../../platform/outage.ts';
import type { Settings } from '../../platform/settings.ts';
import { Problem } from '../problems.ts';
import type { Order } from './messages.ts';
import { TableProcess } from './table-process.ts';
import type { TaskInput, TaskName, TaskPiece } from './tasks.ts';

/** How many of each task run at once. Each has its own turns, so a slow query holds up no page. */
const AT_ONCE: Record<TaskName, number> = {
  page: 2,
  download: 4,
  correlations: 1,
  references: 1,
  preview: 2,
  query: 1,
  exportModel: 2,
};

/** A saved query may take this many times as long as a preview. */
const SAVED_QUERY_FACTOR = 30;
const READING_TIME: Limit = { most: 600, wording: 'the limit of 600 s' };
/** How long a reader may leave a piece untaken, and a process may stand idle. */
const PATIENCE_MS = 60_000;
const MOST_IDLE = 2;

/**
 * Runs work on tables in child processes at low priority, so that it cannot hold up, or take down,
 * the process that asked. Going past a limit is a kill.
 */
export class TableProcesses {
  readonly #settings: Settings;
  readonly #turns = new Map<TaskName, Semaphore>();
  readonly #idle = new Map<TableProcess, NodeJS.Timeout>();

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** The result of a task that gives one piece. */
  async result<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    stop?: AbortSignal,
  ): Promise<TaskPiece<Name>> {
    const pieces = [];
    for await (const piece of this.stream(task, input, stop)) pieces.push(piece);
    return pieces[0];
  }

  async *stream<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    stop?: AbortSignal,
  ): AsyncGenerator<TaskPiece<Name>> {
    const { memoryBytes, time } = this.#limitsOf(task);
    const [, endTurn] = await this.#turnsOf(task).acquire();
    if (stop?.aborted) {
      endTurn();
      throw stopped();
    }
    const child = this.#take();
    const kill = (reason?: Problem): void => {
      child.kill(reason);
      endTurn();
    };
    const onStop = (): void => kill(stopped());
    stop?.addEventListener('abort', onStop);
    let timer: NodeJS.Timeout | undefined;
    const allow = (ms: number, reason: () => Problem): void => {
      clearTimeout(timer);
      timer = setTimeout(() => kill(reason()), ms);
    };

    let isReusable = false;
    try {
      let order: Order = { task, input, settings: this.#settings, memoryBytes };
      for (; ; order = 'next') {
        allow(time.most * 1000, () => tooSlow(time));
        const answer = await child.ask(order);
        if ('failure' in answer) throw new Error(answer.failure);
        if ('isLean' in answer) {
          const { isLean, problem, outage } = answer;
          isReusable = isLean;
          if (problem) throw new Problem(problem.code, problem.detail, problem.errors);
          if (outage) throw new Outage(outage.kind, outage.message);
          return;
        }
        allow(PATIENCE_MS, stopped);
        yield answer.piece as TaskPiece<Name>;
      }
    } finally {
      clearTimeout(timer);
      stop?.removeEventListener('abort', onStop);
      if (isReusable && this.#idle.size < MOST_IDLE) this.#rest(child);
      else child.kill();
      endTurn();
    }
  }

  /** Ends the processes that are waiting for a task. */
  close(): void {
    for (const child of this.#idle.keys()) child.kill();
  }

  /** The time is for each piece. A query has done all its work before its first. */
  #limitsOf(task: TaskName): { memoryBytes: number; time: Limit } {
    const { jobMemoryBytes, limits } = this.#settings;
    const { querySeconds } = limits;
    if (task === 'query') {
      const most = SAVED_QUERY_FACTOR * querySeconds.most;
      const wording = `${SAVED_QUERY_FACTOR} times ${querySeconds.wording}`;
      return { memoryBytes: jobMemoryBytes, time: { most, wording } };
    }
    const memoryBytes = Math.max(128 * 2 ** 20, Math.floor(jobMemoryBytes / 4));
    const isSql = task === 'preview' || task === 'references';
    return { memoryBytes, time: isSql ? querySeconds : READING_TIME };
  }

  #turnsOf(task: TaskName): Semaphore {
    const turns = this.#turns.get(task) ?? new Semaphore(AT_ONCE[task]);
    this.#turns.set(task, turns);
    return turns;
  }

  #take(): TableProcess {
    for (const [child, timer] of [...this.#idle].reverse()) {
      clearTimeout(timer);
      this.#idle.delete(child);
      if (child.isAlive) return child;
    }
    return new TableProcess();
  }

  #rest(child: TableProcess): void {
    const retire = (): void => {
      this.#idle.delete(child);
      child.kill();
    };
    this.#idle.set(child, setTimeout(retire, PATIENCE_MS).unref());
  }
}

function tooSlow({ wording }: Limit): Problem {
  return new Problem('too-costly', `The work was stopped at ${wording}.`);
}

function stopped(): Problem {
  return new Problem('cancelled', 'The request was given up.');
}
