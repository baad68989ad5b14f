import { InputError, quote } from '../../../validation/errors.ts';
import { fault } from '../faults.ts';
import { SCHEMA_FILE } from './schema.ts';
import type { Source } from './sources.ts';

/* The sizes of vector inputs, which Spark saves only in the stages that were fitted on them. */

/** For all vector inputs together. A served row takes 16 bytes for each position. */
const WIDEST = 2 ** 24;

const ADVICE = `Write df.schema.json() of the training rows to ${SCHEMA_FILE} in the model's folder, or put a VectorSizeHint for each vector input first in the pipeline.`;

const namesOf = (sources: readonly Source[]): string =>
  sources.map(({ name }) => quote(name)).join(', ');

export function requireSized(sources: readonly Source[]): void {
  const unsized = sources.filter(({ isUnsized }) => isUnsized);
  if (unsized.length === 0) return;
  throw fault(`No stage tells the size of the vector ${namesOf(unsized)}. ${ADVICE}`);
}

export function unclearSizes(candidates: readonly Source[], width: number): InputError {
  const doubt = `nothing tells which of ${namesOf(candidates)} are vectors, or how long`;
  return fault(`It needs ${width} values, and ${doubt}. ${ADVICE}`);
}

export function requireRoom(size: number, sources: Iterable<Source>): void {
  const total = [...sources].reduce((sum, { knownSize = 0 }) => sum + knownSize, 0);
  if (size >= 1 && total <= WIDEST) return;
  throw fault(`A vector input has from 1 to ${WIDEST} values, and so have all together.`);
}

/**
 * The size, up to `largest`, for which `widthWith` gives `width`. Most stages keep a size or add to
 * it, so the largest is tried first. Products multiply it.
 */
export function searchSize(
  width: number,
  largest: number,
  widthWith: (size: number) => number | undefined,
): number {
  let [low, high] = [1, largest];
  for (let size = high; low < high; size = (low + high) >>> 1) {
    const found = orTooMany(() => widthWith(size));
    if (found === width) return size;
    if (found < width) low = Math.min(size + 1, high);
    else high = Math.max(size - 1, low);
  }
  return low;
}

function orTooMany(width: () => number | undefined): number {
  try {
    return width() ?? Infinity;
  } catch (error) {
    if (error instanceof InputError) return Infinity;
    throw error;
  }
}
