import { z } from 'zod';
import { FILE_LIMITS, tooLarge, unreadableFile } from '../../../engine/formats/files.ts';
import type { StoredObject } from '../../platform/objects/checked.ts';
import type { Platform } from '../context.ts';
import type { Job } from '../jobs/job.ts';
import { type Origin, submitJob } from '../jobs/submit.ts';
import { modelFormatSchema } from './exports.ts';
import { promoteSchema } from './promotion.ts';
import { trainingResultSchema } from './training-request.ts';

export const importOptionsSchema = z.strictObject({
  promote: promoteSchema
    .exclude(['if-better'])
    .default('if-first')
    .describe('When `live` moves to the new version. An import has no rows to judge it by.'),
});

export interface ImportInput extends z.infer<typeof importOptionsSchema> {
  readonly model: string;
  readonly file: StoredObject;
}

export const importResultSchema = trainingResultSchema
  .extend({
    format: modelFormatSchema,
    warnings: z.array(z.string()).readonly().describe('What was assumed, or left behind.'),
  })
  .meta({ id: 'ImportResult' });
export type ImportResult = z.infer<typeof importResultSchema>;

export function submitImport(platform: Platform, input: ImportInput, origin: Origin): Promise<Job> {
  const { model, file } = input;
  if (file.size === 0) throw unreadableFile('The model file is empty.');
  if (file.size > FILE_LIMITS.bytes) throw tooLarge(FILE_LIMITS.bytes);
  const request = { ...input, file: file.sha256 };
  return submitJob(
    platform,
    { kind: 'import', subject: model, input, request, uploads: [file] },
    origin,
  );
}
