import { z } from 'zod';
import {
  retrainingResultSchema,
  retrainRequestSchema,
  submitRetraining,
} from '../../domain/models/retraining.ts';
import { nameSchema } from '../../domain/names.ts';
import type { Routes } from '../api.ts';
import { jobSchemas, originOf, replyWithJob } from '../http/job-reply.ts';

export const retrainRoute: Routes = (api, context) => {
  api.post(
    '/v1/models/:name/retrain',
    {
      config: { scope: 'write' },
      schema: {
        tags: ['Models'],
        operationId: 'retrain',
        summary: "Repeat the live version's training on the newest data",
        params: z.object({ name: nameSchema }),
        body: retrainRequestSchema.nullish(),
        ...jobSchemas(retrainingResultSchema),
      },
    },
    async (request, reply) => {
      const body = request.body ?? retrainRequestSchema.parse({});
      const input = { model: request.params.name, ...body };
      const job = await submitRetraining(context, input, originOf(request));
      return replyWithJob(context, reply, job, request.query.wait);
    },
  );
};
