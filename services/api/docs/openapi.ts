import swagger, { type SwaggerTransform, type SwaggerTransformObject } from '@fastify/swagger';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { EVALUATORS } from '../../../engine/evaluation/catalogue.ts';
import { evaluatorSpecSchema } from '../../../engine/evaluation/evaluate.ts';
import { ALGORITHMS } from '../../../engine/graph/catalogue.ts';
import { algorithmSpecSchema } from '../../../engine/graph/plan.ts';
import { STAGES } from '../../../engine/pipeline/catalogue.ts';
import { stageSpecSchema } from '../../../engine/pipeline/spec.ts';
import { VERSION } from '../../platform/version.ts';
import type { Api } from '../api.ts';

type Node = Record<string, unknown>;

z.globalRegistry.add(stageSpecSchema, { id: 'Stage' });
z.globalRegistry.add(evaluatorSpecSchema, { id: 'Evaluator' });
z.globalRegistry.add(algorithmSpecSchema, { id: 'GraphAlgorithm' });

/** Collects the routes that are added after it into an OpenAPI 3.1 document. */
export async function collectOpenApi(api: Api): Promise<void> {
  await api.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'pipefit',
        version: VERSION,
        description: 'Upload a table, train a Spark ML pipeline on it, and get predictions.',
      },
      components: { securitySchemes: { key: { type: 'http', scheme: 'bearer' } } },
    },
    transform: describeRoute,
    transformObject: finishDocument,
  });
}

const PROBLEM = {
  description: 'A problem, with a `detail` that says what to change.',
  content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
};

function jsonSchemaOf(schema: z.ZodType): Node {
  const { $schema: _, ...node } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  return node;
}

/** Marks an operation for `finishDocument`, as @fastify/swagger calls every body required. */
const OPTIONAL_BODY = 'x-optional-body';

function isOptional(body: unknown): boolean {
  return body instanceof z.ZodType && body.safeParse(undefined).success;
}

const describeRoute: SwaggerTransform = (route) => {
  const { schema, url } = jsonSchemaTransform(route);
  if (!schema || schema.hide) return { schema, url };
  const { scope, bodies } = route.route.config ?? {};
  const forms = Object.entries(bodies ?? {}).map(([type, body]) => [
    type,
    { schema: jsonSchemaOf(body) },
  ]);
  const described = {
    ...schema,
    ...(bodies && { body: { content: Object.fromEntries(forms) } }),
    response: { default: PROBLEM, ...(schema.response as Node) },
    ...(isOptional(route.schema.body) && { [OPTIONAL_BODY]: true }),
    security: scope === 'public' ? [] : [{ key: [scope as string] }],
  };
  return { schema: described, url };
};

/** Requests check a stage in two steps, so that a grid can supply params. The document shows both. */
const finishDocument: SwaggerTransformObject = (source) => {
  const document = jsonSchemaTransformObject(source) as Node & { components: { schemas: Node } };
  const { schemas } = document.components;
  for (const [name, declarations, own] of [
    ['Stage', STAGES, { id: { type: 'string' } }],
    ['Evaluator', EVALUATORS, {}],
    ['GraphAlgorithm', ALGORITHMS, {}],
  ] as const) {
    for (const { type, help, params } of declarations) {
      const node = jsonSchemaOf(params);
      const properties = { type: { const: type }, ...own, ...(node.properties as Node) };
      const needed = name === 'Stage' ? [] : ((node.required as string[] | undefined) ?? []);
      schemas[type] = { ...node, description: help, properties, required: ['type', ...needed] };
    }
    const oneOf = declarations.map(({ type }) => ({ $ref: `#/components/schemas/${type}` }));
    schemas[`${name}Input`] = { oneOf, discriminator: { propertyName: 'type' } };
  }
  for (const operation of Object.values(document.paths as Node[]).flatMap(Object.values)) {
    if (operation[OPTIONAL_BODY]) operation.requestBody.required = false;
    delete operation[OPTIONAL_BODY];
  }
  return withoutUnusedSchemas(document) as ReturnType<SwaggerTransformObject>;
};

/** The zod adapter writes each named schema twice, as input and as output, used or not. */
function withoutUnusedSchemas<Document extends Node & { components: { schemas: Node } }>(
  document: Document,
): Document {
  const { schemas } = document.components;
  const used = new Set<string>();
  const visit = (node: unknown): void => {
    for (const [, name] of JSON.stringify(node).matchAll(/"#\/components\/schemas\/([^"]+)"/g)) {
      if (used.has(name)) continue;
      used.add(name);
      visit(schemas[name] ?? null);
    }
  };
  visit(document.paths);
  const kept = Object.fromEntries([...used].sort().map((name) => [name, schemas[name]]));
  return { ...document, components: { ...document.components, schemas: kept } };
}
