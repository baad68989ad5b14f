import { type Field, nominal, SCALAR_TYPES } from '../../../frame/field.ts';
import { type Accepts, type ColumnParam, ColumnPlan } from '../../../pipeline/column-plan.ts';
import { type FittedStep, fieldsAfter, fieldsByName } from '../../../pipeline/model.ts';
import { inStep } from '../../../pipeline/spec.ts';
import type { Params } from '../../../pipeline/stage.ts';
import { InputError, quote } from '../../../validation/errors.ts';
import type { Clue, SparkStage } from '../declaration.ts';
import { fault } from '../faults.ts';
import type { SavedFolder } from '../saved-folder.ts';
import { Source } from './sources.ts';

/*
 * A saved model has no schema. So the pipeline is planned with a made-up column for each one that a
 * stage asks for, and planned again whenever a stage shows that one has another type or size.
 */

export interface SavedStep {
  readonly step: FittedStep;
  readonly spark: SparkStage;
  readonly saved: SavedFolder;
}

/** For all vector inputs together. A served row takes 16 bytes for each position. */
const WIDEST = 2 ** 24;
const SIZE_ADVICE = 'In Spark, put a VectorSizeHint for each vector input first in the pipeline.';

/** The columns that reach a step. */
interface Scene {
  readonly fields: Map<string, Field>;
  /** The sources that each column is computed from. */
  readonly origins: Map<string, ReadonlySet<Source>>;
  /** The columns that are sources, under their own names or others. */
  readonly direct: Map<string, Source>;
}

export function deriveInputs(steps: readonly SavedStep[]): Field[] {
  const derivation = new Derivation(steps);
  let scene = derivation.sceneAt(0);
  for (let i = 0; i < steps.length; i++) {
    scene = inStep(steps[i].step, i, () => derivation.settle(i, scene));
  }
  const sources = [...derivation.sources.values()];
  const unsized = sources.filter(({ type, knownSize }) => type === 'vector' && !knownSize);
  if (unsized.length > 0) throw unknownSize(unsized);
  nameClasses(steps, derivation.sources);
  for (const doubt of new Set(sources.flatMap(({ doubts }) => [...doubts]))) {
    const fields = sources.filter(({ doubts }) => doubts.has(doubt)).map(({ field }) => field);
    const list = fields.map(
      ({ name, type, size }) => `${quote(name)} as ${type}${size ? ` of ${size}` : ''}`,
    );
    steps[0].saved.warn(`${doubt}. The model takes ${list.join(', ')}.`);
  }
  return sources.map(({ field }) => field);
}

function unknownSize(sources: readonly Source[]): InputError {
  const names = sources.map(({ name }) => quote(name)).join(', ');
  return fault(`No stage tells the size of the vector ${names}. ${SIZE_ADVICE}`);
}

/** A label that was indexed outside the pipeline has its words in an IndexToString, if anywhere. */
function nameClasses(steps: readonly SavedStep[], sources: ReadonlyMap<string, Source>): void {
  const all = steps.map(({ step }) => step);
  for (const { params } of all.filter(({ stage }) => stage.family === 'classification')) {
    const label = sources.get(params.labelCol as string);
    const words = all.find(
      (it) => it.stage.type === 'IndexToString' && it.params.inputCol === params.predictionCol,
    )?.params.labels as string[] | undefined;
    if (label && words?.length) label.categories ??= nominal(words);
  }
}

class Derivation {
  readonly sources = new Map<string, Source>();
  readonly #steps: readonly SavedStep[];
  /** Counts the changes to sources that earlier steps were planned with. */
  #revisions = 0;

  constructor(steps: readonly SavedStep[]) {
    this.#steps = steps;
  }

  /** The columns after the first `count` steps, as the sources now stand. */
  sceneAt(count: number): Scene {
    let scene: Scene = { fields: new Map(), origins: new Map(), direct: new Map() };
    for (const source of this.sources.values()) enter(scene, source);
    for (let i = 0; i < count; i++) scene = this.#plan(i, scene);
    return scene;
  }

  /** Learns what step `i` says of the sources, and returns the columns after it. */
  settle(i: number, scene: Scene): Scene {
    const { step, spark, saved } = this.#steps[i];
    const { params, fitted } = step;
    const before = this.#revisions;
    const clues: Clue[] = spark.clues?.(params, fitted, saved, [...scene.fields.values()]) ?? [];
    for (const clue of clues) this.#revise(scene, clue.name, (source) => source.follow(clue));
    const width = spark.width?.(fitted, params);
    const column = (params.featuresCol ?? params.inputCol) as string;
    if (width !== undefined) this.#revise(scene, column, (source) => source.narrow(['vector']));

    let current = this.#revisions === before ? scene : this.sceneAt(i);
    if (width !== undefined) current = this.#solve(i, current, column, width);
    const planned = this.#revisions;
    try {
      const next = this.#plan(i, current);
      return this.#revisions === planned ? next : this.sceneAt(i + 1);
    } catch (error) {
      if (this.#revisions > planned) return this.settle(i, this.sceneAt(i));
      // A slicer, for one, fails on the stand-in for a size that is not known.
      const origins = current.origins.get(column) ?? [];
      const unsized = [...origins].filter(({ type, knownSize }) => type === 'vector' && !knownSize);
      throw error instanceof InputError && unsized.length > 0 ? unknownSize(unsized) : error;
    }
  }

  /** Applies `change` to the source that a column is, making one if the column is new. */
  #revise(scene: Scene, name: string, change: (source: Source) => void): void {
    const isNew = !scene.fields.has(name) && !this.sources.has(name);
    const source = isNew ? new Source(name) : scene.direct.get(name);
    if (!source) return;
    const before = source.field;
    change(source);
    const { type, size = 0 } = source.field;
    if (isNew) {
      this.sources.set(name, source);
      enter(scene, source);
    } else if (type !== before.type || size !== (before.size ?? 0)) {
      this.#revisions++;
      scene.fields.set(name, { ...source.field, name });
    }
    if (type === 'vector') this.#requireRoom(size);
  }

