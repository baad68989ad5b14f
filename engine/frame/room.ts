import { totalmem } from 'node:os';
import { dataError } from '../validation/errors.ts';

/** The machine's memory, or its container's share. */
const MEMORY_BYTES = Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** Positions in a column are 32-bit. */
const MOST_VALUES = 2 ** 31 - 1;

/** Refuses a vector column that could never be held, before the system ends the process for it. */
export function requireRoom(values: number, what: string): void {
  const bytes = values * Float64Array.BYTES_PER_ELEMENT;
  if (bytes <= MEMORY_BYTES && values <= MOST_VALUES) return;
  const problem = `${what} would take ${Math.ceil(bytes / 1e9)} GB, and there is no room for that`;
  throw dataError(`${problem}. Use fewer rows or features, or keep sparse vectors sparse.`);
}
