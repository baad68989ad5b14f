import { quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import type { Answer, Answering, BoundModel, Output } from './answer.ts';
import { childrenOf, choiceOf, entryOf, flagOf, optionalChild, required } from './attributes.ts';
import { bindTyped } from './expressions.ts';
import { typeOf } from './mappings.ts';
import { malformed, unsupported } from './problems.ts';
import type { Scope } from './scope.ts';
import { cast, type Source, type Value, type ValueType } from './values.ts';

type Feature = (node: Element, model: Answering) => Source;

function reading({ get }: Answering, type: ValueType, read: (answer: Answer) => Value): Source {
  return {
    type,
    get() {
      const answer = get();
      return answer && read(answer);
    },
  };
}

/** The class or cluster that the field asks about. Undefined stands for the predicted one. */
function askedOf(
  { attributes: { name, value } }: Element,
  { classes }: Answering,
): number | undefined {
  if (value === undefined) return undefined;
  const position = classes.find(value);
  if (position !== undefined) return position;
  throw malformed(
    `has an output ${quote(name)} for ${quote(value)}, which the model never predicts`,
  );
}

const predictedValue: Feature = (_, model) =>
  model.kind === 'regression'
    ? reading(model, 'double', ({ value }) => value)
    : reading(model, model.classes.type, ({ value }) => model.classes.values[value]);

const probability: Feature = (node, model) => {
  if (model.kind !== 'classification') throw unsupported(`a probability of a ${model.kind} model`);
  const k = askedOf(node, model);
  return reading(model, 'double', ({ value, probabilities }) =>
    probabilities ? (probabilities[k ?? value] ?? 0) : null,
  );
};

const affinity: Feature = (node, model) => {
  if (model.kind !== 'clustering') throw unsupported(`an affinity of a ${model.kind} model`);
  const c = askedOf(node, model);
  return reading(model, 'double', ({ value, affinities }) => affinities?.[c ?? value] ?? null);
};

const entityId: Feature = (_, model) => reading(model, 'string', ({ entity }) => entity ?? null);

const FEATURES = {
  predictedValue,
  probability,
  entityId,
  clusterId: entityId,
  affinity,
  clusterAffinity: affinity,
  entityAffinity: affinity,
};

const isComputed = ({ attributes: { feature } }: Element): boolean =>
  feature === 'transformedValue' || feature === 'decision';

function segmentOf({ attributes: { segmentId } }: Element, own: Answering): BoundModel | undefined {
  if (segmentId === undefined) return undefined;
  const segment = own.segments?.get(segmentId);
  if (segment) return segment;
  throw malformed(`has an output of the segment ${quote(segmentId)}, which it lacks`);
}

function withOutputs(outer: Scope, outputs: readonly Output[] = []): Scope {
  const scope = outer.inner();
  scope.globals.run.spend(outputs.length);
  for (const { name, field } of outputs) scope.redefine(name, field);
  return scope;
}

function bindOutput(node: Element, own: Answering, scope: Scope): Source {
  const segment = segmentOf(node, own);
  if (isComputed(node)) return bindTyped(node, withOutputs(scope, segment?.outputs));
  choiceOf(node, 'rank', ['1'], '1');
  choiceOf(node, 'rankOrder', ['descending'], 'descending');
  choiceOf(node, 'isMultiValued', ['0'], '0');
  const model = segment ?? own;
  scope.globals.run.reach(model.depth);
  const source = entryOf(node, 'feature', FEATURES, 'predictedValue')(node, model);
  return cast(source, typeOf(node, source.type));
}

/** The model's output fields, after those that it inherits. Each can read those before it. */
export function bindOutputs(node: Element, model: Answering, outer: Scope): Output[] {
  const scope = withOutputs(outer, model.inherited);
  const outputs = new Map(model.inherited?.map((output) => [output.name, output]));
  for (const element of childrenOf(optionalChild(node, 'Output'), 'OutputField')) {
    const name = required(element, 'name');
    const field = scope.globals.run.memo(() => bindOutput(element, model, scope));
    scope.redefine(name, field);
    const isFinal = flagOf(element, 'isFinalResult', true);
    outputs.set(name, { name, field, isFinal, isComputed: isComputed(element) });
  }
  return [...outputs.values()];
}
