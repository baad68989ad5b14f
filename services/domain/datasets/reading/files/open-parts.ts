import { Problem } from '../../../problems.ts';
import { noRows } from '../cells/choose-columns.ts';
import type { Part, SourceFile } from '../context.ts';
import type { ReadOptions } from '../options.ts';
import { binaryFormat, commonFormat, type Family, familyOf, textFormat } from './detect-format.ts';
import { toUtf8 } from './encoding.ts';
import { unpack } from './unpack.ts';

export interface OpenedParts {
  readonly parts: readonly Part[];
  readonly family: Family;
  readonly warnings: readonly string[];
}

/** Unpacks files, decodes their text, and finds their format. */
export async function openParts(
  files: readonly SourceFile[],
  options: ReadOptions,
  scratch: string,
): Promise<OpenedParts> {
  const unpacked = await unpack(files, scratch);
  if (unpacked.parts.length === 0) throw noRows(false);
  const kind = commonFormat(unpacked.parts, await inTurn(unpacked.parts, binaryFormat));
  const requested = options.format && familyOf(options.format);
  if (
    requested &&
    kind !== (requested === 'parquet' || requested === 'xlsx' ? requested : 'text')
  ) {
    const detail = `The file is ${kind === 'text' ? 'not' : `${kind}, not`} ${options.format}. Leave out the option "format" to have it detected.`;
    throw Problem.at('unreadable-file', '/options/format', detail);
  }
  if (kind !== 'text') return { ...unpacked, family: kind };

  const decoded = await toUtf8(unpacked.parts, options.encoding, scratch);
  const given = requested ?? (options.delimiter === undefined ? undefined : 'csv');
  const formats = await inTurn(decoded.parts, (part) => textFormat(part, given));
  const parts = decoded.parts.filter((_, i) => formats[i] !== undefined);
  if (parts.length === 0) throw noRows(false);
  const family = commonFormat(
    parts,
    formats.filter((format) => format !== undefined),
  );
  return { parts, family, warnings: [...unpacked.warnings, ...decoded.warnings] };
}

/** One part at a time: there may be more parts than a process can hold open. */
async function inTurn<T>(parts: readonly Part[], work: (part: Part) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (const part of parts) results.push(await work(part));
  return results;
}
