import { algorithmReferences } from '../../../engine/graph/catalogue.ts';
import { referenceSchema } from '../../../engine/pipeline/reference.ts';
import {
  graphRequestSchema,
  graphResultSchema,
  submitGraphAnalysis,
} from '../../domain/graphs/analyses.ts';
import { pageQuerySchema, pageSchema } from '../../domain/paging.ts';
import { pageOfReferences } from '../../domain/pipelines/stages.ts';
import type { Routes } from '../api.ts';
import { jobSchemas, originOf, replyWithJob } from '../http/job-reply.ts';

const tags = ['Graphs'];

export const graphRoutes: Routes = (api, context) => {
  api.post(
    '/v1/graph-analyses',
    {
      config: { scope: 'write' },
      schema: {
        tags,
        operationId: 'analyseGraph',
        summary: 'Analyse a dataset of edges, and save a row for each vertex as another',
        body: graphRequestSchema,
        ...jobSchemas(graphResultSchema),
      },
    },
    async (request, reply) => {
      const job = await submitGraphAnalysis(context, request.body, originOf(request));
      return replyWithJob(context, reply, job, request.query.wait);
    },
  );

  api.get(
    '/v1/graph-algorithms',
    {
      config: { scope: 'read' },
      schema: {
        tags,
        operationId: 'listGraphAlgorithms',
        summary: 'List the graph algorithms, with their params',
        querystring: pageQuerySchema,
        response: { 200: pageSchema(referenceSchema) },
      },
    },
    async ({ query }) => pageOfReferences(algorithmReferences(), query),
  );
};
