import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import type { ZipEntry } from '../../../../../engine/formats/zip.ts';
import { quote } from '../../../../../engine/validation/errors.ts';
import { Problem } from '../../../problems.ts';
import { LONGEST_ROW } from '../files/text.ts';

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Element names come without their prefix. */
export interface XmlHandlers {
  readonly open?: (name: string, attributes: Attributes) => void;
  /** `text` is what the element holds after its last child. */
  readonly close?: (name: string, text: string) => void;
}

export function damagedWorkbook(cause: string): Problem {
  return new Problem(
    'unreadable-file',
    `The workbook is damaged: ${cause}. Save it again, as .xlsx or as CSV.`,
  );
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Streams an entry through the handlers, and yields the share that is done after each block. */
export async function* scanXml(
  entry: ZipEntry,
  { open, close }: XmlHandlers,
): AsyncGenerator<number> {
  const parser = new SaxesParser();
  let text = '';
  let [bytes, bytesAtTag] = [0, 0];
  const addText = (more: string): void => {
    text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    bytesAtTag = bytes;
    open?.(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => close?.(localName(name), text));
  parser.on('error', ({ message }) => {
    throw damagedWorkbook(`${quote(entry.name)} is not XML (${message})`);
  });

  const decoder = new StringDecoder();
  for await (const chunk of entry.read()) {
    bytes += chunk.length;
    parser.write(decoder.write(chunk));
    if (bytes - bytesAtTag > LONGEST_ROW)
      throw damagedWorkbook('a value in it is longer than any cell');
    yield bytes / entry.bytes;
  }
  parser.close();
}

export async function readXml(entry: ZipEntry | undefined, handlers: XmlHandlers): Promise<void> {
  if (entry) for await (const _ of scanXml(entry, handlers));
}

/** Gathers the runs of a rich text, without the pronunciation guides of Japanese workbooks. */
export class RichText {
  #text = '';
  #isGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.#isGuide = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.#isGuide = false;
    else if (name === 't' && !this.#isGuide) this.#text += text;
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    // Characters that XML forbids are written as _x000D_.
    return text.replace(/_x([\da-f]{4})_/gi, (_, code) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    );
  }
}
