import { once } from 'node:events';
import { type ClientRequest, type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { inBackground } from '../../services/platform/files.ts';
import type { Http } from '../support/http.ts';

/** Enough for S3 to have been sent its first part. */
export const MORE_THAN_A_PART = `n\n${'1234567\n'.repeat(17 * 2 ** 17)}`;

export const FORM = { 'content-type': 'multipart/form-data; boundary=next' };
export const FILE_PART =
  '--next\r\ncontent-disposition: form-data; name="file"; filename="a.csv"\r\n\r\n';
export const FORM_END = '\r\n--next--\r\n';

/** An upload whose body has begun, and stays open. */
export class SlowUpload {
  readonly #request: ClientRequest;
  readonly #reply: Promise<IncomingMessage[]>;

  constructor({ url }: Http, name: string, start: string, headers: Record<string, string> = {}) {
    this.#request = request(`${url}/v1/datasets?name=${name}`, {
      method: 'POST',
      headers,
      agent: false,
    });
    this.#reply = inBackground(once(this.#request, 'response'));
    this.#request.on('error', () => {}).write(start);
  }

  async finish(rest: string): Promise<{ status?: number; body: unknown }> {
    this.#request.end(rest);
    const [reply] = await this.#reply;
    return { status: reply.statusCode, body: await json(reply) };
  }

  drop(): void {
    this.#request.destroy();
  }
}
