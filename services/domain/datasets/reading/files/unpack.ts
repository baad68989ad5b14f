import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { withZip } from '../../../../../engine/formats/zip.ts';
import { quote } from '../../../../../engine/validation/errors.ts';
import { limits } from '../../../limits.ts';
import { Problem } from '../../../problems.ts';
import { listed } from '../../../wording.ts';
import type { Part, SourceFile } from '../context.ts';
import { isWorkbook, signatureOf } from './signature.ts';

/** Real tables shrink by 3 to 30 times, but a small one of few values may shrink by far more. */
const ANY_RATIO_UP_TO = 2 ** 30;

export function checkUnpackedSize(bytes: number, packedBytes: number): void {
  const { unpacked, unpackRatio } = limits;
  if (bytes > unpacked.most) {
    throw new Problem('too-large', `The file unpacks to more than ${unpacked.wording}.`);
  }
  if (bytes > Math.max(ANY_RATIO_UP_TO, packedBytes * unpackRatio.most)) {
    const detail = `Unpacked, the file grows by more than ${unpackRatio.wording}. Send it uncompressed.`;
    throw new Problem('too-large', detail);
  }
}

/** What Spark, Hadoop and desktops leave beside the data. */
const MARKER =
  /(^|\/)(_SUCCESS|_(common_)?metadata|_(started|committed)_\d+|\.DS_Store|Thumbs\.db|\..*\.crc)$|(^|\/)__MACOSX\//;
/** What Spark takes for hidden, and the notes that come with a download. */
const NOT_DATA = /(^|\/)(_[^/=]*|\.[^/.][^/]*)(\/|$)|(^|\/)(readme|licen[cs]e)(\.(md|txt))?$/i;

export const inNameOrder = new Intl.Collator('en', { numeric: true }).compare;

/** The files that hold rows, out of their gzips and zips. Empty ones are left out. */
export async function unpack(
  files: readonly SourceFile[],
  scratch: string,
): Promise<{ parts: Part[]; warnings: string[] }> {
  const sent: Part[] = [];
  for (const file of files) sent.push({ ...file, bytes: (await stat(file.path)).size });
  const packed = totalBytes(sent);
  const ignored: string[] = [];
  let written = 0;
  let saved = 0;

  function dataAmong<T extends { name: string }>(all: readonly T[]): T[] {
    const candidates = all.filter(({ name }) => !MARKER.test(name));
    const data = candidates.filter(({ name }) => !NOT_DATA.test(name));
    if (data.length === 0) return candidates;
    for (const { name } of candidates) if (NOT_DATA.test(name)) ignored.push(quote(name));
    return data;
  }

  /** Names in an archive are never used as paths. */
  async function save(name: string, chunks: AsyncIterable<Buffer>): Promise<Part> {
    const path = join(scratch, `unpacked-${saved++}`);
    const before = written;
    await pipeline(async function* () {
      for await (const chunk of chunks) {
        written += chunk.length;
        checkUnpackedSize(written, packed);
        yield chunk;
      }
    }, createWriteStream(path));
    return { path, name, bytes: written - before };
  }

  async function ungzip(part: Part): Promise<Part> {
    return (await signatureOf(part)) === 'gzip' ? save(part.name, gunzip(part)) : part;
  }

  async function unzip(part: Part): Promise<Part[]> {
    if ((await signatureOf(part)) !== 'zip') return [part];
    return withZip(part, async (entries) => {
      if (isWorkbook(entries)) return [part];
      const data = dataAmong(entries).sort((a, b) => inNameOrder(a.name, b.name));
      checkUnpackedSize(written + totalBytes(data), packed);
      const inside: Part[] = [];
      for (const entry of data) {
        inside.push(await ungzip(await save(entry.name, entry.read())));
      }
      return inside;
    });
  }

  const parts: Part[] = [];
  for (const part of dataAmong(sent)) parts.push(...(await unzip(await ungzip(part))));
  const warning = `Files that are hidden or are not data were left out: ${listed(ignored)}.`;
  return {
    parts: parts.filter(({ bytes }) => bytes > 0),
    warnings: ignored.length > 0 ? [warning] : [],
  };
}

export function totalBytes(files: readonly { readonly bytes: number }[]): number {
  return files.reduce((sum, { bytes }) => sum + bytes, 0);
}

async function* gunzip({ path, name }: Part): AsyncGenerator<Buffer> {
  const packed = createReadStream(path);
  const unpacked = createGunzip({ chunkSize: 2 ** 18 });
  try {
    yield* packed.on('error', (error) => unpacked.destroy(error)).pipe(unpacked);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw new Problem('unreadable-file', `The gzip file ${quote(name)} is damaged: ${message}.`);
  } finally {
    packed.destroy();
  }
}
