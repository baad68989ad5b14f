import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { JSON_TYPE } from '../../domain/content.ts';
import { modelSchema, modelSummarySchema } from '../../domain/models/model.ts';
import { describeModel, listModels, listModelVersions } from '../../domain/models/registry.ts';
import { modelRefSchema, nameSchema } from '../../domain/names.ts';
import { pageQuerySchema, pageSchema } from '../../domain/paging.ts';
import type { Routes } from '../api.ts';

const tags = ['Models'];
const config = { scope: 'read' } as const;
const list = {
  tags,
  querystring: pageQuerySchema,
  response: { 200: pageSchema(modelSummarySchema) },
};

export const modelRoutes: Routes = (api, { db }) => {
  api.get(
    '/v1/models',
    {
      config,
      schema: {
        ...list,
        operationId: 'listModels',
        summary: "List each model's live or newest version",
      },
    },
    ({ query }) => listModels(db, query),
  );

  api.get(
    '/v1/models/:name/versions',
    {
      config,
      schema: {
        ...list,
        operationId: 'listModelVersions',
        summary: "List a model's versions, newest first",
        params: z.object({ name: nameSchema }),
      },
    },
    ({ params, query }) => listModelVersions(db, params.name, query),
  );

  api.get(
    '/v1/models/:ref',
    {
      config,
      schema: {
        tags,
        operationId: 'getModel',
        summary: 'Get a model version, with its metrics and fitted stages',
        params: z.object({ ref: modelRefSchema }),
        response: { 200: modelSchema },
      },
    },
    async ({ params }, reply) => {
      const json = await describeModel(db, params.ref);
      return (reply as FastifyReply).type(JSON_TYPE).send(json);
    },
  );
};
