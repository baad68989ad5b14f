import { isUtf8 } from 'node:buffer';
import type { Absent } from '../../../engine/serving/input-keys.ts';
import { inRow, type Predictor } from '../../../engine/serving/predictor.ts';
import { Problem } from '../problems.ts';
import { findLayout } from './bodies/csv-layout.ts';
import { csvRows } from './bodies/csv-rows.ts';
import { parseExact } from './bodies/exact-json.ts';
import { jsonLines } from './bodies/json-lines.ts';
import { JsonReader, RUN_BYTES } from './bodies/json-reader.ts';
import { toUtf8 } from './bodies/utf8.ts';
import { type Format, type Writer, writerFor } from './bodies/writers.ts';
import { checkRowCount } from './limits.ts';
import { ReplyBuffer } from './reply-buffer.ts';
import type { Steps } from './turns.ts';

/** How a body is written, and how to answer it. */
export interface Formats {
  readonly body: Format;
  readonly charset?: string;
  readonly reply: Format;
  /** Whether CSV that names no input may be the inputs in order. */
  readonly headerOptional?: boolean;
}

export interface Scored {
  readonly content: string | readonly Buffer[];
  readonly rowCount: number;
}

interface ScoredRow extends Scored {
  readonly content: string;
}

const OPENING_BRACE = 0x7b;

/** Scores a request's body: at once if it is one small JSON row, and otherwise in steps. */
export function predict(
  predictor: Predictor,
  body: Buffer,
  formats: Formats,
  absent: Absent,
): Scored | Steps<Scored> {
  return isOneRow(body, formats)
    ? predictOneRow(predictor, body, absent)
    : predictInSteps(predictor, body, formats, absent);
}

/** Whether a body is one small JSON row in UTF-8, to be answered in JSON. */
export function isOneRow(body: Buffer, formats: Formats): boolean {
  const isJson = formats.body === 'json' && formats.reply === 'json' && !formats.charset;
  // In UTF-16, the second byte would be zero.
  const isRow = body.length <= RUN_BYTES && body[0] === OPENING_BRACE && body[1] !== 0;
  return isJson && isRow && isUtf8(body);
}

export function predictOneRow(predictor: Predictor, body: Buffer, absent: Absent): ScoredRow {
  return predictOne(predictor, parseExact(body.toString()), absent);
}

function predictOne(predictor: Predictor, row: unknown, absent: Absent): ScoredRow {
  const skippedBy = predictor.score(predictor.valuesOf(row, absent));
  if (skippedBy !== null) throw predictor.skipError(skippedBy);
  return { content: predictor.replyText(), rowCount: 1 };
}

function* predictInSteps(
  predictor: Predictor,
  body: Buffer,
  formats: Formats,
  absent: Absent,
): Steps<Scored> {
  const bytes = yield* toUtf8(body, formats.charset);
  const score = (rows: Iterable<unknown>, withHeader = true): Steps<Scored> =>
    scoreRows(predictor, rows, absent, writerFor(formats.reply, predictor, withHeader));
  if (formats.body === 'jsonl') return yield* score(jsonLines(bytes));
  if (formats.body === 'csv') {
    const inputs = predictor.inputs.map(({ field }) => field);
    const names = inputs.map(({ name }) => name);
    const layout = findLayout(bytes, names, formats.headerOptional);
    return yield* score(csvRows(bytes, layout, inputs, absent), layout.hasHeader);
  }
  const json = new JsonReader(bytes);
  if (json.isEmpty) {
    throw new Problem('unreadable-request', 'The body is empty. Send a row, or an array of rows.');
  }
  if (json.isArray) return yield* score(json.items());
  const value = yield* json.whole();
  // An array comes this far when a comment stands before it.
  if (Array.isArray(value) || formats.reply !== 'json') return yield* score([value].flat());
  return predictOne(predictor, value, absent);
}

/** `rows` has undefined wherever its reader would pause. */
function* scoreRows(
  predictor: Predictor,
  rows: Iterable<unknown>,
  absent: Absent,
  writer: Writer,
): Steps<Scored> {
  const reply = new ReplyBuffer();
  reply.text(writer.opening);
  let rowCount = 0;
  for (const row of rows) {
    yield;
    if (row === undefined) continue;
    checkRowCount(rowCount + 1);
    try {
      const isSkipped = predictor.score(predictor.valuesOf(row, absent)) !== null;
      const text = isSkipped ? writer.skipped : writer.row();
      reply.text(rowCount === 0 ? text : writer.separator + text);
    } catch (error) {
      throw inRow(rowCount, error);
    }
    rowCount++;
  }
  reply.text(writer.closing);
  return { content: reply.chunks, rowCount };
}
