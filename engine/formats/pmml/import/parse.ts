import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { quote } from '../../../validation/errors.ts';
import { DOCUMENT_LIMITS, type DocumentLimits, type Element } from '../element.ts';
import { malformed, pastLimit, unsupported } from './problems.ts';
import { DESCRIPTIVE, VOCABULARY } from './vocabulary.ts';

interface Open extends Element {
  children: Element[];
  text: string;
}

const MOST_NAMED = 20;
const OF_XML = /^(xmlns(:|$)|xsi:)/;

function decode(bytes: Uint8Array): string {
  const head = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  const encoding = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw malformed(`cannot be read as ${encoding} text`);
  }
}

/** The elements that bear on scoring. All that are not in the vocabulary are refused together. */
export function parseDocument(
  bytes: Uint8Array,
  limits: DocumentLimits = DOCUMENT_LIMITS,
): Element {
  if (bytes.length > limits.bytes) throw pastLimit(limits.bytes, 'bytes');
  const outside: Open = { name: '', attributes: {}, children: [], text: '' };
  /** Undefined for an element that is passed over, and for all inside it. */
  const path: (Open | undefined)[] = [outside];
  const unknown = new Set<string>();
  let [elements, attributeCount] = [0, 0];

  function admit({ name: qualified, attributes }: SaxesTagPlain, parent: Open): Open | undefined {
    const isCell = parent.name === 'row';
    // A table's columns go by their names as written, and are not PMML's elements.
    const name = isCell ? qualified : qualified.slice(qualified.indexOf(':') + 1);
    if (parent === outside && name !== 'PMML')
      throw malformed(`starts with ${quote(name)}, not PMML`);
    // The colon keeps a column that is called Node, say, from being read as one.
    if (isCell) return { name: `:${name}`, attributes: {}, children: [], text: '' };
    if (parent !== outside && !VOCABULARY.get(parent.name)?.children.has(name)) {
      if (!DESCRIPTIVE.has(name)) unknown.add(`${quote(name)} in ${parent.name}`);
      return undefined;
    }
    for (const key in attributes) {
      const isKnown = VOCABULARY.get(name)?.attributes.has(key) || OF_XML.test(key);
      if (!isKnown) unknown.add(`the attribute ${quote(key)} of ${name}`);
    }
    return { name, attributes, children: [], text: '' };
  }

  function addText(text: string): void {
    const open = path[path.length - 1];
    if (open?.children.length === 0) open.text += text;
  }

  const parser = new SaxesParser();
  parser.on('error', ({ message }) => {
    throw malformed(`is not well-formed XML: ${message.slice(0, 200).replace(/\.$/, '')}`);
  });
  parser.on('doctype', () => {
    throw malformed('has a DOCTYPE, and neither DTDs nor entities are read');
  });
  parser.on('attribute', () => {
    if (++attributeCount > 4 * limits.elements) throw pastLimit(4 * limits.elements, 'attributes');
  });
  parser.on('opentag', (tag) => {
    if (++elements > limits.elements) throw pastLimit(limits.elements, 'elements');
    if (path.length > limits.depth) throw pastLimit(limits.depth, 'levels of elements');
    const parent = path[path.length - 1];
    const open = parent && admit(tag, parent);
    if (open) parent.children.push(open);
    path.push(open);
  });
  parser.on('closetag', () => path.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(decode(bytes)).close();

  const names = [...unknown].slice(0, MOST_NAMED);
  if (unknown.size > MOST_NAMED) names.push(`and ${unknown.size - MOST_NAMED} more`);
  if (names.length > 0) throw unsupported(...names);
  return outside.children[0];
}
