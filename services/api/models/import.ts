import { z } from 'zod';
import { parse } from '../../../engine/validation/parse.ts';
import {
  importOptionsSchema,
  importResultSchema,
  submitImport,
} from '../../domain/models/imports.ts';
import { nameSchema } from '../../domain/names.ts';
import { Problem } from '../../domain/problems.ts';
import type { Routes } from '../api.ts';
import { documented, FILE } from '../docs/documented.ts';
import { jobSchemas, originOf, replyWithJob, waitQuerySchema } from '../http/job-reply.ts';
import { acceptUploads, withUpload } from '../http/uploads.ts';

export const importModelRoute: Routes = async (api, context) => {
  await acceptUploads(api);
  api.post(
    '/v1/models/:name/import',
    {
      config: {
        scope: 'write',
        ...documented({
          'multipart/form-data': z.object({ file: FILE, ...importOptionsSchema.shape }),
          'application/octet-stream': FILE,
        }),
      },
      schema: {
        tags: ['Models'],
        operationId: 'importModel',
        summary: 'Add a version from a model file, whose format is detected',
        params: z.object({ name: nameSchema }),
        ...jobSchemas(importResultSchema),
        querystring: waitQuerySchema.extend(importOptionsSchema.shape),
      },
    },
    async (request, reply) => {
      const { wait, ...query } = request.query;
      const job = await withUpload(context, request, ({ files, fields }) => {
        if (files.length > 1) {
          throw Problem.at('invalid-request', '/file', 'Send one file. A folder goes as a zip.');
        }
        const options = parse(importOptionsSchema, { ...query, ...fields });
        const input = { ...options, model: request.params.name, file: files[0].object };
        return submitImport(context, input, originOf(request));
      });
      return replyWithJob(context, reply, job, wait);
    },
  );
};
