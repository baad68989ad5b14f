import { z } from 'zod';
import { FORMATS, type ModelFormat } from '../../../engine/formats/formats.ts';
import type { Content } from '../content.ts';
import type { Explorer } from '../datasets/explore.ts';
import { fixedReference } from '../names.ts';
import { findModel } from './registry.ts';

export const modelFormatSchema = z.enum(Object.keys(FORMATS) as ModelFormat[]).describe(
  Object.entries(FORMATS)
    .map(([name, { description }]) => `\`${name}\`: ${description}.`)
    .join(' '),
);

/** A child process writes the file, as a large forest would hold up predictions for seconds. */
export async function exportModel(
  { db, tables }: Explorer,
  asked: string,
  format: ModelFormat,
  stop: AbortSignal,
): Promise<Content & { reference: string }> {
  const version = await findModel(db, asked);
  const reference = fixedReference(version);
  const { contentType, extension } = FORMATS[format];
  const pieces = tables.stream('exportModel', { file: version.file, format }, stop);
  return { reference, contentType, fileName: `${reference}.${extension}`, pieces };
}