  /** For the sources of a text that has to be a number, as `coalesce(a, b)` may. */
  #makeNumeric(sources: Iterable<Source>): void {
    for (const source of sources) {
      if (!source.isTextByDefault) continue;
      source.follow({ name: source.name, type: 'double' });
      this.#revisions++;
    }
  }

  #requireRoom(size: number): void {
    const total = [...this.sources.values()].reduce((sum, it) => sum + (it.knownSize ?? 0), 0);
    if (size >= 1 && total <= WIDEST) return;
    throw fault(`A vector input has from 1 to ${WIDEST} values, and so have all together.`);
  }

  #plan(i: number, scene: Scene): Scene {
    const { stage, params, fitted } = this.#steps[i].step;
    const plan = new ListeningPlan(params, scene.fields, (name, { types }) => {
      this.#revise(scene, name, (source) => source.narrow(types));
      if (scene.fields.get(name)?.type === 'string' && !types.includes('string')) {
        this.#makeNumeric(scene.origins.get(name) ?? []);
      }
    });
    stage.plan(params, plan, fitted);
    const [origins, direct] = [new Map(scene.origins), new Map(scene.direct)];
    for (const { field, from } of plan.outputs) {
      origins.set(
        field.name,
        new Set(from.flatMap((name) => [...(scene.origins.get(name) ?? [])])),
      );
      // Only a renamed column keeps that mark.
      const renamed = field.isUntyped && scene.direct.get(from[0]);
      if (renamed) direct.set(field.name, renamed);
      else direct.delete(field.name);
    }
    return { fields: fieldsByName(fieldsAfter(plan, plan.available)), origins, direct };
  }

  /** Finds the size of the one open vector behind a column that gives the column its `width`. */
  #solve(i: number, scene: Scene, column: string, width: number): Scene {
    const behind = [...(scene.origins.get(column) ?? [])];
    const open = behind.filter((source) => source.allows('vector') && !source.knownSize);
    const vectors = open.filter(({ type }) => type === 'vector');
    const found = scene.fields.get(column)?.size;
    if (found === width) {
      for (const source of vectors) source.size = 1;
      for (const source of open) if (source.type !== 'vector') source.narrow(SCALAR_TYPES);
      return scene;
    }
    const candidates = vectors.length > 0 ? vectors : open;
    if (candidates.length === 0 || (found ?? 0) > width) return scene;
    if (candidates.length > 1) {
      const names = candidates.map(({ name }) => quote(name)).join(', ');
      const problem = `It needs ${width} values, and nothing tells which of ${names} are vectors, or how long`;
      throw fault(`${problem}. ${SIZE_ADVICE}`);
    }
    const [source] = candidates;
    source.narrow(['vector']);
    const sceneWith = (size: number): Scene => {
      source.size = size;
      this.#requireRoom(size);
      return this.sceneAt(i);
    };
    // Most stages keep a size or add to it. Products multiply it, and then it is searched for.
    let [low, high] = [1, width - (found ?? 1) + 1];
    for (let size = high; low < high; size = (low + high) >>> 1) {
      const result = sizeOrTooMany(() => sceneWith(size).fields.get(column)?.size);
      if (result === width) [low, high] = [size, size];
      else if (result < width) low = Math.min(size + 1, high);
      else high = Math.max(size - 1, low);
    }
    return sceneWith(low);
  }
}

function sizeOrTooMany(size: () => number | undefined): number {
  try {
    return size() ?? Infinity;
  } catch (error) {
    if (error instanceof InputError) return Infinity;
    throw error;
  }
}

function enter({ fields, origins, direct }: Scene, source: Source): void {
  fields.set(source.name, source.field);
  origins.set(source.name, new Set([source]));
  direct.set(source.name, source);
}

/** Tells of each column that a stage asks for, before it looks for it. */
class ListeningPlan extends ColumnPlan<Params> {
  readonly #params: Params;
  readonly #listen: (name: string, accepts: Accepts) => void;

  constructor(
    params: Params,
    fields: ReadonlyMap<string, Field>,
    listen: (name: string, accepts: Accepts) => void,
  ) {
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
