import {
  type BackendFactory,
  createPostgresBackend,
  createRedisBackend,
  type Job as Message,
  type Processor,
  Queue,
  runMigrations,
  WaitingChildrenError,
  type Worker,
} from 'bullmq';
import { Redis } from 'ioredis';
import { Consumer, RECONNECT_MS } from './consumer.ts';
import type { Logger } from './log.ts';
import { connect, connectionTo } from './postgres.ts';
import type { ConnectedSettings } from './settings.ts';

/** Short jobs have a queue of their own, so that they never wait behind a training. */
export const LANES = ['short', 'long'] as const;
export type Lane = (typeof LANES)[number];

/** Postgres counts a job's tries and ends it, so the queue keeps delivering until it is told to stop. */
const DELIVERY = {
  attempts: 10_000,
  backoff: { type: 'custom' },
  removeOnComplete: true,
  removeOnFail: true,
};

const LONGEST_BACKOFF_MS = 10_000;

/** One second after the first try, and twice as long after each further one. */
function backoffStrategy(tries: number): number {
  return Math.min(1000 * 2 ** (tries - 1), LONGEST_BACKOFF_MS);
}

/** A queue of BullMQ job schedulers. Each firing is a message that holds only its timer's id. */
const TIMERS = 'timers';

export interface Timer {
  readonly id: string;
  readonly cron: string;
  readonly timezone: string;
}

type QueueName = Lane | typeof TIMERS;

/** A worker's own process never computes, so a short lock is safe, and a dead one is soon noticed. */
const LOCKING = { lockDuration: 8000, stalledInterval: 2000, maxStalledCount: 10_000 };

/** No request waits for the queue, so a busy Postgres may take its time. */
const PATIENT_CONNECT_MS = 60_000;

/** BullMQ on Redis or on Postgres. A message is only a job's id: Postgres holds all else. */
export class Queues {
  readonly #log: Logger;
  readonly #redis: Redis | undefined;
  readonly #connection: object;
  readonly #backend: BackendFactory;
  readonly #queues: Record<QueueName, Queue>;
  readonly #workers: Worker[] = [];

  constructor({ redisUrl, databaseUrl }: ConnectedSettings, log: Logger) {
    this.#log = log;
    this.#redis = redisUrl ? new Redis(redisUrl, { maxRetriesPerRequest: null }) : undefined;
    this.#redis?.on('error', (err) => log.warn({ err }, 'cannot reach Redis'));
    this.#connection = this.#redis ?? { ...connectionTo(databaseUrl, PATIENT_CONNECT_MS), max: 3 };
    this.#backend = (this.#redis ? createRedisBackend : createPostgresBackend) as BackendFactory;
    this.#queues = {
      short: this.#openQueue('short'),
      long: this.#openQueue('long'),
      timers: this.#openQueue(TIMERS),
    };
  }

  /** Creates BullMQ's tables if the queues are to run on Postgres. */
  static async migrate({ redisUrl, databaseUrl }: ConnectedSettings): Promise<void> {
    if (redisUrl) return;
    const client = await connect(databaseUrl);
    await runMigrations(client).finally(() => client.end());
  }

  /**
   * Waits for the first connection of each queue and consumer so far. On Postgres, BullMQ never
   * repeats a first connection that failed, so a process must not carry on after one.
   */
  async connected(): Promise<void> {
    if (this.#redis) return;
    const all = [...Object.values(this.#queues), ...this.#workers];
    await Promise.all(all.map((one) => one.waitUntilReady()));
  }

  /** Does nothing if the queue holds the job already. */
  async deliver(lane: Lane, kind: string, jobId: string): Promise<void> {
    this.#requireConnection();
    await this.#queues[lane].add(kind, {}, { ...DELIVERY, jobId });
  }

  /**
   * Makes a flow of the job being processed: queues `parts` as its children, and lets go of it until
   * they have all been processed. Returns only if that has happened already.
   */
  async awaitChildren(
    message: Message,
    parts: readonly { lane: Lane; kind: string; id: string }[],
  ): Promise<void> {
    this.#requireConnection();
    const parent = { id: message.id as string, queue: message.queueQualifiedName };
    for (const { lane, kind, id } of parts) {
      await this.#queues[lane].add(kind, {}, { ...DELIVERY, jobId: id, parent });
    }
    if (await message.moveToWaitingChildren(message.token as string))
      throw new WaitingChildrenError();
  }

  /** How many workers are connected to the lane, or 1 if the server will not say. */
  countWorkers(lane: Lane): Promise<number> {
    if (this.#redis?.status === 'reconnecting') return Promise.resolve(1);
    return this.#queues[lane].getWorkersCount().catch(() => 1);
  }

  /** Calls `run` for each job of the lane. If it throws, the job is delivered again after a pause. */
  consume(lane: QueueName, concurrency: number, run: Processor): Worker {
    const retrying = { runRetryDelay: RECONNECT_MS, settings: { backoffStrategy } };
    const options = { connection: this.#connection, concurrency, ...LOCKING, ...retrying };
    const worker = new Consumer(queueName(lane), run, options, this.#backend as never);
    this.#workers.push(worker);
    return worker.on('error', (err) => this.#log.warn({ err, lane }, 'queue error'));
  }

  /** Sets the timer for its next time from now. */
  async setTimer({ id, cron, timezone }: Timer): Promise<void> {
    this.#requireConnection();
    const template = { data: { id }, opts: DELIVERY };
    await this.#queues.timers.upsertJobScheduler(id, { pattern: cron, tz: timezone }, template);
  }

  async removeTimer(id: string): Promise<void> {
    this.#requireConnection();
    await this.#queues.timers.removeJobScheduler(id);
  }

  async timerIds(): Promise<string[]> {
    this.#requireConnection();
    return (await this.#queues.timers.getJobSchedulers()).map(({ key }) => key);
  }

  /** Calls `fire` in one of the listening processes each time a timer is due. */
  onTimer(fire: (id: string, due: Date) => Promise<void>): Worker {
    return this.consume(TIMERS, 1, ({ data, opts }) =>
      fire(data.id, new Date(opts.prevMillis ?? Date.now())),
    );
  }

  async check(): Promise<void> {
    this.#requireConnection();
    await this.#queues.short.getWaitingCount();
  }

  async close(): Promise<void> {
    await Promise.allSettled(Object.values(this.#queues).map((queue) => queue.close()));
    this.#redis?.disconnect();
  }

  #openQueue(lane: QueueName): Queue {
    const options = { connection: this.#connection };
    const queue = new Queue(queueName(lane), options, this.#backend) as unknown as Queue;
    return queue.on('error', (err) => this.#log.warn({ err, lane }, 'queue error'));
  }

  /** ioredis would hold a command until Redis is back, however long that takes. */
  #requireConnection(): void {
    if (this.#redis?.status === 'reconnecting') throw new Error('Redis is not connected');
  }
}

function queueName(lane: QueueName): string {
  return `pipefit-${lane}`;
}
