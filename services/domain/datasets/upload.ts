import type { Limit } from '../../platform/limits.ts';
import { collectYoungGarbage } from '../../platform/young-garbage.ts';
import type { Stores } from '../context.ts';
import { putObject } from '../objects.ts';
import { Problem } from '../problems.ts';
import type { OriginalFile } from './source.ts';

/** Each piece of a request arrives in a new buffer. */
const COLLECT_EVERY_BYTES = 2 ** 24;

export function checkUploadSize(bytes: number, { most, wording }: Limit): void {
  if (bytes > most) throw new Problem('too-large', `The upload is larger than ${wording}.`);
}

/** Streams a file into the object store, as a loose object. `received` bytes came before it. */
export async function receiveFile(
  stores: Stores,
  name: string,
  content: AsyncIterable<Uint8Array>,
  received = 0,
): Promise<OriginalFile> {
  async function* bounded(): AsyncIterable<Uint8Array> {
    let total = received;
    for await (const chunk of content) {
      total += chunk.length;
      checkUploadSize(total, stores.settings.limits.upload);
      if (total % COLLECT_EVERY_BYTES < chunk.length) collectYoungGarbage();
      yield chunk;
    }
  }
  return { name, object: await putObject(stores, 'uploads', bounded()) };
}
