import { jsonOf, PipefitError, refusal, unreachable } from './error.ts';
import { readEvents } from './events.ts';
import { postFiles } from './post-files.ts';
import type { Job, JobRoute, ReadOptions, ReplyOf, RequestOf, ResultOf, Route } from './types.ts';

type Ingest = Job<ResultOf<'POST /v1/datasets'>>;
type Import = Job<ResultOf<'POST /v1/models/{name}/import'>>;

export interface ClientOptions {
  /** Where the service is, such as `http://127.0.0.1:8080`. */
  readonly url: string;
  readonly key?: string;
}

interface Sending {
  /** Called with the share of the bytes that has been sent, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
  readonly signal?: AbortSignal;
}

export interface ModelImport extends Sending {
  readonly name: string;
  readonly file: Blob;
  readonly promote?: 'if-first' | 'always' | 'never';
}

export interface Upload extends Sending {
  readonly name: string;
  /** Several files are the parts of one table. */
  readonly files: readonly Blob[];
  readonly options?: ReadOptions;
}

export interface FilePrediction extends Sending {
  readonly model: string;
  readonly file: Blob;
  /** The file's content type: `text/csv`, `application/json` or `application/x-ndjson`. */
  readonly type: string;
  readonly query?: RequestOf<'POST /v1/models/{ref}/predict'>['query'];
}

export interface WaitOptions {
  /** Called with the job as it stands, and again after each change. */
  readonly onProgress?: (job: Job) => void;
  /** Stops the waiting. The job goes on. */
  readonly signal?: AbortSignal;
}

interface Extras {
  readonly headers?: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
}

type Arguments<R extends Route> =
  Partial<RequestOf<R>> extends RequestOf<R>
    ? [request?: RequestOf<R> & Extras]
    : [request: RequestOf<R> & Extras];

interface AnyRequest extends Extras {
  readonly path?: Readonly<Record<string, unknown>>;
  readonly query?: Readonly<Record<string, unknown>>;
  readonly body?: unknown;
}

/** A wait for a job outlasts a restart of the service that takes up to a minute. */
const RECONNECTS = 60;
const RECONNECT_MS = 1000;

/** Calls a pipefit service, from Node or a browser. Each refusal is a `PipefitError`. */
export class Client {
  readonly #base: string;
  readonly #headers: Readonly<Record<string, string>>;

  constructor({ url, key }: ClientOptions) {
    this.#base = baseOf(url);
    if (key && !/^[!-~]+$/.test(key)) {
      const detail = 'An access key holds only ASCII letters, digits and signs, with no space.';
      throw new PipefitError({ status: 401, code: 'unauthorized', detail });
    }
    this.#headers = key ? { authorization: `Bearer ${key}` } : {};
  }

