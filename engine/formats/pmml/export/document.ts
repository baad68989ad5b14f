import type { Element } from '../element.ts';
import type { Definition, Draft, Input, Link } from './draft.ts';
import { ALWAYS, comparison, type Operand, type OperandType } from './expressions.ts';
import type { Target } from './target.ts';
import { type Attributes, element } from './xml.ts';

const NAMED_BY_NAME = new Set(['NumericPredictor', 'Predictor']);

/** Adds the fields that `node` reads. A network's outputs name the target without reading it. */
function gather(node: Element, fields = new Set<string>()): Set<string> {
  if (node.name === 'NeuralOutputs') return fields;
  const field = NAMED_BY_NAME.has(node.name) ? node.attributes.name : node.attributes.field;
  if (field !== undefined) fields.add(field);
  for (const child of node.children) gather(child, fields);
  return fields;
}

function typed(dataType: OperandType): Attributes {
  return { optype: dataType === 'double' ? 'continuous' : 'categorical', dataType };
}

function dataField(name: string, type: Attributes, values: readonly string[] = []): Element {
  const listed = values.map((value) => element('Value', { value }));
  return element('DataField', { name, ...type }, listed);
}

function outputField({ operand, source }: Definition, isFinal: boolean): Element {
  const attributes = {
    name: operand.field,
    ...typed(operand.type),
    ...('result' in source ? source.result : { feature: 'transformedValue' }),
    isFinalResult: isFinal ? undefined : false,
  };
  return element('OutputField', attributes, 'result' in source ? [] : [source.expression]);
}

/** The definitions that the `live` fields need. What they read becomes live too. */
function needed(definitions: readonly Definition[], live: Set<string>): Definition[] {
  const kept: Definition[] = [];
  for (const definition of definitions.toReversed()) {
    if (!live.has(definition.operand.field)) continue;
    kept.push(definition);
    if ('expression' in definition.source) gather(definition.source.expression, live);
  }
  return kept.reverse();
}

function optional(name: string, children: readonly Element[]): Element[] {
  return children.length > 0 ? [element(name, {}, children)] : [];
}

function miningSchema(fields: readonly Attributes[], target?: string): Element {
  const all = target === undefined ? fields : [{ name: target, usageType: 'target' }, ...fields];
  return element(
    'MiningSchema',
    {},
    all.map((field) => element('MiningField', field)),
  );
}

/** `model` as a segment holds it: with its outputs, and a schema of what it takes from outside. */
function asMember(model: Element, outputs: readonly Element[], target?: string): Element {
  const children = [...optional('Output', outputs), ...withMembers(model, target).children];
  const read = gather({ ...model, children });
  for (const { attributes } of outputs) read.delete(attributes.name as string);
  const fields = Array.from(read, (name) => ({ name }));
  return { ...model, children: [miningSchema(fields, target), ...children] };
}

/** Gives each tree of an ensemble its schema. */
function withMembers(model: Element, target?: string): Element {
  if (model.name !== 'MiningModel') return model;
  const [segmentation] = model.children;
  const shared = model.attributes.functionName === 'classification' ? target : undefined;
  const children = segmentation.children.map((segment) => {
    const [predicate, tree] = segment.children;
    return { ...segment, children: [predicate, asMember(tree, [], shared)] };
  });
  return { ...model, children: [{ ...segmentation, children }] };
}

function predicateOf(guards: readonly Operand[]): Element {
  const tests = guards.map((guard) => comparison(guard, 'isNotMissing'));
  if (tests.length < 2) return tests[0] ?? ALWAYS;
  return element('CompoundPredicate', { booleanOperator: 'and' }, tests);
}

/** A single model that runs on every row stands alone. Otherwise the models form a chain. */
function topModel(
  links: readonly Link[],
  outputs: readonly Element[][],
  target?: string,
): { model: Element; outputs: readonly Element[] } {
  const last = links[links.length - 1];
  if (links.length === 1 && last.guards.length === 0) {
    return { model: withMembers(last.model, target), outputs: outputs[0] };
  }
  const segments = links.map(({ model, guards, hasTarget }, i) =>
    element('Segment', { id: i + 1 }, [
      predicateOf(guards),
      asMember(model, outputs[i], hasTarget ? target : undefined),
    ]),
  );
  const chain = element('Segmentation', { multipleModelMethod: 'modelChain' }, segments);
  const { functionName } = last.model.attributes;
  return { model: element('MiningModel', { functionName }, [chain]), outputs: [] };
}

function miningField({ operand, isRequired }: Input): Attributes {
  return { name: operand.field, missingValueTreatment: isRequired ? 'returnInvalid' : undefined };
}

/** The document whose results are the fields named `finals`. What they do not need is left out. */
export function documentOf(draft: Draft, finals: ReadonlySet<string>, target?: Target): Element {
  const live = new Set(finals);
  const outputs: Element[][] = [];
  for (const [i, link] of [...draft.links.entries()].reverse()) {
    const kept = needed(link.outputs, live);
    outputs[i] = kept.map((it) => outputField(it, finals.has(it.operand.field)));
    gather(link.model, live);
    for (const { field } of link.guards) live.add(field);
  }
  const derived = needed(draft.derived, live).map(({ operand, source }) => {
    const expression = 'expression' in source ? [source.expression] : [];
    return element('DerivedField', { name: operand.field, ...typed(operand.type) }, expression);
  });

  const inputs = [...draft.inputs.values()];
  const top = topModel(draft.links, outputs, target?.name);
  const isTargets = ({ name }: Element): boolean => name === 'Targets';
  const children = [
    miningSchema(inputs.map(miningField), target?.name),
    ...optional('Output', top.outputs),
    ...top.model.children.filter(isTargets),
    ...optional('LocalTransformations', derived),
    ...top.model.children.filter((child) => !isTargets(child)),
  ];
  const fields = inputs.map((it) =>
    dataField(it.operand.field, typed(it.operand.type), it.choices),
  );
  if (target) {
    const optype = target.classes ? 'categorical' : 'continuous';
    fields.unshift(dataField(target.name, { optype, dataType: target.type }, target.classes));
  }
  return element('PMML', { xmlns: 'http://www.dmg.org/PMML-4_4', version: '4.4' }, [
    element('Header', {}, [element('Application', { name: 'pipefit' })]),
    element('DataDictionary', { numberOfFields: fields.length }, fields),
    { ...top.model, children },
  ]);
}
