import { isUtf8 } from 'node:buffer';
import { quote } from '../../../../engine/validation/errors.ts';
import { evidentIn, isTextEncoding, pieceDecoder } from '../../datasets/reading/files/decoding.ts';
import { Problem } from '../../problems.ts';
import type { Steps } from '../turns.ts';

const BLOCK_BYTES = 2 ** 14;
const BOM = Buffer.from('\ufeff');
const [LF, CR] = [10, 13];

/**
 * A body in UTF-8, from the encoding that it marks or its `charset` declares. A code page is never
 * guessed: a wrong guess would turn a category into an unseen one without a word.
 */
export function* toUtf8(body: Buffer, charset = 'utf-8'): Steps<Buffer> {
  const encoding = evidentIn(body) ?? charset;
  if (!isTextEncoding(encoding)) {
    const detail = `${quote(encoding)} is not a known charset. Use a name such as utf-8, cp949 or windows-1252.`;
    throw new Problem('unsupported-media-type', detail);
  }
  if (/^utf-?8$/i.test(encoding) && isUtf8(body)) {
    return body.subarray(0, BOM.length).equals(BOM) ? body.subarray(BOM.length) : body;
  }
  const decoder = pieceDecoder(encoding);
  const pieces: Buffer[] = [];
  for (let at = 0; at < body.length; at += BLOCK_BYTES) {
    const isLast = at + BLOCK_BYTES >= body.length;
    const text = decoder.write(body.subarray(at, at + BLOCK_BYTES)) + (isLast ? decoder.end() : '');
    const bad = text.indexOf('\ufffd');
    pieces.push(Buffer.from(bad < 0 ? text : text.slice(0, bad)));
    if (bad >= 0) throw misencoded(Buffer.concat(pieces), encoding);
    yield;
  }
  return Buffer.concat(pieces);
}

function misencoded(readable: Buffer, encoding: string): Problem {
  return new Problem(
    'unreadable-request',
    `Line ${lineAt(readable, readable.length)} has bytes that are not ${encoding}. Send UTF-8, or name the encoding, as in "Content-Type: text/csv; charset=windows-1252".`,
  );
}

/** The byte that ends a text's lines. */
export function lineEndOf(bytes: Buffer): number {
  return bytes.includes(LF) ? LF : CR;
}

/** The line, from 1, that holds the byte at `position`. */
export function lineAt(bytes: Buffer, position: number): number {
  const lineEnd = lineEndOf(bytes);
  let line = 1;
  for (let at = 0; at < position; at++) if (bytes[at] === lineEnd) line++;
  return line;
}
