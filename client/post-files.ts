import { PipefitError } from './error.ts';

export interface Post {
  readonly headers: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

const KEPT_HEADERS = ['content-type', 'pipefit-model', 'retry-after'];

/** The part of the browser's class that is used here. Node's types lack it. */
interface Xhr extends EventTarget {
  readonly upload: { onprogress: ((event: { loaded: number; total: number }) => void) | null };
  readonly status: number;
  readonly responseText: string;
  open(method: string, url: string): void;
  setRequestHeader(name: string, value: string): void;
  getResponseHeader(name: string): string | null;
  send(body: FormData | Blob): void;
  abort(): void;
}

/** Like `fetch`, and reports how much has been sent. Browsers stream no body over HTTP/1.1. */
export function postFiles(url: URL, body: FormData | Blob, post: Post): Promise<Response> {
  const { XMLHttpRequest } = globalThis as { XMLHttpRequest?: unknown };
  if (!XMLHttpRequest) return postAsStream(url, body, post);
  return postWithXhr(new (XMLHttpRequest as new () => Xhr)(), url, body, post);
}

function postWithXhr(
  xhr: Xhr,
  url: URL,
  body: FormData | Blob,
  { headers, signal, onProgress }: Post,
): Promise<Response> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => xhr.abort();
    signal?.addEventListener('abort', abort);
    xhr.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
    xhr.addEventListener('loadend', () => {
      signal?.removeEventListener('abort', abort);
      if (xhr.status === 0) return reject(signal?.reason ?? new Error('The upload broke off.'));
      const kept = KEPT_HEADERS.map((name) => [name, xhr.getResponseHeader(name) ?? '']);
      const init = { status: xhr.status, headers: Object.fromEntries(kept) };
      resolve(new Response(xhr.responseText, init));
    });
    xhr.open('POST', url.href);
    for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);
    xhr.send(body);
  });
}

async function postAsStream(
  url: URL,
  body: FormData | Blob,
  { headers, signal, onProgress }: Post,
): Promise<Response> {
  const encoded = new Response(body);
  const files = body instanceof FormData ? (body.getAll('file') as Blob[]) : [body];
  const size = files.reduce((sum, file) => sum + file.size, 0);
  const reader = (encoded.body as ReadableStream<Uint8Array>).getReader();
  let sent = 0;
  const counted = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await reader.read().catch(unreadable);
      if (done) return controller.close();
      controller.enqueue(value);
      sent += value.byteLength;
      onProgress?.(Math.min(sent / size, 1));
    },
    cancel: (reason) => reader.cancel(reason),
  });
  const init = {
    method: 'POST',
    headers: { 'content-type': encoded.headers.get('content-type') ?? '', ...headers },
    body: counted,
    duplex: 'half',
    // To be able to follow a redirect, `fetch` would keep a copy of the whole body.
    redirect: 'error',
    signal,
  } as const;
  return fetch(url, init).catch((error) => {
    throw error?.cause instanceof PipefitError ? error.cause : error;
  });
}

function unreadable(cause: unknown): never {
  const detail =
    'A file could not be read to its end. It may have changed while it was being sent.';
  throw new PipefitError({ status: 400, code: 'unreadable-file', detail }, { cause });
}
