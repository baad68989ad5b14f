export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
  // biome-ignore lint/suspicious/noExplicitAny: tests look into replies of every shape.
  readonly body: any;
}

type Body = string | Uint8Array | FormData | object;
type HeaderValues = Readonly<Record<string, string>>;

/** Plain HTTP calls to a running service. An object or an array is sent as JSON. */
export class Http {
  readonly url: string;
  readonly #key: string | undefined;

  constructor(url: string, key?: string) {
    this.url = url;
    this.#key = key;
  }

  withKey(key?: string): Http {
    return new Http(this.url, key);
  }

  async send(
    method: string,
    path: string,
    body?: Body,
    headers: HeaderValues = {},
  ): Promise<Reply> {
    const isJson =
      typeof body === 'object' && !(body instanceof Uint8Array || body instanceof FormData);
    const response = await fetch(this.url + path, {
      method,
      body: (isJson ? JSON.stringify(body) : body) as RequestInit['body'],
      headers: {
        ...(this.#key && { authorization: `Bearer ${this.#key}` }),
        ...(isJson && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    const text = await response.text();
    const hasJson = /^application\/(problem\+)?json\b/.test(
      response.headers.get('content-type') ?? '',
    );
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: hasJson && method !== 'HEAD' ? JSON.parse(text) : undefined,
    };
  }

  get(path: string, headers?: HeaderValues): Promise<Reply> {
    return this.send('GET', path, undefined, headers);
  }

  post(path: string, body?: Body, headers?: HeaderValues): Promise<Reply> {
    return this.send('POST', path, body, headers);
  }

  put(path: string, body?: Body): Promise<Reply> {
    return this.send('PUT', path, body);
  }

  delete(path: string): Promise<Reply> {
    return this.send('DELETE', path);
  }

  /** Starts a job, waits for it, and returns its result. Throws unless it succeeds. */
  async job(path: string, body?: Body, method = 'POST'): Promise<Reply['body']> {
    const reply = await this.send(method, `${path}${path.includes('?') ? '&' : '?'}wait=110`, body);
    if (reply.status !== 200) throw new Error(`${path} answered ${reply.status}: ${reply.text}`);
    return reply.body.result;
  }

  upload(name: string, file: string | Uint8Array): Promise<Reply['body']> {
    return this.job(`/v1/datasets?name=${name}`, file);
  }

  /** A dataset's first 1,000 rows. */
  async rows(dataset: string): Promise<Reply['body']> {
    return (await this.get(`/v1/datasets/${dataset}/rows?limit=1000`)).body.items;
  }

  train(request: object): Promise<Reply['body']> {
    return this.job('/v1/trainings', request);
  }
}
