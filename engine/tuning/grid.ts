import { z } from 'zod';
import { limitOn } from '../limits.ts';
import { STAGES } from '../pipeline/catalogue.ts';
import { paramSchemas, stageTypes } from '../pipeline/reference.ts';
import { findByType, type StageSpec, stageIds } from '../pipeline/spec.ts';
import { InputError, type Path, paramError, quote, within } from '../validation/errors.ts';
import { grouped } from '../validation/grouped.ts';
import { suggest } from '../validation/nearest.ts';

export const gridSchema = z
  .record(z.string(), z.array(z.unknown()).min(1, 'List at least one value to try'))
  .describe(
    'The values to try for each "stageId.param", or "stageId.classifier.param" within a OneVsRest. The last key varies fastest.',
  );
export type Grid = z.infer<typeof gridSchema>;

/** One key of the grid, with one of its values. */
export interface Choice {
  readonly key: string;
  readonly stage: number;
  readonly param: string;
  /** Where the param is itself a stage: one of that stage's params. */
  readonly inner?: string;
  readonly value: unknown;
  /** The value's place in the key's list. */
  readonly position: number;
}

/** A choice for each key. */
export type Setting = readonly Choice[];

/** Every setting, in the order the keys were written, the last varying fastest. */
export function settingsOf(grid: Grid, stages: readonly StageSpec[]): Setting[] {
  const count = Object.values(grid).reduce((product, { length }) => product * length, 1);
  const { most, wording } = limitOn('gridSize');
  if (count > most) {
    const detail = `The grid has ${grouped(count)} settings, which is past ${wording}.`;
    throw paramError(['tuning', 'grid'], detail);
  }
  return Object.entries(grid).reduce(
    (settings: Setting[], [key, values]) => {
      const target = targetOf(key, stages);
      const choices = values.map((value, position) => ({ key, ...target, value, position }));
      return settings.flatMap((setting) => choices.map((choice) => [...setting, choice]));
    },
    [[]],
  );
}

function targetOf(
  key: string,
  stages: readonly StageSpec[],
): Pick<Choice, 'stage' | 'param' | 'inner'> {
  const path = ['tuning', 'grid', key];
  const ids = within(['pipeline'], () => stageIds(stages));
  // An id may have dots, and a param has none.
  const dot = key.lastIndexOf('.');
  if (dot < 0) {
    const example = quote(`${ids.at(-1)}.${key}`);
    throw paramError(path, `A grid key is a stage's id and a param, as in ${example}.`);
  }
  const outerDot = key.lastIndexOf('.', dot - 1);
  const isNested =
    !ids.includes(key.slice(0, dot)) && ids.includes(key.slice(0, Math.max(outerDot, 0)));
  const id = key.slice(0, isNested ? outerDot : dot);
  const [param, inner] = key.slice(id.length + 1).split('.');
  const stage = ids.indexOf(id);
  if (stage < 0) throw paramError(path, `No stage has the id ${quote(id)}.${suggest(id, ids)}`);
  const { type } = stages[stage];
  const declaration = within(['pipeline', 'stages', stage], () =>
    findByType(STAGES, type, 'stage'),
  );
  const { properties } = paramSchemas(declaration);
  const known = Object.keys(properties);
  if (!known.includes(param)) {
    throw paramError(path, `${type} has no param ${quote(param)}.${suggest(param, known)}`);
  }
  if (!isNested || stageTypes(properties[param])) return { stage, param, inner };
  throw paramError(path, `${param} is not a stage, so it has no param ${quote(inner)}.`);
}

/** The stages with the setting's values in place of their own. */
export function applySetting(setting: Setting, stages: readonly StageSpec[]): StageSpec[] {
  return stages.map((spec, i) => {
    const own = setting.filter(({ stage }) => stage === i);
    const changed = { ...spec };
    for (const { param, inner, value } of own) if (inner === undefined) changed[param] = value;
    // A nested stage's params come second, so that they apply to whichever stage was chosen.
    for (const { param, inner, value } of own) {
      if (inner !== undefined) changed[param] = { ...(changed[param] as object), [inner]: value };
    }
    return changed;
  });
}

export function paramsOf(setting: Setting): Record<string, unknown> {
  return Object.fromEntries(setting.map(({ key, value }) => [key, value]));
}

/** `error`, with the faults of params that the setting gave moved to where the grid has them. */
export function blameGrid(setting: Setting, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const faults = error.faults.map(({ path, detail }) => ({ path: inGrid(setting, path), detail }));
  return new InputError(error.code, error.message, faults);
}

function inGrid(setting: Setting, path: Path): Path {
  const [root, , stage, param, ...rest] = path;
  const own = setting.filter((item) => item.stage === stage && item.param === param);
  const choice =
    own.find(({ inner }) => inner === rest[0]) ?? own.find(({ inner }) => inner === undefined);
  if (root !== 'pipeline' || !choice) return path;
  const inValue = choice.inner === undefined ? rest : rest.slice(1);
  return ['tuning', 'grid', choice.key, choice.position, ...inValue];
}
