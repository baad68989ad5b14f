import { dataError, type InputError, quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';

export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** `what` ends the sentence "PMML cannot hold …". */
export function cannotHold(what: string): InputError {
  return dataError(`PMML cannot hold ${what}.`);
}

/** XML 1.0 has no way to write these, even as references. */
const UNWRITABLE = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

export function textOf(value: string | number | boolean): string {
  if (typeof value === 'number' && !Number.isFinite(value)) throw cannotHold(`the number ${value}`);
  if (typeof value === 'string' && UNWRITABLE.test(value)) {
    throw cannotHold(`the text ${quote(value)}, which has a character that XML lacks`);
  }
  return String(value);
}

export function element(
  name: string,
  given: Attributes = {},
  children: readonly Element[] = [],
): Element {
  const attributes: Record<string, string> = {};
  for (const [key, value] of Object.entries(given)) {
    if (value !== undefined) attributes[key] = textOf(value);
  }
  return { name, attributes, children, text: '' };
}

export function withText(bare: Element, text: string | number): Element {
  return { ...bare, text: textOf(text) };
}

export function realArray(values: ArrayLike<number>): Element {
  const array = element('Array', { n: values.length, type: 'real' });
  return withText(array, Array.from(values, textOf).join(' '));
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** A parser would turn a bare tab or line end into something else. */
function escaped(text: string): string {
  return text.replace(
    /[&<>"\t\n\r\u0085\u2028]/g,
    (it) => ENTITIES[it] ?? `&#${it.charCodeAt(0)};`,
  );
}

export function serialise(root: Element): Uint8Array {
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  function write({ name, attributes, children, text }: Element, indent: string): void {
    let tag = `${indent}<${name}`;
    for (const [key, value = ''] of Object.entries(attributes))
      tag += ` ${key}="${escaped(value)}"`;
    if (children.length === 0) {
      lines.push(text === '' ? `${tag}/>` : `${tag}>${escaped(text)}</${name}>`);
      return;
    }
    lines.push(`${tag}>`);
    for (const child of children) write(child, `${indent}\t`);
    lines.push(`${indent}</${name}>`);
  }
  write(root, '');
  return Buffer.from(`${lines.join('\n')}\n`);
}
