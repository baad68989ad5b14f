import { isUtf8 } from 'node:buffer';
import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { quote } from '../../../../../engine/validation/errors.ts';
import { Problem } from '../../../problems.ts';
import type { Part } from '../context.ts';
import { evidentIn, isTextEncoding, pieceDecoder } from './decoding.ts';
import { guessEncodings } from './guess-encoding.ts';
import { readHead } from './signature.ts';
import { countLineEnds, readBlocks } from './text.ts';

const POINTER = '/options/encoding';
const SAMPLE_BYTES = 2 ** 16;

/** The parts as UTF-8 files. Those that already are stay where they lie. */
export async function toUtf8(
  parts: readonly Part[],
  requested: string | undefined,
  scratch: string,
): Promise<{ parts: Part[]; warnings: string[] }> {
  if (requested !== undefined && !isTextEncoding(requested)) {
    const detail = `${quote(requested)} is not a known encoding. Use a name such as utf-8, cp949 or windows-1252.`;
    throw Problem.at('invalid-request', POINTER, detail);
  }
  const decoded: Part[] = [];
  let guesses: string[] = [];
  for (const [i, part] of parts.entries()) {
    let encoding = await declaredEncoding(part, requested);
    if (encoding === undefined || /^utf-?8$/i.test(encoding)) {
      if (await isUtf8File(part.path)) {
        decoded.push(part);
        continue;
      }
      if (encoding === undefined && guesses.length === 0) guesses = await legacyEncodings(part);
      encoding ??= guesses[0] ?? 'utf-8';
    }
    decoded.push(await transcode(part, encoding, join(scratch, `decoded-${i}`)));
  }
  const [guessed, ...others] = guesses;
  const hint = others.length > 0 ? `, perhaps to ${others.join(' or ')}` : '';
  const warning = `The file is not UTF-8, and was read as ${guessed}, which is a guess. If its text looks wrong, set the option "encoding"${hint}.`;
  return { parts: decoded, warnings: guessed ? [warning] : [] };
}

/** What the file says of its encoding, or else what its user says. */
async function declaredEncoding(
  { path, name }: Part,
  requested: string | undefined,
): Promise<string | undefined> {
  const head = await readHead(path, 4096);
  const encoding = evidentIn(head) ?? requested;
  if (encoding === undefined && isBinary(head)) {
    throw new Problem(
      'unreadable-file',
      `${quote(name)} is neither text nor a format that can be read: CSV, JSON, Parquet, libsvm or xlsx.`,
    );
  }
  return encoding;
}

/** Random bytes are 9% control codes that text has no use for. */
function isBinary(head: Buffer): boolean {
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 27));
  return controls.length > 2 && controls.length > head.length * 0.04;
}

async function isUtf8File(path: string): Promise<boolean> {
  for await (const block of readBlocks(path)) if (!isUtf8(block)) return false;
  return true;
}

/** Guesses from the lines that are not ASCII. There are none for UTF-8 with a few bad bytes. */
async function legacyEncodings({ path }: Part): Promise<string[]> {
  let sample = '';
  let rest = '';
  for await (const chunk of createReadStream(path, 'latin1')) {
    const lines = (rest + chunk).split(/[\r\n]/);
    rest = lines.pop() ?? '';
    for (const line of lines) if (/[\x80-\xff]/.test(line)) sample += `${line}\n`;
    if (sample.length > SAMPLE_BYTES) break;
    if (rest.length > SAMPLE_BYTES) {
      // A very long line is cut after a comma, which is in no two-byte character.
      const cut = rest.lastIndexOf(',') + 1 || rest.length;
      if (/[\x80-\xff]/.test(rest)) sample += rest.slice(0, cut);
      rest = rest.slice(cut);
    }
  }
  if (sample.length <= SAMPLE_BYTES) sample += rest;
  const runs = sample.match(/[\x80-\xff]+/g) ?? [];
  const valid = runs.filter((run) => isUtf8(Buffer.from(run, 'latin1')));
  if (valid.length * 2 >= runs.length) return [];
  return guessEncodings(Buffer.from(sample, 'latin1'));
}

async function transcode(part: Part, encoding: string, path: string): Promise<Part> {
  const decoder = pieceDecoder(encoding);
  // Only these can spell the replacement character itself.
  const mayHoldReplacement = /^utf-?(16|32)/i.test(encoding);
  let line = 1;
  let last = '';
  const checked = (text: string): string => {
    const bad = mayHoldReplacement ? -1 : text.indexOf('\ufffd');
    const splitsLineEnd = last === '\r' && text.startsWith('\n');
    line += countLineEnds(bad < 0 ? text : text.slice(0, bad)) - Number(splitsLineEnd);
    last = text.at(-1) ?? last;
    if (bad < 0) return text;
    const detail = `Line ${line} of ${quote(part.name)} has bytes that are not ${encoding}, after ${quote(text.slice(Math.max(0, bad - 20), bad))}. Correct them, or set the option "encoding".`;
    throw Problem.at('unreadable-file', POINTER, detail);
  };
  await pipeline(async function* () {
    for await (const chunk of createReadStream(part.path)) yield checked(decoder.write(chunk));
    yield checked(decoder.end());
  }, createWriteStream(path));
  return { name: part.name, path, bytes: (await stat(path)).size };
}
