import { open } from 'node:fs/promises';
import { native } from '../../../../../../engine/native/addon.ts';
import type { Body } from './bodies.ts';
import { NotPlain } from './not-plain.ts';

/** Whole rows, which may come from several parts. The next block overwrites it. */
export interface Block {
  readonly bytes: Buffer;
  readonly rowCount: number;
  /** Where each row starts, and where the last ends. */
  readonly starts: Uint32Array;
  /** The part of each row, and its line there. */
  readonly parts: Int32Array;
  readonly lines: Float64Array;
  /** The rows with which a part ends. */
  readonly lastRows: readonly number[];
  /** The share of all bytes that lie up to its end. */
  readonly progress: number;
}

/** Well within the limit that the general reader sets, and explains. */
const LONGEST_ROW = 2 ** 22;
const BUFFER_BYTES = 2 ** 25;
const LF = 10;

/** A body and the LF that is put after it. */
const lengthOf = ({ start, end }: Body): number => (end > start ? end - start + 1 : 0);

/** The rows of all the bodies, in blocks of `rowsWanted()` rows where the buffer holds as many. */
export async function* readRowBlocks(
  bodies: readonly Body[],
  rowsWanted: () => number,
  bufferBytes = BUFFER_BYTES,
): AsyncGenerator<Block> {
  const total = bodies.reduce((sum, body) => sum + lengthOf(body), 0);
  const buffer = Buffer.allocUnsafe(Math.min(total, bufferBytes));
  const [fill, place] = [filler(bodies), placer(bodies)];
  let held = buffer.subarray(0, 0);
  for (let done = 0; done < total; ) {
    const wanted = rowsWanted();
    let { starts, lines } = native().findCsvRows(held, wanted);
    if (starts.length <= wanted && done + held.length < total) {
      const kept = held.copy(buffer);
      held = buffer.subarray(0, kept + (await fill(buffer.subarray(kept))));
      ({ starts, lines } = native().findCsvRows(held, wanted));
    }
    const rowCount = starts.length - 1;
    if (rowCount === 0) throw new NotPlain();
    const bytes = held.subarray(0, starts[rowCount]);
    held = held.subarray(bytes.length);
    done += bytes.length;
    yield { bytes, rowCount, starts, ...place(starts, lines), progress: done / total };
  }
}

/** The function that it returns reads the next bytes of the bodies, and gives their count. */
function filler(bodies: readonly Body[]): (into: Buffer) => Promise<number> {
  let [part, done] = [0, 0];
  return async (into) => {
    let filled = 0;
    while (filled < into.length && part < bodies.length) {
      const { path, start, end } = bodies[part];
      const length = Math.min(end - start - done, into.length - filled);
      if (length === 0) {
        if (done > 0) into[filled++] = LF;
        [part, done] = [part + 1, 0];
        continue;
      }
      const file = await open(path);
      const { bytesRead } = await file
        .read(into, filled, length, start + done)
        .finally(() => file.close());
      if (bytesRead === 0) throw new Error(`${path} is shorter than it was`);
      filled += bytesRead;
      done += bytesRead;
    }
    return filled;
  };
}

type Places = Pick<Block, 'parts' | 'lines' | 'lastRows'>;

/** The function that it returns finds where the next rows came from. */
function placer(bodies: readonly Body[]): (starts: Uint32Array, linesAbove: Uint32Array) => Places {
  let [part, line, left] = [-1, 0, 0];
  return (starts, linesAbove) => {
    const parts = new Int32Array(starts.length - 1);
    const lines = new Float64Array(parts.length);
    const lastRows: number[] = [];
    for (let row = 0; row < parts.length; row++) {
      while (left === 0) [line, left] = [bodies[++part].line, lengthOf(bodies[part])];
      const length = starts[row + 1] - starts[row];
      // A quote that is open at the end of a part must not close in the next.
      if (length > Math.min(left, LONGEST_ROW)) throw new NotPlain();
      parts[row] = part;
      lines[row] = line;
      line += linesAbove[row + 1] - linesAbove[row];
      left -= length;
      if (left === 0) lastRows.push(row);
    }
    return { parts, lines, lastRows };
  };
}
