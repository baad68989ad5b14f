import { quote } from '../../../../engine/validation/errors.ts';
import { Problem } from '../../problems.ts';
import { noRows } from './cells/choose-columns.ts';
import { locator, partProgress, type ReadContext } from './context.ts';
import { LINE_END, type Scanner, scanText } from './files/text.ts';
import { type StagedRow, stageRows } from './stage-rows.ts';
import type { StoredTable } from './store-query.ts';
import { storeSource } from './store-source.ts';

const NUMBER = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|NaN|Infinity)$/;
const LARGEST_INDEX = 2 ** 31 - 1;

interface Example {
  readonly label: string;
  /** From 0. */
  readonly indices: number[];
  readonly values: string[];
}

/**
 * Reads `label index:value …` as Spark does: into a double `label` and sparse `features`, whose
 * size is the largest index in any part. Indices start at 1 and rise.
 */
export async function readLibsvm(context: ReadContext): Promise<StoredTable> {
  const { parts } = context;
  const locate = locator(parts);
  let [size, rowCount] = [1, 0];

  async function* rows(): AsyncGenerator<StagedRow[]> {
    for (const [part, file] of parts.entries()) {
      const scanner = exampleScanner((line) => locate({ part, line }));
      const progress = partProgress(parts, part, (fraction) =>
        context.progress(0.7 * fraction, 'reading rows'),
      );
      for await (const examples of scanText(file, scanner, progress)) {
        rowCount += examples.length;
        for (const { indices } of examples) size = Math.max(size, (indices.at(-1) ?? 0) + 1);
        yield examples.map(({ label, indices, values }) => ({
          part,
          values: [label, `[${indices}]`, JSON.stringify(values)],
        }));
      }
    }
  }

  const fields = [
    { name: 'label', type: 'double' },
    { name: 'indices', type: 'array<long>' },
    { name: 'values', type: 'array<double>' },
  ] as const;
  const source = await stageRows(fields, rows(), context.workspace);
  if (rowCount === 0) throw noRows(false);
  const [label, indices, values] = source.columns;
  const features = `{size: ${size}, indices: ${indices.value}, 'values': ${values.value}}`;
  return storeSource(
    { ...source, columns: [label, { name: 'features', value: features }] },
    context,
  );
}

function exampleScanner(locate: (line: number) => string): Scanner<Example> {
  let line = 0;
  const refuse = (fault: string): Problem =>
    new Problem('unreadable-file', `The libsvm row on ${locate(line)} ${fault}.`);
  return (text, isLast) => {
    // A CR at the very end may be half of a CRLF.
    const end = isLast
      ? text.length
      : Math.max(text.lastIndexOf('\n'), text.slice(0, -1).lastIndexOf('\r')) + 1;
    const lines = text.slice(0, end).split(LINE_END);
    if (!isLast) lines.pop();
    const items: Example[] = [];
    for (const written of lines) {
      line++;
      const content = written.split('#', 1)[0].trim();
      if (content !== '') items.push(parseExample(content, refuse));
    }
    return { items, end };
  };
}

function parseExample(content: string, refuse: (fault: string) => Problem): Example {
  const number = (text: string): string => {
    const value = Number(text);
    const isTooLarge = Math.abs(value) === Infinity && !text.endsWith('Infinity');
    if (!NUMBER.test(text) || isTooLarge) throw refuse(`has ${quote(text)} where a number belongs`);
    // Spelt afresh, as DuckDB's JSON refuses some spellings, such as 00.5.
    return Object.is(value, -0) ? '-0.0' : String(value);
  };
  const [label, ...entries] = content.split(/\s+/);
  const example: Example = { label: number(label), indices: [], values: [] };
  let previous = 0;
  for (const entry of entries) {
    const [, digits, value] = /^\+?(\d+):(.*)$/.exec(entry) ?? [];
    if (digits === undefined) throw refuse(`has ${quote(entry)} where index:value belongs`);
    const index = Number(digits);
    if (index === 0)
      throw refuse('has the index 0. Indices start at 1, so write the file with zero_based=False');
    if (index <= previous)
      throw refuse(`has the index ${index} after ${previous}. Indices must rise`);
    if (index > LARGEST_INDEX) throw refuse(`has an index above ${LARGEST_INDEX}`);
    example.indices.push(index - 1);
    example.values.push(number(value));
    previous = index;
  }
  return example;
}
