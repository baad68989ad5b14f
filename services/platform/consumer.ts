import { setTimeout as sleep } from 'node:timers/promises';
import { type Job as Message, Worker } from 'bullmq';

export const RECONNECT_MS = 1000;
const LONGEST_WAIT_SECONDS = 5;

/** BullMQ's worker, made to outlast a restart of Postgres. */
export class Consumer extends Worker {
  /** After a failed wait BullMQ would wait an hour, for a notification that it may have missed. */
  override get maximumBlockTimeout(): number {
    return LONGEST_WAIT_SECONDS;
  }

  /** BullMQ pauses only when a connection is refused, and so floods a Postgres that is starting. */
  protected override async moveToActive(token: string, name?: string): Promise<Message> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await sleep(RECONNECT_MS);
      throw error;
    }
  }
}
