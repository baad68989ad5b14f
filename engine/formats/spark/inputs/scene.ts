import type { Field } from '../../../frame/field.ts';
import { type Accepts, type ColumnParam, ColumnPlan } from '../../../pipeline/column-plan.ts';
import { type FittedStep, fieldsAfter, fieldsByName } from '../../../pipeline/model.ts';
import type { Params } from '../../../pipeline/stage.ts';
import type { Source } from './sources.ts';

/** The columns that reach a step. */
export interface Scene {
  readonly fields: Map<string, Field>;
  /** The sources that each column is computed from. */
  readonly origins: Map<string, ReadonlySet<Source>>;
  /** The columns that are sources, under their own names or others. */
  readonly direct: Map<string, Source>;
}

/** Hears of each column that a stage asks for, before the stage looks for it. */
type Listener = (name: string, accepts: Accepts) => void;

export function openingScene(sources: Iterable<Source>): Scene {
  const scene: Scene = { fields: new Map(), origins: new Map(), direct: new Map() };
  for (const source of sources) enter(scene, source);
  return scene;
}

export function enter({ fields, origins, direct }: Scene, source: Source): void {
  fields.set(source.name, source.field);
  origins.set(source.name, new Set([source]));
  direct.set(source.name, source);
}

export function sourcesBehind({ origins }: Scene, column: string): Source[] {
  return [...(origins.get(column) ?? [])];
}

export function sceneAfter(step: FittedStep, scene: Scene, listen: Listener): Scene {
  const plan = new ListeningPlan(step.params, scene.fields, listen);
  step.stage.plan(step.params, plan, step.fitted);
  const [origins, direct] = [new Map(scene.origins), new Map(scene.direct)];
  for (const { field, from } of plan.outputs) {
    origins.set(field.name, new Set(from.flatMap((name) => sourcesBehind(scene, name))));
    // Only a renamed column keeps that mark.
    const renamed = field.isUntyped && scene.direct.get(from[0]);
    if (renamed) direct.set(field.name, renamed);
    else direct.delete(field.name);
  }
  return { fields: fieldsByName(fieldsAfter(plan, plan.available)), origins, direct };
}

class ListeningPlan extends ColumnPlan<Params> {
  readonly #params: Params;
  readonly #listen: Listener;

  constructor(params: Params, fields: ReadonlyMap<string, Field>, listen: Listener) {
    super(params, fields);
    this.#params = params;
    this.#listen = listen;
  }

  override learnFrom(column: ColumnParam<Params>, accepts: Accepts): Field {
    const name = typeof column === 'string' ? this.#params[column] : column.name;
    if (typeof name === 'string') this.#listen(name, accepts);
    return super.learnFrom(column, accepts);
  }
}
