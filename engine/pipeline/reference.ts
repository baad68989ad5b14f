import { z } from 'zod';
import type { Family } from './stage.ts';

/* What users are told about a stage, evaluator, tuner or graph algorithm, from its declaration. */

export interface Declaration {
  readonly type: string;
  readonly family?: Family;
  readonly help: string;
  readonly params: z.ZodType;
}

type JsonSchema = z.core.JSONSchema.JSONSchema;

export interface ParamSchemas {
  readonly properties: Readonly<Record<string, JsonSchema>>;
  readonly required: readonly string[];
}

/** The JSON Schema of each param, as a request writes it. */
export function paramSchemas({ params }: Declaration): ParamSchemas {
  const { properties, required = [] } = z.toJSONSchema(params, { io: 'input' });
  return { properties: properties as ParamSchemas['properties'], required };
}

const rangeSchema = z.object({
  minimum: z.number().optional(),
  exclusiveMinimum: z.number().optional(),
  maximum: z.number().optional(),
  exclusiveMaximum: z.number().optional(),
});
export type Range = z.infer<typeof rangeSchema>;

const paramReferenceSchema = z.object({
  name: z.string(),
  type: z
    .string()
    .describe(
      'string, number, integer or boolean, with [] for a list of them; or stage, for {type, …params}.',
    ),
  required: z.boolean(),
  default: z.unknown().describe('Null where there is none.'),
  choices: z
    .array(z.string())
    .optional()
    .describe('The only values, or types of stage, that it takes.'),
  range: rangeSchema.optional().describe('Of the number, or of each number in the list.'),
  column: z
    .enum(['input', 'output'])
    .optional()
    .describe('Present where the param names columns: ones that it reads, or new ones.'),
  help: z.string(),
  schema: z.record(z.string(), z.unknown()).describe('The JSON Schema of its value.'),
});
export type ParamReference = z.infer<typeof paramReferenceSchema>;

export const referenceSchema = z
  .object({
    type: z.string(),
    kind: z.enum(['stage', 'evaluator', 'tuner', 'algorithm']),
    family: z.string().optional().describe("A stage's: feature, classification, regression, …"),
    help: z.string(),
    params: z.array(paramReferenceSchema),
  })
  .meta({ id: 'StageReference' });
export type Reference = z.infer<typeof referenceSchema>;

export function referenceOf(declaration: Declaration, kind: Reference['kind']): Reference {
  const { type, family, help } = declaration;
  const { properties, required } = paramSchemas(declaration);
  const params = Object.entries(properties).map(([name, described]): ParamReference => {
    const { description = '', column, ...schema } = described;
    return {
      name,
      type: typeOf(schema),
      required: required.includes(name),
      default: schema.default ?? null,
      choices: schema.enum?.map(String) ?? stageTypes(schema),
      range: rangeOf(schema),
      column: (column as ParamReference['column']) ?? columnRole(name, kind),
      help: description,
      schema,
    };
  });
  return { type, kind, family, help, params };
}

/** Spark's names for the columns that a stage adds. Any other says `.meta({ column: 'output' })`. */
const ADDED =
  /^(output|prediction|rawPrediction|probability|leaf|variance|linkPrediction|quantiles|topicDistribution)Cols?$/;

function columnRole(name: string, kind: Reference['kind']): ParamReference['column'] {
  if (!/Cols?$/.test(name)) return undefined;
  return kind === 'stage' && ADDED.test(name) ? 'output' : 'input';
}

/** Of a union, the first form: the others only spell what JSON cannot hold. */
export function mainForm(schema: JsonSchema): JsonSchema {
  return schema.anyOf ? mainForm(schema.anyOf[0]) : schema;
}

/** The types that a param takes, if its value is itself a stage. */
export function stageTypes({ oneOf }: JsonSchema): string[] | undefined {
  return oneOf?.map(({ properties }) =>
    String((properties as Record<string, JsonSchema>).type.const),
  );
}

function typeOf(schema: JsonSchema): string {
  if (stageTypes(schema)) return 'stage';
  const { type, items } = mainForm(schema);
  return type === 'array' ? `${typeOf(items as JsonSchema)}[]` : String(type);
}

function rangeOf(schema: JsonSchema): Range | undefined {
  const form = mainForm(schema);
  if (form.type === 'array') return rangeOf(form.items as JsonSchema);
  const bounds = Object.entries(rangeSchema.parse(form)).filter(
    ([, bound]) => Math.abs(bound) < Number.MAX_SAFE_INTEGER,
  );
  return bounds.length > 0 ? Object.fromEntries(bounds) : undefined;
}
