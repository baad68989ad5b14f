import { z } from 'zod';
import { mainForm, type ParamSchemas, paramSchemas } from '../../pipeline/reference.ts';
import type { Params, Stage } from '../../pipeline/stage.ts';
import { doubleText, JsonText } from './json.ts';
import type { ParamMaps } from './new-folder.ts';
import type { SavedFolder } from './saved-folder.ts';

/* Params between a stage's declaration and Spark's metadata. Their JSON Schemas give their types. */

type Schemas = ParamSchemas['properties'];
type Schema = Schemas[string];

const known = new WeakMap<Stage, Schemas>();

function schemasOf(stage: Stage): Schemas {
  const schemas = known.get(stage) ?? paramSchemas(stage).properties;
  known.set(stage, schemas);
  return schemas;
}

/** Spark's words for the doubles that JSON lacks. */
const SPELLINGS = [
  { ours: 'Infinity', spark: 'Inf' },
  { ours: '-Infinity', spark: '-Inf' },
  { ours: 'NaN', spark: 'NaN' },
];

/** Where a fit starts, and how far it may go: arrays of Spark's own, which no score depends on. */
const FIT_ONLY = /^(initialWeights|(lower|upper)BoundsOn(Coefficients|Intercepts))$/;

/** The one vector that scores do depend on. */
const SCALING = 'scalingVec';
const vectorParam = z.union([
  z.object({
    size: z
      .int()
      .min(0)
      .max(2 ** 20),
    indices: z.array(z.int()),
    values: z.array(z.number()),
  }),
  z.object({ type: z.literal(1), values: z.array(z.number()) }),
]);

/** The saved params that the stage has, as a request would write them. */
export function paramsFromSpark(stage: Stage, saved: SavedFolder): Params {
  const schemas = schemasOf(stage);
  const { paramMap } = saved.header;
  const { params } = saved;
  const entries = Object.entries(params).flatMap(([name, value]) => {
    const isSet = Object.hasOwn(paramMap, name);
    if (!Object.hasOwn(schemas, name) || FIT_ONLY.test(name)) {
      if (isSet) saved.warn(`${stage.type}'s param ${name} was left behind.`);
      return [];
    }
    // Spark gives a stage a name for its one output, even where it has several.
    if (name === 'outputCol' && !isSet && schemas.outputCols && params.outputCols) return [];
    return [[name, name === SCALING ? vectorFrom(value) : valueFrom(value, schemas[name])]];
  });
  return Object.fromEntries(entries);
}

function valueFrom(value: unknown, schema: Schema): unknown {
  const { type, items, enum: choices } = mainForm(schema);
  if (Array.isArray(value) && items) return value.map((item) => valueFrom(item, items as Schema));
  if (typeof value !== 'string') return value;
  if (type === 'number') return SPELLINGS.find(({ spark }) => spark === value)?.ours ?? value;
  // Spark takes most choices in any case.
  return choices?.find((choice) => `${choice}`.toLowerCase() === value.toLowerCase()) ?? value;
}

function vectorFrom(value: unknown): unknown {
  const vector = vectorParam.safeParse(value).data;
  if (!vector || !('size' in vector)) return vector?.values ?? value;
  const entries = new Map(vector.indices.map((index, k) => [index, vector.values[k]]));
  return Array.from({ length: vector.size }, (_, j) => (entries.has(j) ? entries.get(j) : 0));
}

/** Defaults go apart, as Spark refuses some pairs of params that are both set. */
export function paramsToSpark(stage: Stage, params: Params): ParamMaps {
  const schemas = schemasOf(stage);
  const maps: Record<keyof ParamMaps, Record<string, unknown>> = {
    paramMap: {},
    defaultParamMap: {},
  };
  for (const [name, value] of Object.entries(params)) {
    if (value === undefined || FIT_ONLY.test(name)) continue;
    const isDefault = JSON.stringify(value) === JSON.stringify(schemas[name].default);
    const spelt = valueTo(value, schemas[name]);
    maps[isDefault ? 'defaultParamMap' : 'paramMap'][name] =
      name === SCALING ? { type: 1, values: spelt } : spelt;
  }
  return maps;
}

function valueTo(value: unknown, schema: Schema): unknown {
  const { type, items } = mainForm(schema);
  if (Array.isArray(value)) return value.map((item) => valueTo(item, items as Schema));
  if (type === 'integer') return new JsonText(BigInt(value as number | string).toString());
  if (type !== 'number') return value;
  const word = SPELLINGS.find(({ ours }) => ours === String(value))?.spark;
  return word ?? doubleText(value as number);
}
