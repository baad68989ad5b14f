import { z } from 'zod';
import { FORMATS } from '../../../engine/formats/formats.ts';
import { exportModel, modelFormatSchema } from '../../domain/models/exports.ts';
import { modelRefSchema } from '../../domain/names.ts';
import type { Routes } from '../api.ts';
import { FILE } from '../docs/documented.ts';
import { sendContent, whileConnected } from '../http/content.ts';

const files = Object.values(FORMATS).map(({ contentType }) => [contentType, { schema: FILE }]);

export const exportModelRoute: Routes = (api, context) => {
  api.get(
    '/v1/models/:ref/export',
    {
      config: { scope: 'read' },
      schema: {
        tags: ['Models'],
        operationId: 'exportModel',
        summary: 'Download a model version',
        params: z.object({ ref: modelRefSchema }),
        querystring: z.strictObject({ format: modelFormatSchema.default('pipefit') }),
        response: { 200: { description: 'The file.', content: Object.fromEntries(files) } },
      },
    },
    async ({ params, query }, reply) => {
      const stop = whileConnected(reply);
      const file = await exportModel(context, params.ref, query.format, stop);
      return sendContent(reply.header('pipefit-model', file.reference), file);
    },
  );
};
