import { strFromU8, strToU8, unzipSync } from 'fflate';
import { z } from 'zod';
import { fieldSchema } from '../frame/field.ts';
import { asAccepted } from '../limits.ts';
import { STAGES } from '../pipeline/catalogue.ts';
import { type Model, planSteps } from '../pipeline/model.ts';
import { inStep, parseSteps } from '../pipeline/spec.ts';
import type { Stage } from '../pipeline/stage.ts';
import { InputError } from '../validation/errors.ts';
import { parse } from '../validation/parse.ts';
import { type Files, zipFiles } from './files.ts';
import { type Entries, packData, unpackData } from './plain-data.ts';
import { holdsPmml } from './pmml/marks.ts';

/* The pipefit model file: a zip of model.json and the arrays that it names. It holds no code. */

export const FORMAT_VERSION = 1;
const MANIFEST = 'model.json';

const plainData = z.record(z.string(), z.unknown());

const headerSchema = z.object({ format: z.literal('pipefit'), formatVersion: z.int().positive() });

/** Only the output of a stage that is not yet fitted may leave its size open. */
const inputSchema = fieldSchema
  .refine(({ type, size }) => type !== 'vector' || size !== undefined, 'A vector needs its size')
  .refine(
    ({ size, attributes }) => !attributes || attributes.length === size,
    'A vector has one attribute for each position',
  );

const manifestSchema = headerSchema.extend({
  inputs: z.array(inputSchema),
  stages: z
    .array(
      z.object({
        id: z.string(),
        type: z.string(),
        params: plainData,
        fitted: plainData,
        summary: plainData.optional(),
      }),
    )
    .min(1),
});
type Manifest = z.infer<typeof manifestSchema>;

export function writeModelFile(model: Model): Uint8Array {
  const stages = model.steps.map(({ id, stage, params, fitted, summary }) => ({
    id,
    type: stage.type,
    params,
    fitted,
    summary,
  }));
  const manifest = {
    format: 'pipefit',
    formatVersion: FORMAT_VERSION,
    inputs: model.inputs,
    stages,
  };
  const entries: Entries = {};
  const json = JSON.stringify(packData(manifest, entries));
  return zipFiles(new Map([[MANIFEST, strToU8(json)], ...Object.entries(entries)]));
}

/** For a pipeline of the catalogue's stages. `openModelFile` also takes an imported document. */
export function readModelFile(bytes: Uint8Array): Model {
  return refusing(() => storedModelOf(readManifest(unzipSync(bytes)), STAGES));
}

/** For a file that this program wrote. `importModel` reads any other, within limits. */
export function openModelFile(bytes: Uint8Array): Promise<Model> {
  return openModel(() => unzipSync(bytes), storedModelOf);
}

export function isModelFile(files: Files): boolean {
  return files.has(MANIFEST);
}

export function modelFromFiles(files: Files): Promise<Model> {
  return openModel(() => Object.fromEntries(files), modelOf);
}

async function openModel(open: () => Entries, build: typeof modelOf): Promise<Model> {
  const manifest = refusing(() => readManifest(open()));
  const known = manifest.stages.every(({ type }) => holdsPmml(type))
    ? (await import('./pmml/import/stage.ts')).PMML_HOLDERS
    : STAGES;
  return refusing(() => build(manifest, known));
}

function storedModelOf(manifest: Manifest, known: readonly Stage[]): Model {
  return asAccepted(() => modelOf(manifest, known));
}

function modelOf({ inputs, stages }: Manifest, known: readonly Stage[]): Model {
  const specs = stages.map(({ id, type, params }) => ({ ...params, id, type }));
  const fitted = parseSteps(specs, known).map((step, i) => ({
    ...step,
    fitted: inStep(step, i, () => parse(step.stage.fitted, stages[i].fitted)),
    summary: stages[i].summary,
  }));
  return planSteps(fitted, inputs);
}

function refusing<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new InputError('invalid-model', `The model file cannot be read: ${reason}`);
  }
}

function readManifest(entries: Entries): Manifest {
  if (!Object.hasOwn(entries, MANIFEST)) throw new Error(`it has no ${MANIFEST}.`);
  const json = JSON.parse(strFromU8(entries[MANIFEST]));
  const { formatVersion } = parse(headerSchema, json);
  if (formatVersion > FORMAT_VERSION) {
    const versions = `format ${formatVersion}, and this release reads up to ${FORMAT_VERSION}`;
    throw new Error(`it has ${versions}. Upgrade pipefit to use it.`);
  }
  return parse(manifestSchema, unpackData(json, entries));
}
