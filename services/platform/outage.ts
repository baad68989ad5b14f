/** What is out of service: the disk, which is full, or a server. */
export type OutageKind = 'disk' | 'server';

/** An outage that pipefit noticed itself, or heard of from another of its processes. */
export class Outage extends Error {
  readonly kind: OutageKind;

  constructor(kind: OutageKind, message: string) {
    super(message);
    this.name = 'Outage';
    this.kind = kind;
  }
}

/** The system's codes, and SQLSTATE's. */
const DISK_CODES = /^(ENOSPC|EDQUOT|53100)$/;
/** DuckDB's errors have no code. */
const DISK_MESSAGES = /No space left on device|Disk quota exceeded/;

const NETWORK_CODES = /^(ECONNREFUSED|ECONNRESET|ETIMEDOUT|EPIPE|ENOTFOUND|EAI_AGAIN|E\w+UNREACH)$/;
/** Connection exceptions, insufficient resources, a server starting or stopping, and a standby. */
const POSTGRES_CODES = /^(08...|53...|57P0[123]|25006)$/;
const DRIVER_MESSAGES =
  /^Connection (terminated|lost)|^timeout (expired|exceeded when trying to connect)|not queryable/;

type DriverError = NodeJS.ErrnoException & { $metadata?: { httpStatusCode?: number } };

/** What `error` says is out of service, if anything. A later try may then succeed. */
export function outageOf(error: unknown): OutageKind | undefined {
  if (error instanceof Outage) return error.kind;
  if (!(error instanceof Error)) return undefined;
  const { code = '', name, message, $metadata } = error as DriverError;
  if (DISK_CODES.test(code) || DISK_MESSAGES.test(message)) return 'disk';
  const status = $metadata?.httpStatusCode ?? 0;
  const isServer =
    NETWORK_CODES.test(code) ||
    POSTGRES_CODES.test(code) ||
    DRIVER_MESSAGES.test(message) ||
    name === 'TimeoutError' ||
    status >= 500 ||
    status === 429;
  return isServer ? 'server' : undefined;
}

export function isOutage(error: unknown): boolean {
  return outageOf(error) !== undefined;
}
