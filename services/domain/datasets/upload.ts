import { collectYoungGarbage } from '../../platform/young-garbage.ts';
import type { Stores } from '../context.ts';
import { putObject } from '../objects.ts';
import { Problem } from '../problems.ts';
import type { OriginalFile } from './source.ts';

/** Each piece of a request arrives in a new buffer. */
const COLLECT_EVERY_BYTES = 2 ** 24;

/** Streams a file into the object store, as a loose object. `received` bytes came before it. */
export async function receiveFile(
  stores: Stores,
  name: string,
  content: AsyncIterable<Uint8Array>,
  received = 0,
): Promise<OriginalFile> {
  const { maxUploadBytes } = stores.settings;
  async function* bounded(): AsyncIterable<Uint8Array> {
    let total = received;
    for await (const chunk of content) {
      total += chunk.length;
      if (total > maxUploadBytes) {
        const limit = `${maxUploadBytes / 2 ** 20} MB (PIPEFIT_MAX_UPLOAD_MB)`;
        throw new Problem('too-large', `The upload is larger than the limit of ${limit}.`);
      }
      if (total % COLLECT_EVERY_BYTES < chunk.length) collectYoungGarbage();
      yield chunk;
    }
  }
  return { name, object: await putObject(stores, 'uploads', bounded()) };
}
