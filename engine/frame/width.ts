import { getHeapStatistics } from 'node:v8';
import { limitOn } from '../limits.ts';
import { dataError, type Path, paramError } from '../validation/errors.ts';
import { grouped } from '../validation/grouped.ts';

/* What a stage checks before it makes a vector wider than its inputs. `path` is the param to blame. */

export function requireWidth(width: number, path: Path): void {
  const { most, wording } = limitOn('vectorWidth');
  if (width <= most) return;
  const problem = `The vector would have ${grouped(width)} positions`;
  throw paramError(path, `${problem}, which is past ${wording}.`);
}

/** `subject` starts the refusal. */
export function requireProducts(count: number, subject: string, path: Path): void {
  const { most, wording } = limitOn('products');
  if (count > most) throw paramError(path, `${subject} goes past ${wording}.`);
}

/** An attribute, its name and the pieces of that, roughly. */
const NAMED_POSITION_BYTES = 160;
const TOO_FEW_TO_MATTER = 2 ** 14;
/** The part of the heap that is for new objects, and so holds nothing for long. */
const YOUNG_BYTES = 48 * 2 ** 20;
/** Beyond this, V8 may give up on collecting and end the process. */
const USABLE_SHARE = 0.8;

/** Refuses attributes that would fill the heap, as that ends the process. */
export function requireRoomForNames(count: number): void {
  if (count <= TOO_FEW_TO_MATTER) return;
  const { heap_size_limit, used_heap_size: used } = getHeapStatistics();
  const limit = heap_size_limit - YOUNG_BYTES;
  if (used + count * NAMED_POSITION_BYTES <= USABLE_SHARE * limit) return;
  const problem = `The names of ${grouped(count)} more positions would pass the heap's limit of ${Math.round(limit / 2 ** 20)} MB (--max-old-space-size)`;
  throw dataError(`${problem}. Make the vectors narrower.`);
}
