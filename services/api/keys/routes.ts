import { z } from 'zod';
import {
  accessKeySchema,
  createKey,
  listKeys,
  newKeySchema,
  revokeKey,
} from '../../domain/keys/keys.ts';
import { pageQuerySchema, pageSchema } from '../../domain/paging.ts';
import type { Routes } from '../api.ts';

const tags = ['Keys'];
const config = { scope: 'admin' } as const;

export const keyRoutes: Routes = (api, { db, keyring }) => {
  api.post(
    '/v1/keys',
    {
      config,
      schema: {
        tags,
        operationId: 'createKey',
        summary: 'Make an access key',
        body: newKeySchema,
        response: { 201: accessKeySchema.extend({ key: z.string().describe('Shown only here.') }) },
      },
    },
    async ({ body }, reply) => {
      const created = await createKey(db, body);
      await keyring.refresh();
      return reply.code(201).header('cache-control', 'no-store').send(created);
    },
  );

  api.get(
    '/v1/keys',
    {
      config,
      schema: {
        tags,
        operationId: 'listKeys',
        summary: 'List access keys',
        querystring: pageQuerySchema,
        response: { 200: pageSchema(accessKeySchema) },
      },
    },
    ({ query }) => listKeys(db, query),
  );

  api.delete(
    '/v1/keys/:id',
    {
      // A caller may put the key where its id belongs.
      config: { ...config, secretParams: true },
      schema: {
        tags,
        operationId: 'revokeKey',
        summary: 'Revoke an access key',
        params: z.object({ id: z.string() }),
        response: { 204: z.undefined() },
      },
    },
    async ({ params, log }, reply) => {
      await revokeKey(db, params.id);
      log.info({ keyId: params.id }, 'key revoked');
      await keyring.refresh();
      return reply.code(204).send(undefined);
    },
  );
};
