import { isAscii } from 'node:buffer';
import { open } from 'node:fs/promises';
import { quote } from '../../../../../engine/validation/errors.ts';
import { Problem } from '../../../problems.ts';
import { mebibytes } from '../../../wording.ts';
import type { Part } from '../context.ts';

const BLOCK_BYTES = 2 ** 18;
/** The most characters in one row. */
export const LONGEST_ROW = 2 ** 24;

/** A UTF-8 file in blocks that end between characters. Each block overwrites the one before. */
export async function* readBlocks(path: string): AsyncGenerator<Buffer> {
  const file = await open(path);
  try {
    const buffer = Buffer.allocUnsafe(BLOCK_BYTES + 1);
    for (let position = 0; ; ) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, position);
      if (bytesRead === 0) return;
      let end = Math.min(bytesRead, BLOCK_BYTES);
      const continues = (): boolean => end < bytesRead && (buffer[end] & 0xc0) === 0x80;
      while (end > BLOCK_BYTES - 3 && continues()) end--;
      position += end;
      yield buffer.subarray(0, end);
    }
  } finally {
    await file.close();
  }
}

export function withoutBom(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

/** The first block of a UTF-8 file. */
export async function readSample(part: Part): Promise<{ text: string; isWhole: boolean }> {
  for await (const block of readBlocks(part.path)) {
    return { text: withoutBom(block.toString()), isWhole: block.length === part.bytes };
  }
  return { text: '', isWhole: true };
}

/** A copy to keep for long: a slice of a string holds the whole block that it came from. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}

export const LINE_END = /\r\n|\r|\n/g;

export function countLineEnds(text: string): number {
  return text.match(LINE_END)?.length ?? 0;
}

/** Takes the whole items off the front of `text`. What lies past `end` comes again, with more. */
export type Scanner<T> = (text: string, isLast: boolean) => { items: T[]; end: number };

/** Streams a UTF-8 file through a scanner. */
export async function* scanText<T>(
  part: Part,
  scan: Scanner<T>,
  progress: (fraction: number) => void = () => {},
): AsyncGenerator<T[]> {
  let text = '';
  let bytes = 0;
  let retryAt = 0;
  for await (const block of readBlocks(part.path)) {
    // ASCII is copied, which is several times faster than decoding it.
    const more = block.toString(isAscii(block) ? 'latin1' : 'utf8');
    text += bytes === 0 ? withoutBom(more) : more;
    bytes += block.length;
    if (text.length < retryAt) continue;
    const { items, end } = scan(text, false);
    text = text.slice(end);
    if (text.length > LONGEST_ROW) {
      throw new Problem(
        'too-large',
        `${quote(part.name)} has a row of more than ${mebibytes(LONGEST_ROW)}, or a quote that never closes, at ${quote(text.slice(0, 60))}.`,
      );
    }
    // Waiting for twice the text keeps the work on a long row linear.
    retryAt = Math.min(text.length * 2, LONGEST_ROW);
    progress(bytes / part.bytes);
    yield items;
  }
  yield scan(text, true).items;
}
