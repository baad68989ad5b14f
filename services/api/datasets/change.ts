import { z } from 'zod';
import { datasetResultSchema } from '../../domain/datasets/dataset.ts';
import { deleteDataset } from '../../domain/datasets/delete.ts';
import { splitRequestSchema } from '../../domain/datasets/requests.ts';
import { submitRefresh, submitSplit } from '../../domain/datasets/submit.ts';
import { datasetRefSchema, nameSchema } from '../../domain/names.ts';
import type { Routes } from '../api.ts';
import { jobSchemas, originOf, replyWithJob } from '../http/job-reply.ts';

const tags = ['Datasets'];
const config = { scope: 'write' } as const;

export const changeDatasetRoutes: Routes = (api, context) => {
  api.post(
    '/v1/datasets/:ref/splits',
    {
      config,
      schema: {
        tags,
        operationId: 'splitDataset',
        summary: "Split a dataset as Spark's randomSplit does, and save the parts",
        params: z.object({ ref: datasetRefSchema }),
        body: splitRequestSchema,
        ...jobSchemas(z.object({ datasets: z.array(datasetResultSchema) })),
      },
    },
    async (request, reply) => {
      const job = await submitSplit(context, request.params.ref, request.body, originOf(request));
      return replyWithJob(context, reply, job, request.query.wait);
    },
  );

  api.post(
    '/v1/datasets/:name/refresh',
    {
      config,
      schema: {
        tags,
        operationId: 'refreshDataset',
        summary: "Fetch a dataset's URL or run its query again, and add a version if it changed",
        params: z.object({ name: nameSchema }),
        ...jobSchemas(datasetResultSchema.extend({ changed: z.boolean() })),
      },
    },
    async (request, reply) => {
      const job = await submitRefresh(context, request.params.name, originOf(request));
      return replyWithJob(context, reply, job, request.query.wait);
    },
  );

  api.delete(
    '/v1/datasets/:ref',
    {
      config,
      schema: {
        tags,
        operationId: 'deleteDataset',
        summary: 'Delete a dataset version, or all the versions of a bare name',
        params: z.object({ ref: datasetRefSchema }),
        response: { 204: z.undefined() },
      },
    },
    async ({ params }, reply) => {
      await deleteDataset(context.db, params.ref);
      return reply.code(204).send();
    },
  );
};
