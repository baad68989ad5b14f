import { argmax } from '../../../linalg/vectors.ts';
import { MOST_CLASSES } from '../../../stages/classification/labels.ts';
import type { Element } from '../element.ts';
import { pastLimit } from './problems.ts';
import type { Memo } from './run.ts';
import type { NamedField, Scope } from './scope.ts';
import { literal, type NumberGetter, type Value, type ValueType } from './values.ts';

export const MINING_FUNCTIONS = ['regression', 'classification', 'clustering'] as const;
export type MiningFunction = (typeof MINING_FUNCTIONS)[number];

/** What a model makes of a row. It is good until the next row. */
export interface Answer {
  /** The predicted number, or the position of the class or cluster. */
  value: number;
  /** By class. It may be shorter than the list of classes, when the rest are 0. */
  probabilities?: Float64Array;
  /** The id of the node or the cluster. */
  entity?: string;
  /** The distance to each cluster. */
  affinities?: Float64Array;
}

/** The classes of a target, or a model's clusters, in the order in which the document names them. */
export class Classes {
  readonly type: ValueType;
  readonly labels: string[] = [];
  readonly values: Value[] = [];
  readonly #positions = new Map<Value, number>();

  constructor(type: ValueType, labels: readonly string[] = []) {
    this.type = type;
    for (const label of labels) this.add(label);
  }

  /** The class's position. A new one goes last. */
  add(label: string): number {
    const known = this.find(label);
    if (known !== undefined) return known;
    if (this.labels.length === MOST_CLASSES) throw pastLimit(MOST_CLASSES, 'classes');
    const value = literal(label, this.type);
    this.#positions.set(value, this.labels.length);
    this.values.push(value);
    return this.labels.push(label) - 1;
  }

  find(label: string): number | undefined {
    return this.#positions.get(literal(label, this.type));
  }
}

/** What every kind of model is bound with. */
export interface Setting {
  readonly scope: Scope;
  readonly kind: MiningFunction;
  readonly classes: Classes;
  /** Rounds a step of the arithmetic, in a model that asks for floats. */
  readonly round: (value: number) => number;
  /** Binds the model of a segment. */
  member(model: Element, scope: Scope): BoundModel;
}

/** The part of a model that is its kind's own. */
export interface Core {
  /** Null where the model has no prediction for the row. */
  readonly get: () => Answer | null;
  readonly hasProbabilities?: boolean;
  /** The segments that have ids. */
  readonly segments?: ReadonlyMap<string, BoundModel>;
  /** The outputs of a chain's last segment, which are the chain's too. */
  readonly inherited?: readonly Output[];
  /** The values that clusters are compared with. */
  readonly features?: readonly NumberGetter[];
}

export interface Output {
  readonly name: string;
  readonly field: NamedField;
  readonly isFinal: boolean;
  readonly isComputed: boolean;
}

export interface Answering extends Core, Memo<Answer | null> {
  readonly kind: MiningFunction;
  readonly classes: Classes;
}

export interface BoundModel extends Answering {
  readonly outputs: readonly Output[];
}

/** Makes the likeliest class the answer. The first wins a tie, and NaN leaves no answer. */
export function choosing(answer: Answer, probabilities: Float64Array): Answer | null {
  for (let k = 0; k < probabilities.length; k++) if (Number.isNaN(probabilities[k])) return null;
  answer.probabilities = probabilities;
  answer.value = argmax(probabilities);
  return answer;
}

/** A regression's core, from its prediction or NaN. */
export function predicting(predict: () => number): Core {
  const answer: Answer = { value: 0 };
  return {
    get() {
      answer.value = predict();
      return Number.isNaN(answer.value) ? null : answer;
    },
  };
}

/** A classifier's core. `fill` gives the probabilities of the classes at `positions`, or NaN. */
export function classifying(
  { classes, scope }: Setting,
  positions: readonly number[],
  fill: (probabilities: Float64Array) => void,
): Core {
  scope.globals.run.spend(classes.labels.length);
  const answer: Answer = { value: 0 };
  const own = new Float64Array(positions.length);
  const all = new Float64Array(classes.labels.length);
  return {
    hasProbabilities: true,
    get() {
      fill(own);
      for (let i = 0; i < own.length; i++) all[positions[i]] = own[i];
      return choosing(answer, all);
    },
  };
}
