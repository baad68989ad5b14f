import type { Field } from '../../../frame/field.ts';
import { demandOf, isIdle } from '../../../pipeline/demand.ts';
import {
  fieldsByName,
  inputsFor,
  lastPredictor,
  type Model,
  outputNames,
} from '../../../pipeline/model.ts';
import { defaultColumns, labellingOf } from '../../../serving/reply.ts';
import { InputError, quote, within } from '../../../validation/errors.ts';
import { holdsPmml } from '../marks.ts';
import { documentOf } from './document.ts';
import { type Definition, Draft, positionNames } from './draft.ts';
import { expressionOf, type Operand, whenPresent } from './expressions.ts';
import { linearModel } from './linear.ts';
import { WRITERS } from './stages.ts';
import { classesAt, type Target, targetOf } from './target.ts';
import { serialise } from './xml.ts';

/** The columns that a document gives: the usual reply's, and all that come after the predictor. */
export function exportedColumns(model: Model): string[] {
  const predictor = lastPredictor(model.steps);
  const later = predictor ? model.steps.slice(model.steps.indexOf(predictor) + 1) : [];
  return [...new Set([...defaultColumns(model), ...later.flatMap(outputNames)])];
}

/** The name of the output field for a column, or for each of its positions. */
export function outputFieldNames(model: Model, column: string): string[] {
  const { labels = [], probabilityCol } = labellingOf(model) ?? {};
  if (column === probabilityCol) return labels.map((label) => `probability(${label})`);
  const { size } = model.fields.get(column) as Field;
  return size === undefined ? [column] : positionNames(column, size);
}

/** The pipeline as a PMML 4.4 document. It refuses, by name, each stage that PMML cannot hold. */
export function writePmml(model: Model): Uint8Array {
  const [first] = model.steps;
  if (holdsPmml(first.stage.type)) return first.fitted.document as Uint8Array;
  try {
    const columns = exportedColumns(model);
    const draft = new Draft();
    const inputs = inputsFor(model, columns);
    // Scalars go first, so that each keeps its name even if a vector's position has the same.
    const isVector = ({ type }: Field): number => Number(type === 'vector');
    for (const input of inputs.toSorted((a, b) => isVector(a) - isVector(b))) draft.addInput(input);
    const wanted = targetOf(model);
    const target = wanted && { ...wanted, name: draft.claim(wanted.name) };
    writeSteps(model, columns, draft, target);
    if (draft.links.length === 0) addCarrier(draft);
    return serialise(documentOf(draft, publish(model, columns, draft, target), target));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError('invalid-request', `The model cannot be exported. ${error.message}`);
  }
}

/** Only a model has a MiningSchema and outputs. This one predicts 0, unless the row is skipped. */
function addCarrier(draft: Draft): void {
  const guards = draft.guards.splice(0);
  const passed = draft.derive(whenPresent(guards, 0), { mayBeMissing: guards.length > 0 });
  draft.addModel(linearModel([passed], [1], 0), false);
  draft.guards.push(passed);
}

function writeSteps(model: Model, columns: string[], draft: Draft, target?: Target): void {
  const sent = fieldsByName(inputsFor(model, columns));
  const { work } = demandOf(model.steps, columns, (name) => sent.has(name));
  const busy = [...model.steps.entries()].filter(([i]) => !isIdle(work[i]));
  const unknown = busy.filter(([, { stage }]) => !WRITERS.has(stage.type));
  if (unknown.length > 0) {
    const names = unknown.map(([, { id, stage }]) =>
      id === stage.type ? id : `${stage.type} ${quote(id)}`,
    );
    throw new InputError('invalid-request', `PMML cannot hold these stages: ${names.join(', ')}.`);
  }
  for (const [i, step] of busy) {
    const { id, stage, params, fitted, plan } = step;
    const fields = fieldsByName(plan.readFields);
    const isLast = step === lastPredictor(model.steps);
    draft.prefix = stage.type;
    within(
      [],
      () =>
        WRITERS.get(stage.type)?.write({
          params,
          fitted,
          draft,
          field: (name) => fields.get(name) as Field,
          wants: (name) => work[i].outputs.some(({ field }) => field.name === name),
          classes: stage.family === 'classification' ? classesAt(model, i) : [],
          classType: (isLast && target?.type) || 'string',
          target: isLast ? target?.name : undefined,
        }),
      id,
    );
  }
}

/** Adds the last model's final outputs, and returns their names. */
function publish(model: Model, columns: string[], draft: Draft, target?: Target): Set<string> {
  const { outputs, guards } = draft.links[draft.links.length - 1];
  const sources = new Map(outputs.map(({ operand, source }) => [operand, source]));
  // A stage after the predictor cannot take back its answer, so only its own columns go missing.
  const lateGuards = draft.guards.slice(guards.length);
  const usual = lastPredictor(model.steps) ? defaultColumns(model) : [];
  const finals = new Set<string>();
  function add(name: string, type: Operand['type'], source: Definition['source']): void {
    const field = draft.claim(name);
    finals.add(field);
    outputs.push({ operand: { field, type, mayBeMissing: true }, source });
  }
  for (const column of columns) {
    const names = outputFieldNames(model, column);
    for (const [j, item] of draft.values(column).items.entries()) {
      const late = usual.includes(column)
        ? undefined
        : { expression: whenPresent(lateGuards, item) };
      add(names[j], item.type, late ?? sources.get(item) ?? { expression: expressionOf(item) });
    }
  }
  if (target?.classes)
    add('predictedLabel', target.type, { result: { feature: 'predictedValue' } });
  return finals;
}
