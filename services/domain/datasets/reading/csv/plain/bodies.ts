import { open } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Row } from '../../cells/cell.ts';
import type { Part } from '../../context.ts';
import { LINE_END, readBlocks, withoutBom } from '../../files/text.ts';
import type { Heading, PartHeading } from '../../grid/heading.ts';
import { isBlank } from '../../grid/looks.ts';
import { type Dialect, Tokenizer } from '../tokenizer.ts';
import { NotPlain } from './not-plain.ts';

/** Where the rows of a part are: below its heading, and without the line ends after the last. */
export interface Body {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  /** The line of its first row. */
  readonly line: number;
  /** How many values above it had spaces round them. */
  readonly trimmed: number;
}

/** More line ends than this at the end of a file are left to count as blank rows. */
const TAIL_BYTES = 1024;

export async function findBodies(
  parts: readonly Part[],
  dialect: Dialect,
  heading: Heading,
): Promise<Body[]> {
  const bodies: Body[] = [];
  for (const [i, part] of parts.entries()) {
    const layout = heading.parts[i];
    if (layout.header && !isDeepStrictEqual(layout.header.cells, headerOf(heading)))
      throw new NotPlain();
    const { start, trimmed } = await readHead(part, dialect, layout);
    const end = Math.max(start, await endOfRows(part));
    bodies.push({ path: part.path, start, end, line: layout.body[0]?.line ?? 0, trimmed });
  }
  return bodies;
}

export function headerOf({ parts }: Heading): Row['cells'] {
  return parts.find(({ header }) => header)?.header?.cells ?? [];
}

async function readHead(
  part: Part,
  dialect: Dialect,
  { body: [first] }: PartHeading,
): Promise<{ start: number; trimmed: number }> {
  for await (const block of readBlocks(part.path)) {
    const text = block.toString();
    const length = first ? startOfLine(text, first.line) : text.length;
    const head = text.slice(0, length);
    const start = Buffer.byteLength(head);
    if (!first && start < part.bytes) break;
    const tokenizer = new Tokenizer(dialect);
    // Without a row below them, blank lines would pass for the end of the file.
    const { items } = tokenizer.scan(withoutBom(head) + (first ? 'row' : ''), true);
    if (items.some(isBlank)) break;
    return { start, trimmed: tokenizer.trimmed };
  }
  throw new NotPlain();
}

function startOfLine(text: string, line: number): number {
  if (line === 1) return text.length - withoutBom(text).length;
  let next = 1;
  for (const { index, 0: lineEnd } of text.matchAll(LINE_END)) {
    // A CR at the very end may be half of a CRLF.
    if (++next === line && index + lineEnd.length < text.length) return index + lineEnd.length;
  }
  throw new NotPlain();
}

async function endOfRows({ path, bytes }: Part): Promise<number> {
  const file = await open(path);
  const buffer = Buffer.alloc(Math.min(bytes, TAIL_BYTES));
  const position = bytes - buffer.length;
  await file.read({ buffer, position }).finally(() => file.close());
  return position + buffer.toString('latin1').replace(/[\r\n]+$/, '').length;
}
