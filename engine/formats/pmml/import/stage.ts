import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { nominal } from '../../../frame/field.ts';
import type { ScalarSlot } from '../../../frame/slot.ts';
import { type Accepts, type ColumnPlan, NUMERIC } from '../../../pipeline/column-plan.ts';
import { type Model, planSteps } from '../../../pipeline/model.ts';
import { inSequence, type RowBinder, type RowFunction, ValueError } from '../../../pipeline/row.ts';
import type { Family, Stage } from '../../../pipeline/stage.ts';
import { InputError, paramError, quote } from '../../../validation/errors.ts';
import type { Answer, Classes } from './answer.ts';
import { familyOf, fieldOf, type Layout, layoutOf } from './columns.ts';
import { malformed } from './problems.ts';
import { bindDocument, type Column, type Program } from './program.ts';
import type { Value } from './values.ts';

/* The stages that hold an imported document. A model file can store them, and no training names them. */

type Params = Readonly<Record<string, string | undefined>>;

type Fitted = {
  /** The XML, as it came. */
  readonly document: Uint8Array;
};

interface Loaded extends Program, Layout {}

/** Scorers share one binding of a document, as each finishes its row before another starts. */
const LOADED = new WeakMap<Uint8Array, Loaded>();

function load({ document }: Fitted): Loaded {
  let loaded = LOADED.get(document);
  if (!loaded) {
    const program = bindDocument(document);
    if (program.model?.kind === 'classification' && program.model.classes.labels.length === 0) {
      throw malformed('has a classifier with no classes');
    }
    loaded = { ...program, ...layoutOf(program) };
    LOADED.set(document, loaded);
  }
  return loaded;
}

const fitted = z
  .strictObject({ document: z.custom<Uint8Array>((value) => value instanceof Uint8Array) })
  .superRefine((given, context) => {
    try {
      load(given);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.addIssue({ code: 'custom', message: error.message });
    }
  });

function paramsOf({ results, labelCol }: Layout): Params {
  const named = results.flatMap(({ param, field }) => (param ? [[param, field.name]] : []));
  return { ...Object.fromEntries(named), ...(labelCol !== undefined && { labelCol }) };
}

function accepting(column: Column): Accepts {
  const { type } = fieldOf(column);
  return NUMERIC.types.includes(type) ? NUMERIC : { types: [type], wording: `a ${type} column` };
}

function plan(family: Family, params: Params, columns: ColumnPlan<Params>, loaded: Loaded): void {
  const { inputs, target, results, labelCol, model } = loaded;
  if (family !== familyOf(loaded) || !isDeepStrictEqual({ ...params }, paramsOf(loaded))) {
    throw paramError([], 'The stage does not match its PMML document.');
  }
  const from = inputs.map(
    (it) => columns.read({ name: it.name, path: ['document'] }, accepting(it)).name,
  );
  if (target) columns.learnFrom({ name: target.name, path: ['document'] }, accepting(target));
  for (const { field } of results) columns.define(field, from);
  if (family !== 'classification' || !model || labelCol === undefined) return;
  const categories = nominal(model.classes.labels);
  const label = { name: labelCol, type: 'double', categories, standsFor: target?.name } as const;
  columns.define(label, target ? [target.name] : []);
}

function reader(slot: ScalarSlot, { type }: Column): () => Value {
  if (slot.kind === 'string') return () => slot.value;
  if (type === 'float') return () => (Number.isNaN(slot.value) ? null : Math.fround(slot.value));
  return () => (Number.isNaN(slot.value) ? null : slot.value);
}

function bindLabel(
  row: RowBinder,
  labelCol: string,
  classes: Classes,
  target?: Column,
): RowFunction {
  const label = row.number(labelCol);
  const read = target ? reader(row.scalar(target.name), target) : () => null;
  const positions = new Map(classes.values.map((value, k) => [value, k]));
  return () => {
    const value = read();
    const position = positions.get(value);
    if (position !== undefined) label.set(position);
    else if (value === null || !target) label.setNull();
    else
      throw new ValueError(
        target.name,
        `is ${quote(value)}, which is not a class of the PMML model.`,
      );
    return true;
  };
}

const NO_MODEL: Answer = { value: Number.NaN };

function bindResults(
  { inputs, results, model, values, start }: Loaded,
  row: RowBinder,
): RowFunction[] {
  const wanted = results.filter(({ field }) => row.wants(field.name));
  if (wanted.length === 0) return [];
  const slots = wanted.map(({ field }) => row.slot(field.name));
  const readers = inputs.map((input) => reader(row.scalar(input.name), input));
  const score = (): boolean => {
    for (let i = 0; i < readers.length; i++) values[i] = readers[i]();
    start();
    const answer = model ? model.get() : NO_MODEL;
    if (answer === null) return false;
    for (let i = 0; i < wanted.length; i++) wanted[i].write(slots[i], answer);
    return true;
  };
  return [score];
}

function declare(type: string, family: Family): Stage<Params, Fitted> {
  return {
    type,
    family,
    help: 'Scores rows as an imported PMML document says.',
    params: z.record(z.string(), z.string()),
    fitted,
    skipReason: 'the PMML model has no prediction for it, as when a value is null or unseen',

    plan(params, columns, given) {
      if (given) plan(family, params, columns, load(given));
    },

    bind(_, given, row) {
      const loaded = load(given);
      const { labelCol, model, target } = loaded;
      const functions = bindResults(loaded, row);
      if (model && labelCol !== undefined && row.wants(labelCol)) {
        functions.push(bindLabel(row, labelCol, model.classes, target));
      }
      return inSequence(functions);
    },

    describe(_, given) {
      const { target, model, results } = load(given);
      return {
        target: target?.name,
        classes: family === 'classification' ? model?.classes.labels : undefined,
        clusters: family === 'clustering' ? model?.classes.labels : undefined,
        columns: results.map(({ field }) => field.name),
        bytes: given.document.length,
      };
    },
  };
}

export const PMML_HOLDERS: readonly Stage[] = [
  declare('PMMLClassifier', 'classification'),
  declare('PMMLRegressor', 'regression'),
  declare('PMMLClusterer', 'clustering'),
  declare('PMMLTransformer', 'feature'),
];

/** The model that a PMML document describes. The bytes are not trusted. */
export function readPmml(bytes: Uint8Array): Model {
  const given = { document: new Uint8Array(bytes) };
  const loaded = load(given);
  const stage = PMML_HOLDERS.find(({ family }) => family === familyOf(loaded)) as Stage;
  const { inputs, target } = loaded;
  const source = [...inputs, ...(target ? [target] : [])].map(fieldOf);
  return planSteps([{ id: stage.type, stage, params: paramsOf(loaded), fitted: given }], source);
}

/** A regression may leave its last steps to its outputs, as R's gbm does with its intercept. */
export function pmmlWarnings({ steps: [{ stage, fitted }] }: Model): string[] {
  const outputs = stage.family === 'regression' ? load(fitted as Fitted).model?.outputs : [];
  const names = outputs?.filter((it) => it.isFinal && it.isComputed).map(({ name }) => quote(name));
  if (!names?.length) return [];
  return [
    `A reply's prediction is the model's own value, from which the document goes on to compute ${names.join(', ')}. Ask for those with columns.`,
  ];
}
