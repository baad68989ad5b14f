import { PipefitError } from '../../../client/index.ts';
import { UsageError } from '../exit.ts';
import { write } from '../terminal/output.ts';
import { showBytes, withBar } from '../terminal/progress-bar.ts';
import { printableLines } from '../terminal/text.ts';
import { type RowFormat, readRows } from './rows.ts';
import type { Remote } from './run.ts';

interface PredictFlags {
  readonly columns?: string[];
  readonly absent?: 'error' | 'null';
  readonly format?: RowFormat;
  readonly encoding?: string;
  readonly json?: boolean;
}

const CONTENT_TYPES: Readonly<Record<RowFormat, string>> = {
  csv: 'text/csv',
  json: 'application/json',
  jsonl: 'application/x-ndjson',
};

/** All rows go in one request, so one version scores them, and a bad row leaves no half result. */
export async function predict(
  { client, interrupted: signal }: Remote,
  model: string,
  args: string[],
  { columns, absent, json, ...given }: PredictFlags,
): Promise<void> {
  const rows = await readRows(args, signal);
  const { format = rows.format, encoding = 'utf-8' } = rows.isInline ? {} : given;
  if (!/^[\w:.-]+$/.test(encoding)) throw new UsageError(`"${encoding}" is not an encoding.`);
  const type = `${CONTENT_TYPES[format]}; charset=${encoding}`;
  const replyFormat = json ? 'json' : format;
  const query = { columns, absent, format: replyFormat };

  const text = await withBar('Scoring', async (show) => {
    const onProgress = showBytes(show, rows.file.size);
    const request = { model, file: rows.file, type, query, onProgress, signal };
    return textOf(await client.predictFile(request).catch(withAdvice), signal);
  });
  // CSV has no escapes, so only a terminal gets a changed copy.
  const output = replyFormat === 'csv' && !process.stdout.isTTY ? text : printableLines(text);
  await write(output === '' || output.endsWith('\n') ? output : `${output}\n`);
}

function withAdvice(error: unknown): never {
  if (
    error instanceof PipefitError &&
    error.status === 413 &&
    !error.message.includes('scorings')
  ) {
    error.message += ' Upload the rows, and score the dataset with POST /v1/scorings.';
  }
  throw error;
}

async function textOf(reply: Response, signal: AbortSignal): Promise<string> {
  const unavailable = (detail: string): PipefitError =>
    new PipefitError({ status: 502, code: 'unavailable', detail });
  if (!reply.headers.has('pipefit-model')) {
    throw unavailable(`The reply from ${new URL(reply.url).origin} is not a prediction.`);
  }
  return reply.text().catch(() => {
    throw signal.reason ?? unavailable('The reply broke off before its end.');
  });
}
