import { createBucket } from '../platform/objects/create-bucket.ts';
import type { Settings } from '../platform/settings.ts';
import { say } from './lifetime.ts';
import { using } from './platform.ts';

export async function ensureBucket({ objectStore }: Settings): Promise<void> {
  if (!objectStore) throw new Error('--create-bucket needs PIPEFIT_OBJECT_STORE.');
  await using('the object store (PIPEFIT_OBJECT_STORE)', () => createBucket(objectStore));
  say('The bucket exists.');
}
