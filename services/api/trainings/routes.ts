import { z } from 'zod';
import {
  trainingRequestSchema,
  trainingResultSchema,
} from '../../domain/models/training-request.ts';
import { dryRun, dryRunSchema, submitTraining } from '../../domain/models/trainings.ts';
import type { Routes } from '../api.ts';
import { jobSchemas, originOf, replyWithJob, waitQuerySchema } from '../http/job-reply.ts';

export const trainingRoutes: Routes = (api, context) => {
  const { headers, response } = jobSchemas(trainingResultSchema);
  api.post(
    '/v1/trainings',
    {
      config: { scope: 'write' },
      schema: {
        tags: ['Training'],
        operationId: 'train',
        summary: 'Train a pipeline, and register it as a new model version',
        headers,
        querystring: waitQuerySchema.extend({
          dryRun: z
            .stringbool()
            .optional()
            .describe('Only checks the request, and lists the columns after each stage.'),
        }),
        body: trainingRequestSchema,
        response: { ...response, 200: z.union([response[200], dryRunSchema]) },
      },
    },
    async (request, reply) => {
      const { body, query } = request;
      if (query.dryRun) return dryRun(context, body);
      return replyWithJob(
        context,
        reply,
        await submitTraining(context, body, originOf(request)),
        query.wait,
      );
    },
  );
};
