import type { Schema } from '../../../client/index.ts';
import { isRecord } from '../data/types.ts';
import { aliasesIn } from './statement-aliases.ts';

export type Reference = Schema<'StageReference'>;
export type Param = Reference['params'][number];

/** A stage, an evaluator or a tuner: its type, and the params that are set. */
export interface Spec {
  readonly type: string;
  readonly [param: string]: unknown;
}

export type Grid = Readonly<Record<string, unknown>>;

/** A training request as it is being written. It has this much shape; a dry run judges the rest. */
export interface Draft {
  readonly model?: unknown;
  readonly dataset?: unknown;
  readonly pipeline: { readonly stages: Spec[] };
  readonly evaluator?: Spec;
  readonly tuning?: Spec & { readonly grid?: Grid };
  readonly split?: { readonly weights: number[]; readonly seed?: unknown };
  readonly testDataset?: unknown;
  readonly promote?: unknown;
  readonly backend?: unknown;
}

/** What each part of the editor is given. */
export interface DraftProps {
  readonly draft: Draft;
  readonly onChange: (draft: Draft) => void;
  readonly references: readonly Reference[];
  /** The dataset's own. */
  readonly columns: readonly string[];
  /** The dry run's refusal. */
  readonly error: Error | null;
}

export function isSpec(value: unknown): value is Spec {
  return isRecord(value) && typeof value.type === 'string';
}

/** Says why the forms could not show `value`, if they could not. */
export function shapeFault(value: unknown): string | undefined {
  if (!isRecord(value)) return 'The request is a JSON object.';
  const { pipeline, evaluator, tuning, split } = value;
  if (!isRecord(pipeline) || !Array.isArray(pipeline.stages) || !pipeline.stages.every(isSpec)) {
    return 'pipeline.stages is a list of objects, each with a type.';
  }
  if (evaluator !== undefined && !isSpec(evaluator)) return 'evaluator is an object with a type.';
  if (tuning !== undefined && !(isSpec(tuning) && isRecord(tuning.grid ?? {}))) {
    return 'tuning is an object with a type and a grid.';
  }
  if (split === undefined || (isRecord(split) && Array.isArray(split.weights))) return undefined;
  return 'split is an object with a list of weights.';
}

export function referenceOf(references: readonly Reference[], spec: Spec): Reference | undefined {
  return references.find(({ type }) => type === spec.type);
}

/** Where `param` takes a stage: the params that `spec`, its value, may have there. */
export function innerParams(
  param: Param,
  spec: Spec | undefined,
  references: readonly Reference[],
): Param[] {
  const forms = (param.schema.oneOf ?? []) as { properties: object }[];
  const form = spec && forms[param.choices?.indexOf(spec.type) ?? -1];
  const params = (spec && referenceOf(references, spec)?.params) ?? [];
  return params.filter(({ name }) => form && name in form.properties);
}

/** The names by which a grid knows the stages. */
export function stageIds(stages: readonly Spec[]): string[] {
  return stages.map((stage) => {
    const twins = stages.filter(({ type }) => type === stage.type);
    const number = twins.length > 1 ? `_${twins.indexOf(stage) + 1}` : '';
    return String(stage.id ?? stage.type + number);
  });
}

/** The columns that a stage's params say that it reads, or adds. */
export function columnsOf(
  spec: Spec,
  role: Param['column'],
  references: readonly Reference[],
): string[] {
  if (role === 'output' && typeof spec.statement === 'string') return aliasesIn(spec.statement);
  return (referenceOf(references, spec)?.params ?? [])
    .filter(({ column }) => column === role)
    .flatMap((param) => spec[param.name] ?? param.default)
    .filter((name): name is string => typeof name === 'string' && name !== '');
}

/** The columns that there are ahead of the stage at `position`, or after the last. */
export function columnsBefore(
  { draft, columns, references }: DraftProps,
  position?: number,
): string[] {
  const earlier = draft.pipeline.stages.slice(0, position);
  return [
    ...new Set([...columns, ...earlier.flatMap((spec) => columnsOf(spec, 'output', references))]),
  ];
}
