import { constants } from 'node:os';
import type { Client } from '../../../client/index.ts';
import { type ConnectionFlags, openClient } from './connection.ts';

export interface RemoteFlags extends ConnectionFlags {
  readonly json?: boolean;
}

/** What a command that talks to the service works with. */
export interface Remote {
  readonly client: Client;
  /** Aborts on SIGINT or SIGTERM, with an `Interruption`. */
  readonly interrupted: AbortSignal;
}

export class Interruption extends Error {
  readonly exitCode: number;

  constructor(signal: NodeJS.Signals) {
    super('Interrupted.');
    this.exitCode = 128 + constants.signals[signal];
  }
}

/** How long an interrupted command may take to cancel its job. */
const GRACE_MS = 5000;

export async function runRemote(
  flags: RemoteFlags,
  work: (remote: Remote) => Promise<void>,
): Promise<void> {
  const client = await openClient(flags);
  const controller = new AbortController();
  const overdue = new Promise<never>((_, reject) => {
    for (const signal of ['SIGINT', 'SIGTERM'] as const) {
      // A repeat changes nothing: npx passes on a Ctrl-C that the terminal has already delivered.
      process.on(signal, () => {
        controller.abort(new Interruption(signal));
        setTimeout(reject, GRACE_MS, controller.signal.reason);
      });
    }
  });
  await Promise.race([work({ client, interrupted: controller.signal }), overdue]);
}
