import type { Job, Schema } from './types.ts';

type Problem = Schema<'Problem'>;

interface Circumstances {
  readonly cause?: unknown;
  readonly job?: Job;
  readonly retryAfter?: number;
}

/** A refused request, or a job that did not succeed. The message says what to change. */
export class PipefitError extends Error {
  readonly status: number;
  readonly code: Problem['code'];
  /** The fields at fault, each under its JSON pointer. */
  readonly errors: NonNullable<Problem['errors']>;
  /** The job, if this is how it ended. */
  readonly job?: Job;
  /** In how many seconds to try again, if the reply said so. */
  readonly retryAfter?: number;

  constructor(problem: Omit<Problem, 'type' | 'title'>, options?: Circumstances) {
    super(problem.detail, options);
    this.name = 'PipefitError';
    this.status = problem.status;
    this.code = problem.code;
    this.errors = problem.errors ?? [];
    this.job = options?.job;
    this.retryAfter = options?.retryAfter;
  }
}

const CODE_OF_STATUS: Partial<Record<number, Problem['code']>> = {
  413: 'too-large',
  429: 'rate-limited',
};

/** A reply that is not a problem document came from something in between, such as a proxy. */
export async function refusal(response: Response): Promise<PipefitError> {
  const { status, headers } = response;
  const retryAfter = Number(headers.get('retry-after')) || undefined;
  if (headers.get('content-type')?.startsWith('application/problem+json')) {
    return new PipefitError((await response.json()) as Problem, { retryAfter });
  }
  await response.body?.cancel();
  const detail = `Something between here and pipefit answered with status ${status}.`;
  const code = CODE_OF_STATUS[status] ?? (status < 500 ? 'invalid-request' : 'unavailable');
  return new PipefitError({ status, code, detail }, { retryAfter });
}

/** A reply's JSON, or undefined if it is empty. */
export async function jsonOf<T>(reply: Response, origin: string, signal?: AbortSignal): Promise<T> {
  const text = await reply.text().catch((cause) => {
    signal?.throwIfAborted();
    throw unreachable(origin, cause);
  });
  try {
    return text === '' ? (undefined as T) : JSON.parse(text);
  } catch (cause) {
    const detail = `The reply from ${origin} is not JSON. Check that this is pipefit's address.`;
    throw new PipefitError({ status: 502, code: 'unavailable', detail }, { cause });
  }
}

export function unreachable(origin: string, cause: unknown): PipefitError {
  // Node's `fetch` keeps the reason, such as ENOTFOUND, one level down.
  const { code, message } = Object(Object(cause).cause) as { code?: string; message?: string };
  const reason = (code ?? message) ? ` (${code ?? message})` : '';
  const detail = `pipefit cannot be reached at ${origin}${reason}. Check that it is running.`;
  return new PipefitError({ status: 503, code: 'unavailable', detail }, { cause });
}
