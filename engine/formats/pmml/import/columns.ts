import { type Field, nominal, type ScalarType } from '../../../frame/field.ts';
import { type ScalarSlot, type Slot, setScalar } from '../../../frame/slot.ts';
import type { Family } from '../../../pipeline/stage.ts';
import type { Answer, BoundModel } from './answer.ts';
import type { Column, Program } from './program.ts';
import { asNumber, type NumberGetter, type ValueType } from './values.ts';

/* A document's results as the columns of a stage, so that replies look like any other model's. */

const COLUMN_TYPES: Readonly<Record<ValueType, ScalarType>> = {
  string: 'string',
  integer: 'long',
  float: 'double',
  double: 'double',
  boolean: 'boolean',
};

export function fieldOf({ name, type }: Column): Field {
  return { name, type: COLUMN_TYPES[type] };
}

/** With no target and only computed outputs, as an isolation forest has, those are the answer. */
export function familyOf({ model, target }: Program): Family {
  if (!model) return 'feature';
  const finals = model.outputs.filter(({ isFinal }) => isFinal);
  const onlyComputes = finals.length > 0 && finals.every(({ isComputed }) => isComputed);
  return model.kind === 'regression' && !target && onlyComputes ? 'feature' : model.kind;
}

export interface Result {
  readonly field: Field;
  /** The param that names it, as it would in a stage that pipefit trains. */
  readonly param?: 'predictionCol' | 'probabilityCol' | 'featuresCol';
  write(slot: Slot, answer: Answer): void;
}

function vectorOf(getters: readonly NumberGetter[]): Result['write'] {
  return (slot) => {
    if (slot.kind !== 'vector') return;
    const values = slot.dense();
    for (let k = 0; k < values.length; k++) values[k] = getters[k]() ?? Number.NaN;
  };
}

const modelProbabilities: Result['write'] = (slot, { probabilities }) => {
  if (slot.kind !== 'vector') return;
  const values = slot.dense();
  for (let k = 0; k < values.length; k++) {
    values[k] = probabilities ? (probabilities[k] ?? 0) : Number.NaN;
  }
};

/** A model that decides by thresholds has no probabilities of its own, but its outputs name them. */
function probabilityWriter({ outputs }: Program, model: BoundModel): Result['write'] | undefined {
  if (model.hasProbabilities) return modelProbabilities;
  const byName = new Map(outputs.map((output) => [output.name, output]));
  const named = model.classes.labels.map((label) => byName.get(`probability(${label})`));
  return named.every((it) => it !== undefined) ? vectorOf(named.map(asNumber)) : undefined;
}

function answersOf(program: Program): Result[] {
  const { model } = program;
  if (!model || familyOf(program) === 'feature') return [];
  const { labels } = model.classes;
  const prediction = (field: Omit<Field, 'name'>): Result => ({
    param: 'predictionCol',
    field: { ...field, name: 'prediction' },
    write: (slot, { value }) => setScalar(slot as ScalarSlot, value),
  });
  const vector = (
    name: 'probability' | 'features',
    size: number,
    write: Result['write'],
  ): Result => ({
    param: `${name}Col`,
    field: { name, type: 'vector', size },
    write,
  });
  if (model.kind === 'regression') return [prediction({ type: 'double' })];
  if (model.kind === 'clustering') {
    const { features } = model;
    const cluster = prediction({ type: 'long', categories: nominal(labels) });
    return features
      ? [cluster, vector('features', features.length, vectorOf(features))]
      : [cluster];
  }
  const write = probabilityWriter(program, model);
  const chosen = prediction({ type: 'double', categories: nominal(labels) });
  return write ? [chosen, vector('probability', labels.length, write)] : [chosen];
}

export interface Layout {
  readonly results: readonly Result[];
  /** Of a classifier, the column to add for the target's class number. */
  readonly labelCol?: string;
}

/** A name that is taken becomes `pmml(NAME)`. */
export function layoutOf(program: Program): Layout {
  const { inputs, target, outputs } = program;
  const family = familyOf(program);
  const taken = new Set([...inputs, ...(target ? [target] : [])].map(({ name }) => name));
  if (family === 'classification') taken.add('predictedLabel').add('probabilities');
  function claim(wanted: string): string {
    let name = wanted;
    while (taken.has(name)) name = `pmml(${name})`;
    taken.add(name);
    return name;
  }
  const own = outputs.map(
    (output): Result => ({
      field: fieldOf(output),
      write: (slot) => setScalar(slot as ScalarSlot, output.get()),
    }),
  );
  const results = [...answersOf(program), ...own].map((result) => ({
    ...result,
    field: { ...result.field, name: claim(result.field.name) },
  }));
  return { results, labelCol: family === 'classification' ? claim('label') : target?.name };
}
