import { z } from 'zod';
import { limitOn } from '../limits.ts';
import { paramError, quote, within } from '../validation/errors.ts';
import { checkGiven, parse } from '../validation/parse.ts';
import { STAGES } from './catalogue.ts';
import type { Params, Stage } from './stage.ts';
import { unknownType } from './unknown-type.ts';

/** A stage as a request writes it. Its params are checked later, by its own declaration. */
export const stageSpecSchema = z.looseObject({
  type: z.string(),
  id: z.string().min(1).max(200).optional(),
});
export type StageSpec = z.infer<typeof stageSpecSchema>;

export const pipelineSpecSchema = z.strictObject({ stages: z.array(stageSpecSchema).min(1) });
export type PipelineSpec = z.infer<typeof pipelineSpecSchema>;

/** One stage of a pipeline, with its defaults filled in. */
export interface Step {
  readonly id: string;
  readonly stage: Stage;
  readonly params: Params;
}

export function parseSteps(specs: readonly StageSpec[], known = STAGES): Step[] {
  const ids = stageIds(specs);
  return specs.map(({ type, id: _, ...params }, i) => {
    const stage = within(['stages', i], () => findByType(known, type, 'stage'));
    const step = { id: ids[i], stage };
    return { ...step, params: inStep(step, i, () => parse(stage.params, params)) };
  });
}

/** Checks what can be without a dataset. A required param may be absent, for a grid to supply. */
export function checkSpecs(specs: readonly StageSpec[]): void {
  const ids = stageIds(specs);
  for (const [i, { type, id: _, ...params }] of specs.entries()) {
    const stage = within(['stages', i], () => findByType(STAGES, type, 'stage'));
    inStep({ id: ids[i] }, i, () => checkGiven(stage.params, params));
  }
}

/** Runs `work`, and blames its input errors on the step at `index`. */
export function inStep<T>(step: Pick<Step, 'id'>, index: number, work: () => T): T {
  return within(['stages', index], work, step.id);
}

export function findByType<T extends { readonly type: string }>(
  declarations: readonly T[],
  type: string,
  noun: string,
): T {
  const found = declarations.find((declaration) => declaration.type === type);
  if (found) return found;
  const types = declarations.map((declaration) => declaration.type);
  throw paramError(['type'], unknownType(noun, type, types));
}

/** A stage's id is its type where that is unique, and otherwise `StringIndexer_2` and the like. */
export function stageIds(specs: readonly StageSpec[]): string[] {
  requireFewEnough(specs);
  const ids = specs.map((spec) => {
    const twins = specs.filter((other) => other.type === spec.type);
    return spec.id ?? (twins.length > 1 ? `${spec.type}_${twins.indexOf(spec) + 1}` : spec.type);
  });
  const repeated = ids.findIndex((id, i) => ids.indexOf(id) < i);
  if (repeated < 0) return ids;
  throw paramError(['stages', repeated, 'id'], `Two stages have the id ${quote(ids[repeated])}.`);
}

function requireFewEnough({ length }: readonly StageSpec[]): void {
  const { most, wording } = limitOn('stages');
  if (length <= most) return;
  throw paramError(['stages'], `The pipeline has ${length} stages, which is past ${wording}.`);
}
