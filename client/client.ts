import { PipefitError, refusal, unreachable } from './error.ts';
import { readEvents } from './events.ts';
import { postForm } from './post-form.ts';
import type { ReplyOf, RequestOf, Route, Schema } from './types.ts';

type Job = Schema<'Job'>;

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
  /** How to read the files. Whatever is left out is detected. */
  readonly options?: Readonly<Record<string, unknown>>;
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
    this.#base = new URL(url).href.replace(/\/$/, '');
    if (key && !/^[!-~]+$/.test(key)) {
      const detail = 'An access key holds only ASCII letters, digits and signs, with no space.';
      throw new PipefitError({ status: 401, code: 'unauthorized', detail });
    }
    this.#headers = key ? { authorization: `Bearer ${key}` } : {};
  }

  /** Calls a route, and returns its JSON. */
  async call<R extends Route>(route: R, ...request: Arguments<R>): Promise<ReplyOf<R>> {
    const text = await (await this.fetch(route, ...request)).text();
    return text === '' ? undefined : JSON.parse(text);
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
  async upload({ name, files, options = {}, ...sending }: Upload): Promise<Job> {
    const form = new FormData();
    form.set('name', name);
    form.set('options', JSON.stringify(options));
    for (const file of files) form.append('file', file);
    return this.#post(this.#url('/v1/datasets'), form, sending);
  }

  /** Sends a model file as a new version of a model, and returns the job that reads it. */
  async importModel({ name, file, promote, ...sending }: ModelImport): Promise<Job> {
    const form = new FormData();
    form.set('file', file);
    return this.#post(this.#url('/v1/models/{name}/import', { name }, { promote }), form, sending);
  }

  /** Returns the job once it has succeeded. Throws its problem if it fails or is cancelled. */
  async waitForJob(id: string, { onProgress, signal }: WaitOptions = {}): Promise<Job> {
    for await (const job of this.#follow(id, signal)) {
      onProgress?.(job);
      if (job.state === 'succeeded') return job;
      if (job.error) throw new PipefitError(job.error);
      if (job.state === 'cancelled') {
        const detail = `The job ${id} was cancelled.`;
        throw new PipefitError({ status: 409, code: 'cancelled', detail });
      }
    }
    throw unreachable(this.#base, undefined);
  }

  /** Ends only when the service has been away for too long. */
  async #post(url: URL, form: FormData, { onProgress, signal }: Sending): Promise<Job> {
    const posting = postForm(url, form, { headers: this.#headers, onProgress, signal });
    return (await (await this.#accepted(posting, signal)).json()) as Job;
  }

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
        if (error instanceof PipefitError && error.code !== 'unavailable') throw error;
      }
      if (tries > 1) await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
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
      throw unreachable(this.#base, cause);
    });
    if (!response.ok) throw await refusal(response);
    return response;
  }
}

/** URLs resolve `.` and `..` however they are escaped, which would call another route. */
function segment(name: string, value: unknown): string {
  const text = String(value ?? '');
  if (!/^\.{0,2}$/.test(text)) return encodeURIComponent(text);
  const detail = `The path parameter ${name} cannot be "${text}".`;
  throw new PipefitError({ status: 422, code: 'invalid-request', detail });
}
