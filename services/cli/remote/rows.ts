import { existsSync } from 'node:fs';
import { UsageError } from '../exit.ts';
import { openInput, STANDARD_INPUT } from './input.ts';

export type RowFormat = 'csv' | 'json' | 'jsonl';

export interface Rows {
  readonly file: Blob;
  readonly format: RowFormat;
  /** Whether they were typed on the command line. */
  readonly isInline: boolean;
}

const SAMPLE_BYTES = 2 ** 20;
/** An object that closes its line, then another. In one JSON value, a comma would part them. */
const TWO_OBJECTS = /\}[ \t]*[\r\n]\s*\{/;
const JSON_START = /^\s*(\{\s*["}]|\[\s*[{\]])/;

/** The rows that `pipefit predict` was given: pairs, JSON text, a file or standard input. */
export async function readRows(args: readonly string[], signal: AbortSignal): Promise<Rows> {
  if (args.length === 0 && process.stdin.isTTY) {
    throw new UsageError('Give the rows: column=value pairs, JSON, a file or standard input.');
  }
  const [first = STANDARD_INPUT] = args;
  const isPath = args.length <= 1 && (existsSync(first) || !/=|^\s*[{[]/.test(first));
  if (isPath) {
    const file = await openInput(first, signal);
    return { file, format: await detectFormat(file), isInline: false };
  }
  const isJson = args.length === 1 && (JSON_START.test(first) || !first.includes('='));
  // JSON goes as it was typed: parsing it here would round a long id.
  const file = new Blob([isJson ? first : JSON.stringify(rowOf(args))]);
  return { file, format: 'json', isInline: true };
}

/** Values stay text, which the service reads by the model's input types. An empty one is null. */
function rowOf(pairs: readonly string[]): Record<string, string | null> {
  const row = new Map<string, string | null>();
  for (const pair of pairs) {
    const [, column, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (!column) throw new UsageError(`"${pair}" is not column=value. Give pairs, or one file.`);
    if (row.has(column)) throw new UsageError(`The column "${column}" is given twice.`);
    row.set(column, value === '' ? null : value);
  }
  return Object.fromEntries(row);
}

export async function detectFormat(file: File): Promise<RowFormat> {
  const bytes = Buffer.from(await file.slice(0, SAMPLE_BYTES).arrayBuffer());
  // Without its mark and its zero bytes, UTF-16 has the same punctuation as the rest.
  const start = bytes.toString('latin1').replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, '');
  if (['PAR1', 'PK\x03\x04', '\x1f\x8b'].some((mark) => start.startsWith(mark))) {
    throw new UsageError(
      `${file.name} is not CSV, JSON or JSON Lines. Unpack it, or upload it and score the ` +
        'dataset with POST /v1/scorings.',
    );
  }
  if (/\.(jsonl|ndjson)$/i.test(file.name)) return 'jsonl';
  if (!JSON_START.test(start)) return /\.json$/i.test(file.name) ? 'json' : 'csv';
  return start.trimStart().startsWith('{') && TWO_OBJECTS.test(start) ? 'jsonl' : 'json';
}
