import { open } from 'node:fs/promises';
import type { ZipEntry } from '../../../../../engine/formats/zip.ts';
import { quote } from '../../../../../engine/validation/errors.ts';
import { Problem } from '../../../problems.ts';
import type { SourceFile } from '../context.ts';

/** The first bytes of a file. */
export async function readHead(path: string, length: number): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

type Signature = 'gzip' | 'zip' | 'parquet';

/** Each starts with these bytes, written in hex. */
const READABLE: readonly [start: RegExp, signature: Signature][] = [
  [/^1f8b/, 'gzip'],
  [/^504b(0304|0506)/, 'zip'],
  // "PAR1", then a Thrift field: a CSV file may have a first column named PAR1.
  [/^50415231(15|00)/, 'parquet'],
];

const RECOMPRESS = 'Unpack it, or use gzip or zip.';
const CONVERT = 'Save the table as CSV or Parquet.';
const UNREADABLE: readonly [start: RegExp, what: string, advice: string][] = [
  [/^d0cf11e0/, 'an .xls workbook, or one with a password', 'Save it as .xlsx, or as CSV.'],
  [/^425a683.314159/, 'a bzip2 file', RECOMPRESS],
  [/^28b52ffd/, 'a Zstandard file', RECOMPRESS],
  [/^fd377a585a00/, 'an xz file', RECOMPRESS],
  [/^377abcaf271c/, 'a 7z archive', RECOMPRESS],
  [/^526172211a07/, 'a RAR archive', RECOMPRESS],
  [/^.{514}7573746172(00|202000)/, 'a tar archive', RECOMPRESS],
  [/^4f626a01/, 'an Avro file', CONVERT],
  [/^4152524f57310000/, 'an Arrow file', CONVERT],
  [/^53514c69746520666f726d6174203300/, 'a SQLite database', CONVERT],
  [/^255044462d/, 'a PDF document', CONVERT],
];

/** The binary format that a file's first bytes declare. One that we cannot read is refused. */
export async function signatureOf({ path, name }: SourceFile): Promise<Signature | undefined> {
  const head = (await readHead(path, 512)).toString('hex');
  for (const [start, what, advice] of UNREADABLE) {
    if (start.test(head))
      throw new Problem('unreadable-file', `${quote(name)} is ${what}. ${advice}`);
  }
  return READABLE.find(([start]) => start.test(head))?.[1];
}

/** Whether a zip is an office document, and not a folder of parts. */
export function isWorkbook(entries: readonly ZipEntry[]): boolean {
  return entries.some(({ name }) => name === '[Content_Types].xml' || name === 'mimetype');
}
