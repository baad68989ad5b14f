import {
  evaluationRequestSchema,
  evaluationResultSchema,
} from '../../domain/models/evaluation-request.ts';
import { submitEvaluation } from '../../domain/models/evaluations.ts';
import type { Routes } from '../api.ts';
import { jobSchemas, originOf, replyWithJob } from '../http/job-reply.ts';

export const evaluationRoutes: Routes = (api, context) => {
  api.post(
    '/v1/evaluations',
    {
      config: { scope: 'write' },
      schema: {
        tags: ['Training'],
        operationId: 'evaluate',
        summary: 'Measure a model version on a dataset',
        body: evaluationRequestSchema,
        ...jobSchemas(evaluationResultSchema),
      },
    },
    async (request, reply) => {
      const job = await submitEvaluation(context, request.body, originOf(request));
      return replyWithJob(context, reply, job, request.query.wait);
    },
  );
};
