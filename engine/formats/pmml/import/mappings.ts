import { quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import { childOf, childrenOf, choiceOf, numberOf, required, someChildren } from './attributes.ts';
import { piecewise } from './maths.ts';
import { bindInterval } from './mining-field.ts';
import { malformed } from './problems.ts';
import type { Scope } from './scope.ts';
import {
  asNumber,
  literal,
  orMissing,
  parseValue,
  type Source,
  VALUE_TYPES,
  type Value,
  type ValueType,
} from './values.ts';

/* The expressions that map one field's value to another. `expected` is the type of what holds them. */

export function typeOf(node: Element, fallback?: ValueType): ValueType {
  return choiceOf(node, 'dataType', VALUE_TYPES, fallback);
}

function mapping<T extends Value>(
  node: Element,
  type: ValueType,
  get: () => T,
  map: (value: NonNullable<T>) => Value,
): Source {
  const ifMissing = literal(node.attributes.mapMissingTo, type);
  return {
    type,
    get() {
      const value = get();
      return value === null ? ifMissing : map(value);
    },
  };
}

const fieldOf = (node: Element, scope: Scope): Source => scope.find(required(node, 'field'));

export function fieldRef(node: Element, scope: Scope): Source {
  const { type, get } = fieldOf(node, scope);
  if (node.attributes.mapMissingTo === undefined) return { type, get };
  return mapping(node, type, get, (value) => value);
}

/** The `from` and the `to` of each LinearNorm, with `from` ascending. */
export function linearNorms(node: Element, from: string, to: string): [number[], number[]] {
  const points = childrenOf(node, 'LinearNorm')
    .map((point) => [numberOf(point, from), numberOf(point, to)])
    .sort(([a], [b]) => a - b);
  const xs = points.map(([x]) => x);
  if (xs.length >= 2 && xs.every((x, i) => x !== xs[i - 1])) return [xs, points.map(([, y]) => y)];
  throw malformed(`has a NormContinuous that lacks two or more points of distinct ${from}`);
}

export function normContinuous(node: Element, scope: Scope): Source {
  const [xs, ys] = linearNorms(node, 'orig', 'norm');
  const last = xs.length - 1;
  const outliers = choiceOf(
    node,
    'outliers',
    ['asIs', 'asMissingValues', 'asExtremeValues'],
    'asIs',
  );
  const ifMissing = literal(node.attributes.mapMissingTo, 'double');
  return mapping(node, 'double', asNumber(fieldOf(node, scope)), (x) => {
    if (outliers === 'asIs' || (x >= xs[0] && x <= xs[last]))
      return orMissing(piecewise(xs, ys, x));
    return outliers === 'asMissingValues' ? ifMissing : ys[x < xs[0] ? 0 : last];
  });
}

export function normDiscrete(node: Element, scope: Scope): Source {
  choiceOf(node, 'method', ['indicator'], 'indicator');
  const { type, get } = fieldOf(node, scope);
  const wanted = literal(required(node, 'value'), type);
  return mapping(node, 'double', get, (value) => Number(value === wanted));
}

export function discretize(node: Element, scope: Scope, expected: ValueType = 'string'): Source {
  const field = fieldOf(node, scope);
  const type = typeOf(node, expected);
  const fallback = literal(node.attributes.defaultValue, type);
  const bins = childrenOf(node, 'DiscretizeBin').map((bin) => ({
    holds: bindInterval(childOf(bin, 'Interval'), field.type),
    value: literal(required(bin, 'binValue'), type),
  }));
  scope.globals.run.spend(bins.length);
  return mapping(node, type, asNumber(field), (x) => {
    for (let i = 0; i < bins.length; i++) if (bins[i].holds(x)) return bins[i].value;
    return fallback;
  });
}

export function mapValues(node: Element, scope: Scope, expected: ValueType = 'string'): Source {
  const type = typeOf(node, expected);
  const output = required(node, 'outputColumn');
  const pairs = someChildren(node, 'FieldColumnPair');
  const fields = pairs.map((pair) => fieldOf(pair, scope));
  const keyOf = (values: readonly (Value | undefined)[]): Value =>
    values.length === 1 ? (values[0] ?? null) : JSON.stringify(values);
  const table = new Map<Value, Value>();
  for (const row of childOf(node, 'InlineTable').children) {
    scope.globals.run.spend(pairs.length + row.children.length);
    const cells = new Map(row.children.map(({ name, text }) => [name.slice(1), text]));
    const cell = (column: string): string => {
      const text = cells.get(column);
      if (text === undefined) throw malformed(`has a table row with no column ${quote(column)}`);
      return text;
    };
    const key = keyOf(
      pairs.map((pair, i) => parseValue(cell(required(pair, 'column')), fields[i].type)),
    );
    if (!table.has(key)) table.set(key, literal(cell(output), type));
  }
  const fallback = literal(node.attributes.defaultValue, type);
  const joint = (): Value => {
    const values = fields.map(({ get }) => get());
    return values.includes(null) ? null : keyOf(values);
  };
  return mapping(node, type, fields.length === 1 ? fields[0].get : joint, (key) => {
    const found = table.get(key);
    return found === undefined ? fallback : found;
  });
}
