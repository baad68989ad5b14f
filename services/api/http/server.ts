import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import {
  type FastifyBaseLogger,
  type FastifyReply,
  type FastifyRequest,
  fastify,
  LogController,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { z } from 'zod';
import { parse } from '../../../engine/validation/parse.ts';
import { limits } from '../../domain/limits.ts';
import type { Api } from '../api.ts';
import { parseJson } from './json.ts';
import { handleError, refuseUnknownRoute } from './problems.ts';

/** A server with the conventions that all routes share, and no route. */
export function createServer(log: FastifyBaseLogger, whereToLook = '/docs lists the routes.'): Api {
  const api = fastify({
    loggerInstance: log,
    logController: new LogController({
      disableRequestLogging: true,
      requestIdLogLabel: 'requestId',
    }),
    genReqId: requestId,
    bodyLimit: limits.body.most,
    routerOptions: { maxParamLength: 2048 },
    frameworkErrors: handleError,
    return503OnClosing: false,
    // Both compilers are set below. Left empty, these would load Ajv, which slows the start.
    schemaController: { compilersFactory: { buildValidator: unused, buildSerializer: unused } },
  }).withTypeProvider<ZodTypeProvider>();

  api.setValidatorCompiler<z.ZodType>(({ schema }) => (value) => {
    try {
      return { value: parse(schema, value ?? undefined) };
    } catch (error) {
      return { error: error as Error };
    }
  });
  // Reply schemas type the handlers and feed the OpenAPI document; they do not run.
  api.setSerializerCompiler(() => (value) => JSON.stringify(value));

  // Any content type, as `curl -d` sends JSON under that of a form.
  api.removeAllContentTypeParsers();
  api.addContentTypeParser('*', { parseAs: 'buffer' }, async (_: FastifyRequest, body: Buffer) =>
    parseJson(body),
  );

  api.setErrorHandler(handleError);
  api.setNotFoundHandler((_, reply) => refuseUnknownRoute(reply, whereToLook));
  // A wrong path or method is the fault to report, whatever the body holds.
  api.addHook('preParsing', (request, reply, body, done) => {
    if (request.is404) refuseUnknownRoute(reply, whereToLook);
    else done(null, body);
  });
  api.addHook('onRoute', (route) => {
    if (route.config?.quiet) {
      // A logger for each request costs about as much as scoring a row.
      route.childLoggerFactory = (logger) => logger;
      return;
    }
    route.onRequest = [echoRequestId, route.onRequest ?? []].flat();
    route.onResponse = [logRequest, route.onResponse ?? []].flat();
  });
  return api;
}

function unused(): never {
  throw new Error('Every route uses the compilers that createServer sets');
}

function requestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:-]{1,128}$/.test(given) ? given : randomUUID();
}

async function echoRequestId(request: FastifyRequest, reply: FastifyReply): Promise<void> {
  reply.header('x-request-id', request.id);
}

/** Without the query, which may hold a user's data. */
async function logRequest(
  { method, url, routeOptions, log }: FastifyRequest,
  reply: FastifyReply,
): Promise<void> {
  const path = routeOptions.config.secretParams ? routeOptions.url : url.split('?')[0];
  log.info(
    { method, path, status: reply.statusCode, ms: Math.round(reply.elapsedTime) },
    'request',
  );
}