  /** Calls a route, and returns its JSON. */
  async call<R extends Route>(route: R, ...request: Arguments<R>): Promise<ReplyOf<R>> {
    const { signal }: Extras = request[0] ?? {};
    return jsonOf(await this.fetch(route, ...request), this.#base, signal);
  }

  /** Calls a route that starts a job, and returns the job, typed for `waitForJob`. */
  async start<R extends JobRoute>(route: R, ...request: Arguments<R>): Promise<Job<ResultOf<R>>> {
    const reply = (await this.call(route, ...request)) as object;
    if (!('state' in reply)) throw new TypeError('A dry run starts no job. Send it with `call`.');
    return reply as Job<ResultOf<R>>;
  }

  /** Calls a route, and returns the reply unread: for a download, or to see the headers. */
  async fetch<R extends Route>(route: R, ...[request]: Arguments<R>): Promise<Response> {
    const { path, query, body, headers, signal }: AnyRequest = (request as AnyRequest) ?? {};
    const [method, template] = route.split(' ');
    const url = this.#url(template, path, query);
    const type = body === undefined ? undefined : { 'content-type': 'application/json' };
    const init = { method, headers: { ...this.#headers, ...type, ...headers }, signal };
    return this.#accepted(fetch(url, { ...init, body: JSON.stringify(body) }), signal);
  }

  /** Sends files as a new version of a dataset, and returns the job that reads them. */
  async upload({ name, files, options = {}, ...sending }: Upload): Promise<Ingest> {
    const form = new FormData();
    form.set('name', name);
    form.set('options', JSON.stringify(options));
    for (const file of files) form.append('file', file);
    const response = await this.#post(this.#url('/v1/datasets'), form, sending);
    return jsonOf(response, this.#base, sending.signal);
  }

  /** Sends a model file as a new version of a model, and returns the job that reads it. */
  async importModel({ name, file, promote, ...sending }: ModelImport): Promise<Import> {
    const form = new FormData();
    form.set('file', file);
    const url = this.#url('/v1/models/{name}/import', { name }, { promote });
    return jsonOf(await this.#post(url, form, sending), this.#base, sending.signal);
  }

  /** Scores the rows in a file, and returns the reply unread. */
  async predictFile({ model, file, type, query, ...sending }: FilePrediction): Promise<Response> {
    const url = this.#url('/v1/models/{ref}/predict', { ref: model }, query);
    return this.#post(url, file, sending, { 'content-type': type });
  }

  /**
   * Takes a job or its id, and returns the job once it has succeeded. Throws its problem if it
   * fails or is cancelled.
   */
  async waitForJob<Result = Record<string, unknown>>(
    started: Job<Result> | string,
    { onProgress, signal }: WaitOptions = {},
  ): Promise<Job<Result> & { result: Result }> {
    const id = typeof started === 'string' ? started : started.id;
    for await (const job of this.#follow(id, signal)) {
      onProgress?.(job);
      if (job.state === 'succeeded') return job as Job<Result> & { result: Result };
      if (job.error) throw new PipefitError(job.error, { job });
      if (job.state === 'cancelled') {
        const detail = `The job ${id} was cancelled.`;
        throw new PipefitError({ status: 409, code: 'cancelled', detail }, { job });
      }
    }
    throw unreachable(this.#base, undefined);
  }

  #post(url: URL, body: FormData | Blob, sending: Sending, extra = {}): Promise<Response> {
    const headers = { ...this.#headers, ...extra };
    return this.#accepted(postFiles(url, body, { ...sending, headers }), sending.signal);
  }

  /** Ends only when the service has been away for too long. */
  async *#follow(id: string, signal?: AbortSignal): AsyncIterable<Job> {
    // No patience before the first event: a wrong address must fail at once.
    for (let tries = 1; tries > 0; tries--) {
      try {
        const events = await this.fetch('GET /v1/jobs/{id}/events', { path: { id }, signal });
        for await (const job of readEvents<Job>(events)) {
          tries = RECONNECTS;
          yield job;
        }
      } catch (error) {
        signal?.throwIfAborted();
        // The job goes on whatever the key's rate, so such a refusal costs no try.
        if (error instanceof PipefitError && error.code === 'rate-limited') {
          await pause(1000 * (error.retryAfter ?? 1), signal);
          tries++;
          continue;
        }
        if (error instanceof PipefitError && error.code !== 'unavailable') throw error;
      }
      if (tries > 1) await pause(RECONNECT_MS, signal);
    }
  }

  #url(template: string, path: AnyRequest['path'] = {}, query: AnyRequest['query'] = {}): URL {
    const filled = template.replaceAll(/\{(\w+)\}/g, (_, name) => segment(name, path[name]));
    const url = new URL(this.#base + filled);
    for (const [name, value] of Object.entries(query)) {
      for (const one of [value ?? []].flat()) url.searchParams.append(name, String(one));
    }
    return url;
  }

  async #accepted(sending: Promise<Response>, signal?: AbortSignal): Promise<Response> {
    const response = await sending.catch((cause) => {
      signal?.throwIfAborted();
      throw cause instanceof PipefitError ? cause : unreachable(this.#base, cause);
    });
    if (!response.ok) throw await refusal(response);
    return response;
  }
}

function baseOf(address: string): string {
  const { protocol, username, password, origin, pathname } = new URL(address);
  if (!/^https?:$/.test(protocol))
    throw new TypeError('The address must start with http:// or https://.');
  if (username || password) throw new TypeError('The address cannot hold a user or a password.');
  return origin + pathname.replace(/\/$/, '');
}

/** Ends early if `signal` aborts. */
function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    signal?.addEventListener('abort', end);
  });
}

/** URLs resolve `.` and `..` however they are escaped, which would call another route. */
function segment(name: string, value: unknown): string {
  const text = String(value ?? '');
  if (!/^\.{0,2}$/.test(text)) return encodeURIComponent(text);
  const detail = `The path parameter ${name} cannot be "${text}".`;
  throw new PipefitError({ status: 422, code: 'invalid-request', detail });
}
