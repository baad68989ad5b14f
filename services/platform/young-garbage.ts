import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

let collect = globalThis.gc;

/**
 * Frees the buffers that have just died, which is quick. Left to itself, V8 answers
 * a stream of buffers by marking the whole heap over and over.
 */
export function collectYoungGarbage(): void {
  if (!collect) {
    // The flag shows only in contexts that are made after it is set.
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc');
  }
  collect?.({ type: 'minor' });
}
