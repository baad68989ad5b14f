import { Client } from '../../../client/index.ts';
import { UsageError } from '../exit.ts';

export interface ConnectionFlags {
  readonly url?: string;
  readonly key?: string;
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const WILDCARDS: Readonly<Record<string, string>> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** Where the service is, and the key for it: from the flags, or else from the environment. */
export async function findService(
  flags: ConnectionFlags,
  environment: NodeJS.ProcessEnv,
): Promise<{ url: string; key?: string }> {
  const given = flags.url ?? (environment.PIPEFIT_URL || undefined);
  const url = given === undefined ? await localAddress(environment) : withScheme(given);
  if (!URL.canParse(url)) {
    throw new UsageError("The service's address must be a URL, such as http://127.0.0.1:8080.");
  }
  // The admin key is a setting of the service on this machine, so no other is sent it.
  const isLocal = given === undefined || LOOPBACK.test(new URL(url).hostname);
  const adminKey = isLocal ? environment.PIPEFIT_ADMIN_KEY : undefined;
  return { url, key: flags.key || environment.PIPEFIT_KEY || adminKey || undefined };
}

export async function openClient(flags: ConnectionFlags): Promise<Client> {
  try {
    return new Client(await findService(flags, process.env));
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** Where `pipefit start` listens with the same environment. */
async function localAddress({ PIPEFIT_HOST, PIPEFIT_PORT }: NodeJS.ProcessEnv): Promise<string> {
  const { readSettings } = await import('../../platform/settings.ts');
  const { host, port } = readSettings({ PIPEFIT_HOST, PIPEFIT_PORT });
  if (port === 0) throw new UsageError('PIPEFIT_PORT is 0, so give the address in PIPEFIT_URL.');
  const name = WILDCARDS[host] ?? host;
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

function withScheme(address: string): string {
  return address.includes('://') ? address : `http://${address}`;
}
