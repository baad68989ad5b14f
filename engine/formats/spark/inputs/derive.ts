import { type Field, nominal, SCALAR_TYPES } from '../../../frame/field.ts';
import type { FittedStep } from '../../../pipeline/model.ts';
import { inStep } from '../../../pipeline/spec.ts';
import { InputError, quote } from '../../../validation/errors.ts';
import type { SparkStage } from '../declaration.ts';
import type { SavedFolder } from '../saved-folder.ts';
import { enter, openingScene, type Scene, sceneAfter, sourcesBehind } from './scene.ts';
import { requireRoom, requireSized, searchSize, unclearSizes } from './sizes.ts';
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

/** A column that is among the `stated` ones is taken as it is there. */
export function deriveInputs(steps: readonly SavedStep[], stated: readonly Field[]): Field[] {
  const derivation = new Derivation(steps, stated);
  let scene = derivation.sceneAt(0);
  for (let i = 0; i < steps.length; i++) {
    scene = inStep(steps[i].step, i, () => derivation.settle(i, scene));
  }
  const sources = [...derivation.sources.values()];
  requireSized(sources);
  nameClasses(steps, derivation.sources);
  for (const warning of warningsOf(sources)) steps[0].saved.warn(warning);
  return sources.map(({ field }) => field);
}

function warningsOf(sources: readonly Source[]): string[] {
  const shown = ({ field: { name, type, size } }: Source): string =>
    `${quote(name)} as ${type}${size ? ` of ${size}` : ''}`;
  return [...new Set(sources.flatMap(({ doubts }) => [...doubts]))].map((doubt) => {
    const doubted = sources.filter(({ doubts }) => doubts.has(doubt));
    return `${doubt}. The model takes ${doubted.map(shown).join(', ')}.`;
  });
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
  /** By name in lower case, as a statement may write it in any. */
  readonly #stated: ReadonlyMap<string, Field>;
  /** Counts the changes to sources that earlier steps were planned with. */
  #revisions = 0;

  constructor(steps: readonly SavedStep[], stated: readonly Field[]) {
    this.#steps = steps;
    this.#stated = new Map(stated.map((field) => [field.name.toLowerCase(), field]));
  }

  /** The columns after the first `count` steps, as the sources now stand. */
  sceneAt(count: number): Scene {
    let scene = openingScene(this.sources.values());
    for (let i = 0; i < count; i++) scene = this.#plan(i, scene);
    return scene;
  }

  /** Learns what step `i` says of the sources, and returns the columns after it. */
  settle(i: number, scene: Scene): Scene {
    const { step, spark, saved } = this.#steps[i];
    const { params, fitted } = step;
    const before = this.#revisions;
    for (const clue of spark.clues?.(params, fitted, saved, [...scene.fields.values()]) ?? []) {
      this.#revise(scene, clue.name, (source) => source.follow(clue));
    }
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
      if (error instanceof InputError) requireSized(sourcesBehind(current, column));
      throw error;
    }
  }

  /** Applies `change` to the source that a column is, making one if the column is new. */
  #revise(scene: Scene, name: string, change: (source: Source) => void): void {
    const isNew = !scene.fields.has(name) && !this.sources.has(name);
    const source = isNew
      ? new Source(name, this.#stated.get(name.toLowerCase()))
      : scene.direct.get(name);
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
    if (type === 'vector') requireRoom(size, this.sources.values());
  }

  /** For the sources of a text that has to be a number, as `coalesce(a, b)` may. */
  #makeNumeric(sources: readonly Source[]): void {
    for (const source of sources.filter(({ isTextByDefault }) => isTextByDefault)) {
      source.follow({ name: source.name, type: 'double' });
      this.#revisions++;
    }
  }

  #plan(i: number, scene: Scene): Scene {
    return sceneAfter(this.#steps[i].step, scene, (name, { types }) => {
      this.#revise(scene, name, (source) => source.narrow(types));
      if (scene.fields.get(name)?.type === 'string' && !types.includes('string')) {
        this.#makeNumeric(sourcesBehind(scene, name));
      }
    });
  }

  /** Finds the size of the one open vector behind a column that gives the column its `width`. */
  #solve(i: number, scene: Scene, column: string, width: number): Scene {
    const open = sourcesBehind(scene, column).filter((it) => it.allows('vector') && !it.knownSize);
    const vectors = open.filter(({ type }) => type === 'vector');
    const found = scene.fields.get(column)?.size;
    if (found === width) {
      for (const source of vectors) source.size = 1;
      for (const source of open) if (source.type !== 'vector') source.narrow(SCALAR_TYPES);
      return scene;
    }
    const candidates = vectors.length > 0 ? vectors : open;
    if (candidates.length === 0 || (found ?? 0) > width) return scene;
    if (candidates.length > 1) throw unclearSizes(candidates, width);
    const [source] = candidates;
    source.narrow(['vector']);
    const sceneWith = (size: number): Scene => {
      source.size = size;
      requireRoom(size, this.sources.values());
      return this.sceneAt(i);
    };
    const widthWith = (size: number): number | undefined =>
      sceneWith(size).fields.get(column)?.size;
    return sceneWith(searchSize(width, width - (found ?? 1) + 1, widthWith));
  }
}
