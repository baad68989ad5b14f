import { z } from 'zod';
import { correlationMethodSchema, correlationsSchema } from '../../domain/datasets/correlations.ts';
import { DOWNLOADS, downloadFormatSchema } from '../../domain/datasets/downloads/formats.ts';
import {
  correlations,
  download,
  pageOfRows,
  preview,
  previewSchema,
  rowSchema,
} from '../../domain/datasets/explore.ts';
import { sqlSchema } from '../../domain/datasets/requests.ts';
import { datasetRefSchema } from '../../domain/names.ts';
import { pageQuerySchema, pageSchema } from '../../domain/paging.ts';
import type { Routes } from '../api.ts';
import { FILE } from '../docs/documented.ts';
import { sendContent, whileConnected } from '../http/content.ts';

const tags = ['Datasets'];
const config = { scope: 'read' } as const;
const params = z.object({ ref: datasetRefSchema });

const files = Object.values(DOWNLOADS).map(({ contentType }) => [
  contentType.split(';')[0],
  { schema: FILE },
]);

export const exploreRoutes: Routes = (api, context) => {
  api.get(
    '/v1/datasets/:ref/rows',
    {
      config,
      schema: {
        tags,
        operationId: 'listRows',
        summary: "Get a page of a dataset's rows, in file order",
        params,
        querystring: pageQuerySchema.extend({
          limit: z.coerce
            .number()
            .int()
            .min(1)
            .max(10_000)
            .default(100)
            .describe('The most rows to return.'),
        }),
        response: { 200: pageSchema(rowSchema) },
      },
    },
    async ({ params, query }, reply) => {
      const stop = whileConnected(reply);
      return sendContent(reply, await pageOfRows(context, params.ref, query, stop));
    },
  );

  api.get(
    '/v1/datasets/:ref/download',
    {
      config,
      schema: {
        tags,
        operationId: 'downloadDataset',
        summary: 'Download a dataset version',
        params,
        querystring: z.strictObject({ format: downloadFormatSchema.default('csv') }),
        response: { 200: { description: 'The file.', content: Object.fromEntries(files) } },
      },
    },
    async ({ params, query }, reply) => {
      const stop = whileConnected(reply);
      return sendContent(reply, await download(context, params.ref, query.format, stop));
    },
  );

  api.get(
    '/v1/datasets/:ref/correlations',
    {
      config,
      schema: {
        tags,
        operationId: 'getCorrelations',
        summary: "Get the correlations between a dataset's numeric columns",
        params,
        querystring: z.strictObject({
          method: correlationMethodSchema.default('pearson'),
          column: z
            .union([z.string(), z.array(z.string())])
            .optional()
            .describe('Repeat it to choose the columns. By default, all the numeric ones.'),
        }),
        response: { 200: correlationsSchema },
      },
    },
    ({ params, query: { method, column } }, reply) => {
      const chosen = typeof column === 'string' ? [column] : column;
      return correlations(context, params.ref, { method, chosen }, whileConnected(reply));
    },
  );

  api.post(
    '/v1/queries',
    {
      config,
      schema: {
        tags,
        operationId: 'previewQuery',
        summary: 'Run a query, and get its first 1,000 rows without saving them',
        body: z.strictObject({ sql: sqlSchema }),
        response: { 200: previewSchema },
      },
    },
    async ({ body }, reply) =>
      sendContent(reply, await preview(context, body.sql, whileConnected(reply))),
  );
};
