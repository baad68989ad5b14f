import { quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import { malformed, setting, unsupported } from './problems.ts';
import { parseNumber } from './values.ts';

/* Reading an element's parts, with a refusal for each that is absent, repeated or of no known kind. */

export function required(node: Element, name: string): string {
  const text = node.attributes[name];
  if (text === undefined) throw malformed(`has a ${node.name} with no ${name}`);
  return text;
}

/** Without a `fallback` the attribute is required. */
export function numberOf(node: Element, name: string, fallback?: number): number {
  if (fallback !== undefined && node.attributes[name] === undefined) return fallback;
  const text = required(node, name);
  const value = parseNumber(text);
  if (value !== undefined && !Number.isNaN(value)) return value;
  throw malformed(`has a ${node.name} whose ${name} is ${quote(text)}, and not a number`);
}

export function choiceOf<Choice extends string>(
  node: Element,
  name: string,
  choices: readonly Choice[],
  fallback?: NoInfer<Choice>,
): Choice {
  const text = node.attributes[name] ?? fallback ?? required(node, name);
  if (choices.includes(text as Choice)) return text as Choice;
  throw unsupported(setting(node.name, name, text));
}

/** The entry of `table` that the attribute names. */
export function entryOf<T>(
  node: Element,
  name: string,
  table: Readonly<Record<string, T>>,
  fallback?: string,
): T {
  return table[choiceOf(node, name, Object.keys(table), fallback)];
}

export function flagOf(node: Element, name: string, fallback: boolean): boolean {
  return entryOf(node, name, { true: true, 1: true, false: false, 0: false }, String(fallback));
}

/** A name, or any of several. */
type Kind = string | ReadonlySet<string>;

const wording = (kind: Kind): string => (typeof kind === 'string' ? kind : [...kind].join(' or '));

export function childrenOf(node: Element | undefined, kind: Kind): Element[] {
  const fits = ({ name }: Element): boolean =>
    typeof kind === 'string' ? name === kind : kind.has(name);
  return node?.children.filter(fits) ?? [];
}

export function optionalChild(node: Element, kind: Kind): Element | undefined {
  const [child, second] = childrenOf(node, kind);
  if (second) throw unsupported(`a ${second.name} after a ${child.name} in one ${node.name}`);
  return child;
}

export function childOf(node: Element, kind: Kind): Element {
  const child = optionalChild(node, kind);
  if (!child) throw malformed(`has a ${node.name} with no ${wording(kind)}`);
  return child;
}

/** One or more. */
export function someChildren(node: Element, name: string): Element[] {
  const children = childrenOf(node, name);
  if (children.length === 0) throw malformed(`has a ${node.name} with no ${name}`);
  return children;
}

/** The items of the element's Array. Quotes hold one together, and `\"` is a quote inside them. */
export function itemsOf(node: Element): string[] {
  const { text, attributes } = childOf(node, 'Array');
  const items: string[] = [];
  const start = /"|\S+/g;
  for (let found = start.exec(text); found; found = start.exec(text)) {
    if (found[0] !== '"') {
      items.push(found[0]);
      continue;
    }
    let end = found.index;
    do end = text.indexOf('"', end + 1);
    while (end > 0 && text[end - 1] === '\\');
    if (end < 0) throw malformed('has an Array with a quote that is never closed');
    items.push(text.slice(found.index + 1, end).replaceAll('\\"', '"'));
    start.lastIndex = end + 1;
  }
  if (attributes.n === undefined || Number(attributes.n) === items.length) return items;
  throw malformed(`has an Array of ${items.length} items whose n is ${quote(attributes.n)}`);
}
