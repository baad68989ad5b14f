import { quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import type { BoundModel } from './answer.ts';
import { childOf, childrenOf, optionalChild, required } from './attributes.ts';
import { defineDerived } from './expressions.ts';
import { typeOf } from './mappings.ts';
import { bindMiningField } from './mining-field.ts';
import { bindModel, schemaOf } from './model.ts';
import { parseDocument } from './parse.ts';
import { malformed, setting, unsupported } from './problems.ts';
import { Run } from './run.ts';
import { Scope } from './scope.ts';
import type { Source, Value, ValueType } from './values.ts';
import { MODELS } from './vocabulary.ts';

export interface Column {
  readonly name: string;
  readonly type: ValueType;
}

/** A document, checked and bound. It holds one row at a time. */
export interface Program {
  readonly inputs: readonly Column[];
  readonly target?: Column;
  /** Absent where the document only derives fields. */
  readonly model?: BoundModel;
  /** The document's final results. */
  readonly outputs: readonly (Column & Source)[];
  /** The row, in the order of `inputs`. */
  readonly values: Value[];
  /** Takes `values` as the next row, or throws an InputError if the MiningSchema refuses it. */
  start(): void;
}

function byName(elements: readonly Element[]): Map<string, Element> {
  const named = new Map<string, Element>();
  for (const element of elements) {
    const name = required(element, 'name');
    if (named.has(name)) throw malformed(`has two of ${element.name} ${quote(name)}`);
    named.set(name, element);
  }
  return named;
}

/** R gives a naive Bayes model of numbers one made-up category, which no row has. */
function isPlaceholder({ attributes }: Element): boolean {
  const { name, missingValueReplacement } = attributes;
  return name === 'DiscretePlaceHolder' && missingValueReplacement !== undefined;
}

/** Every check of a document is made here, so nothing that binds can fail a row but the row itself. */
export function bindDocument(bytes: Uint8Array): Program {
  const root = parseDocument(bytes);
  const version = required(root, 'version');
  if (!/^4\.\d/.test(version)) throw unsupported(setting('PMML', 'version', version));
  const dictionary = optionalChild(root, 'TransformationDictionary');
  const dataFields = byName(childOf(root, 'DataDictionary').children);
  const functions = byName(childrenOf(dictionary, 'DefineFunction'));
  const run = new Run();
  const scope = new Scope({ run, dataFields, functions, calling: new Set() });
  const node = optionalChild(root, MODELS);
  // With no model there is no schema, and a DataField reads as a MiningField with no treatments.
  const { active, target } = node
    ? schemaOf(node)
    : { active: [...dataFields.values()], target: undefined };

  function columnOf(name: string): Column {
    const declaration = dataFields.get(name);
    if (declaration) return { name, type: typeOf(declaration) };
    throw malformed(`has a MiningField ${quote(name)} that is not in its DataDictionary`);
  }

  const inputs: Column[] = [];
  const values: Value[] = [];
  const gates = active.map((field) => {
    const column = columnOf(required(field, 'name'));
    const { name, type } = column;
    const get = isPlaceholder(field) ? missing : cell(values, values.push(null) - 1);
    if (get !== missing) inputs.push(column);
    const given = { type, get, depth: 0, declaration: dataFields.get(name) };
    const gate = run.memo(() => bindMiningField(field, given, run));
    scope.define(name, { ...given, ...gate });
    return gate.get;
  });
  defineDerived(dictionary, scope);
  const model = node && bindModel(node, scope.inner());
  const finals = model?.outputs.filter(({ isFinal }) => isFinal) ?? derivedIn(dictionary, scope);
  if (!model && finals.length === 0) throw malformed('has no model');
  if (inputs.some(({ name }) => name === target)) throw malformed('takes its target as an input');
  return {
    inputs,
    target: target === undefined ? undefined : columnOf(target),
    model,
    outputs: finals.map(({ name, field: { type, get } }) => ({ name, type, get })),
    values,
    start: starter(run, gates),
  };
}

/* These closures are made out here, so that they do not keep the document's elements alive. */

const missing = (): Value => null;

function cell(values: readonly Value[], i: number): () => Value {
  return () => values[i];
}

function starter(run: Run, gates: readonly (() => Value)[]): () => void {
  return () => {
    run.row++;
    for (let i = 0; i < gates.length; i++) gates[i]();
  };
}

function derivedIn(
  dictionary: Element | undefined,
  scope: Scope,
): { name: string; field: Source }[] {
  const names = childrenOf(dictionary, 'DerivedField').map((field) => required(field, 'name'));
  return names.map((name) => ({ name, field: scope.find(name) }));
}
