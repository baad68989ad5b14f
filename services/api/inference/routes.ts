import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { quote } from '../../../engine/validation/errors.ts';
import { JSON_TYPE } from '../../domain/content.ts';
import { Problem } from '../../domain/problems.ts';
import type { Scored } from '../../domain/serving/predict.ts';
import type { ServedModel } from '../../domain/serving/served-model.ts';
import { infer } from '../../domain/serving/tensors/infer.ts';
import {
  inferenceReplySchema,
  inferenceRequestSchema,
  modelMetadataSchema,
  tensorOf,
} from '../../domain/serving/tensors/protocol.ts';
import type { Steps } from '../../domain/serving/turns.ts';
import { VERSION } from '../../platform/version.ts';
import type { Api } from '../api.ts';
import { documented, FILE } from '../docs/documented.ts';
import { problemFor, withStatus } from '../http/problems.ts';
import { acceptRawBodies, rawBody } from '../predictions/raw-bodies.ts';
import { type ScoringContext, scoringHandler } from '../predictions/scoring-handler.ts';

const JSON_LENGTH = 'inference-header-content-length';

const tags = ['Open Inference Protocol'];
const config = { scope: 'predict', quiet: true } as const;
const name = z.string().describe("A model's name, or any reference to a version.");
const version = z.string().describe('A version number, or an alias.');

const errorSchema = z
  .object({ error: z.string(), code: z.string() })
  .meta({ id: 'InferenceError' });
const responses = (success: object): object => ({ 200: success, default: errorSchema });

/** The Open Inference Protocol (KServe v2) over REST. */
export function inferenceRoutes(api: Api, context: ScoringContext): void {
  acceptRawBodies(api);
  api.setErrorHandler(handleError);
  serverRoutes(api);
  modelRoutes(api, context, '/v2/models/:name', '', z.object({ name }));
  modelRoutes(
    api,
    context,
    '/v2/models/:name/versions/:version',
    'Version',
    z.object({ name, version }),
  );
}

function handleError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
  const { details, retryAfter } = problemFor(error, request);
  withStatus(reply, details.status, retryAfter)
    .type(JSON_TYPE)
    .send(JSON.stringify({ error: details.detail, code: details.code }));
}

function serverRoutes(api: Api): void {
  const metadata = { name: 'pipefit', version: VERSION, extensions: ['binary_tensor_data'] };
  const schema = z.object({
    name: z.string(),
    version: z.string(),
    extensions: z.array(z.string()),
  });
  api.get(
    '/v2',
    {
      config,
      schema: {
        tags,
        operationId: 'v2GetServer',
        summary: 'Describe the server',
        response: responses(schema),
      },
    },
    () => metadata,
  );

  for (const [state, operationId] of [
    ['live', 'v2CheckLive'],
    ['ready', 'v2CheckReady'],
  ]) {
    api.get(
      `/v2/health/${state}`,
      {
        config: { ...config, scope: 'public' },
        schema: {
          tags,
          operationId,
          summary: `Whether the server is ${state}`,
          response: responses(z.object({ [state]: z.boolean() })),
        },
      },
      () => ({ [state]: true }),
    );
  }
}

function modelRoutes(
  api: Api,
  context: ScoringContext,
  path: string,
  idSuffix: string,
  params: z.ZodObject,
): void {
  const describe = (operation: string, summary: string, success: object): object => ({
    tags,
    operationId: `v2${operation}${idSuffix}`,
    summary,
    params,
    response: responses(success),
  });
  const readiness = z.object({ name: z.string(), ready: z.boolean() });
  const bodies = { 'application/json': inferenceRequestSchema, 'application/octet-stream': FILE };
  const inference = {
    description: 'JSON, which binary tensors follow if the request asked for any.',
    content: {
      'application/json': { schema: inferenceReplySchema },
      'application/octet-stream': { schema: FILE },
    },
  };

  api.get(
    path,
    { config, schema: describe('GetModel', "Describe a model's tensors", modelMetadataSchema) },
    async (request) => metadataOf(await context.served.load(referenceOf(request))),
  );
  api.get(
    `${path}/ready`,
    { config, schema: describe('CheckModel', 'Load a model, and say if it is ready', readiness) },
    async (request) => ({
      name: (await context.served.load(referenceOf(request))).name,
      ready: true,
    }),
  );
  api.post(
    `${path}/infer`,
    {
      config: { ...config, ...documented(bodies) },
      schema: describe('Infer', 'Score rows, one tensor for each column', inference),
    },
    scoringHandler(context, referenceOf, scoreTensors),
  );
}

function referenceOf({ params }: FastifyRequest): string {
  const { name, version } = params as { name: string; version?: string };
  return version === undefined ? name : `${name}@${version}`;
}

function metadataOf(served: ServedModel): z.infer<typeof modelMetadataSchema> {
  const { inputs, outputs } = served.predictorFor();
  return {
    name: served.name,
    versions: [`${served.version}`],
    platform: 'pipefit',
    inputs: inputs.map(({ field }) => tensorOf(field)),
    outputs: outputs.map(({ field }) => tensorOf(field)),
  };
}

function* scoreTensors(
  model: ServedModel,
  request: FastifyRequest,
  reply: FastifyReply,
): Steps<Scored> {
  const body = rawBody(request);
  const given = String(request.headers[JSON_LENGTH] ?? body.length);
  if (!/^\d+$/.test(given) || Number(given) > body.length) {
    const detail = `Inference-Header-Content-Length is ${quote(given)}, and must be the length of the JSON in a body of ${body.length} bytes.`;
    throw new Problem('unreadable-request', detail);
  }
  const inference = yield* infer(model, body, Number(given));
  if (inference.jsonBytes === undefined) reply.type(JSON_TYPE);
  else reply.type('application/octet-stream').header(JSON_LENGTH, inference.jsonBytes);
  return inference;
}
