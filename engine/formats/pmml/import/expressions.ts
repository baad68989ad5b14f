import { quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import { bindBuiltIn, withFallbacks } from './apply.ts';
import { childOf, childrenOf, flagOf, required } from './attributes.ts';
import {
  discretize,
  fieldRef,
  mapValues,
  normContinuous,
  normDiscrete,
  typeOf,
} from './mappings.ts';
import { malformed } from './problems.ts';
import { Scope } from './scope.ts';
import { cast, inferType, literal, type Source, type ValueType } from './values.ts';
import { EXPRESSIONS } from './vocabulary.ts';

/** `expected` is the type of what holds the expression, where that is known. */
type Binder = (node: Element, scope: Scope, expected?: ValueType) => Source;

function constant(node: Element): Source {
  const { text, attributes } = node;
  const isMissing =
    flagOf(node, 'missing', false) || (text === '' && attributes.dataType !== 'string');
  // A boolean widens to any type, so a missing value of no stated type suits any company.
  const type = typeOf(node, isMissing ? 'boolean' : inferType(text));
  const value = isMissing ? null : literal(text, type);
  return { type, get: () => value };
}

function apply(node: Element, scope: Scope): Source {
  const { run, functions } = scope.globals;
  const definition = functions.get(required(node, 'function'));
  // An argument that is read more than once is kept, or nested calls would take exponential time.
  const isReread = definition || node.attributes.mapMissingTo !== undefined;
  const terms = node.children.map((child) =>
    isReread
      ? run.memo(() => bindExpression(child, scope))
      : { ...bindExpression(child, scope), depth: 0 },
  );
  const call = definition ? inline(definition, terms, scope) : bindBuiltIn(node, terms);
  return withFallbacks(node, call, terms);
}

/** The body of a function that the document defines, over one call's arguments. */
function inline(
  definition: Element,
  terms: readonly (Source & { readonly depth: number })[],
  { globals }: Scope,
): Source {
  const name = required(definition, 'name');
  const parameters = childrenOf(definition, 'ParameterField');
  if (globals.calling.has(name))
    throw malformed(`defines the function ${quote(name)} in terms of itself`);
  if (parameters.length !== terms.length) {
    throw malformed(`gives the function ${quote(name)} ${terms.length} arguments`);
  }
  globals.run.spend(CALL_STEPS);
  const scope = new Scope(globals);
  for (const [i, parameter] of parameters.entries()) {
    const term = terms[i];
    scope.define(required(parameter, 'name'), {
      ...term,
      ...cast(term, typeOf(parameter, term.type)),
    });
  }
  globals.calling.add(name);
  const body = bindTyped(definition, scope);
  globals.calling.delete(name);
  return body;
}

const BINDERS: Readonly<Record<string, Binder>> = {
  Constant: constant,
  FieldRef: fieldRef,
  NormContinuous: normContinuous,
  NormDiscrete: normDiscrete,
  Discretize: discretize,
  MapValues: mapValues,
  Apply: apply,
};

/** What an expression and a defined function's call cost, in the steps that a document may take. */
const STEPS = 5;
const CALL_STEPS = 200;

function bindExpression(node: Element, scope: Scope, expected?: ValueType): Source {
  const { run } = scope.globals;
  run.spend(STEPS + node.children.length);
  return run.nested(() => BINDERS[node.name](node, scope, expected));
}

/** The expression inside `holder`, in the holder's type if it states one. */
export function bindTyped(holder: Element, scope: Scope): Source {
  const type = holder.attributes.dataType === undefined ? undefined : typeOf(holder);
  const source = bindExpression(childOf(holder, EXPRESSIONS), scope, type);
  return cast(source, type ?? source.type);
}

export function defineDerived(dictionary: Element | undefined, scope: Scope): void {
  for (const field of childrenOf(dictionary, 'DerivedField')) {
    scope.define(required(field, 'name'), () =>
      scope.globals.run.memo(() => bindTyped(field, scope)),
    );
  }
}
