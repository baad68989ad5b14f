import type { Element } from '../element.ts';
import { connective } from './apply.ts';
import { childOf, choiceOf, entryOf, itemsOf, required } from './attributes.ts';
import { malformed, unsupported } from './problems.ts';
import type { Scope } from './scope.ts';
import { literal, type NumberGetter, type Value } from './values.ts';
import { PREDICATES } from './vocabulary.ts';

/** 1, 0, or null where a missing value leaves it unknown. */
export type Predicate = NumberGetter;

const TRUE: Predicate = () => 1;
const FALSE: Predicate = () => 0;

type Present = NonNullable<Value>;

const COMPARISONS: Readonly<Record<string, (a: Present, b: Present) => boolean>> = {
  equal: (a, b) => a === b,
  notEqual: (a, b) => a !== b,
  lessThan: (a, b) => a < b,
  lessOrEqual: (a, b) => a <= b,
  greaterThan: (a, b) => a > b,
  greaterOrEqual: (a, b) => a >= b,
};

function compared<T>(get: () => Value, holds: (a: Present, b: T) => boolean, other: T): Predicate {
  return () => {
    const value = get();
    if (value === null) return null;
    return holds(value, other) ? 1 : 0;
  };
}

function presence(get: () => Value, wanted: boolean): Predicate {
  return () => Number((get() !== null) === wanted);
}

function simple(node: Element, scope: Scope): Predicate {
  const { type, get } = scope.find(required(node, 'field'));
  const { operator } = node.attributes;
  if (operator === 'isMissing' || operator === 'isNotMissing') {
    return presence(get, operator === 'isNotMissing');
  }
  const holds = entryOf(node, 'operator', COMPARISONS);
  if (type === 'string' && operator !== 'equal' && operator !== 'notEqual') {
    throw unsupported(`the operator ${operator} on text`);
  }
  return compared(get, holds, literal(required(node, 'value'), type) ?? Number.NaN);
}

const MEMBERSHIPS = {
  isIn: (value: Value, set: ReadonlySet<Value>) => set.has(value),
  isNotIn: (value: Value, set: ReadonlySet<Value>) => !set.has(value),
};

function membership(node: Element, scope: Scope): Predicate {
  const { type, get } = scope.find(required(node, 'field'));
  const set = new Set(itemsOf(node).map((item) => literal(item, type)));
  return compared(get, entryOf(node, 'booleanOperator', MEMBERSHIPS), set);
}

function surrogate(terms: readonly Predicate[]): Predicate {
  return () => {
    let value = null;
    for (let i = 0; value === null && i < terms.length; i++) value = terms[i]();
    return value;
  };
}

function exclusive(terms: readonly Predicate[]): Predicate {
  return () => {
    let parity = 0;
    for (const term of terms) {
      const value = term();
      if (value === null) return null;
      parity ^= value;
    }
    return parity;
  };
}

function compound(node: Element, scope: Scope): Predicate {
  const operator = choiceOf(node, 'booleanOperator', ['and', 'or', 'xor', 'surrogate']);
  const terms = node.children.map((child) => scope.globals.run.nested(() => bind(child, scope)));
  if (terms.length === 0) throw malformed('has an empty CompoundPredicate');
  if (operator === 'surrogate') return surrogate(terms);
  return operator === 'xor' ? exclusive(terms) : connective(terms, operator === 'or' ? 1 : 0);
}

function bind(node: Element, scope: Scope): Predicate {
  if (node.name === 'SimplePredicate') return simple(node, scope);
  if (node.name === 'SimpleSetPredicate') return membership(node, scope);
  if (node.name === 'CompoundPredicate') return compound(node, scope);
  return node.name === 'True' ? TRUE : FALSE;
}

/** The predicate of a Node or a Segment. */
export function predicateIn(holder: Element, scope: Scope): Predicate {
  return bind(childOf(holder, PREDICATES), scope);
}
