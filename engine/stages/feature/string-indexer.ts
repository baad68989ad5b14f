import { z } from 'zod';
import { type Column, numberColumn } from '../../frame/column.ts';
import { type Categories, type Field, nominal, UNKNOWN } from '../../frame/field.ts';
import type { Frame } from '../../frame/frame.ts';
import { getScalar, type NumberSlot, type ScalarSlot } from '../../frame/slot.ts';
import { compareUtf8, otherSpellings, sparkText } from '../../frame/spark-text.ts';
import {
  bindPairs,
  columnPairParams,
  columnPairs,
  requireOnePerPair,
} from '../../pipeline/column-pairs.ts';
import type { Accepts } from '../../pipeline/column-plan.ts';
import { type HandleInvalid, handleInvalid } from '../../pipeline/params.ts';
import {
  invalidValue,
  type RowBinder,
  type RowFunction,
  type ValueError,
} from '../../pipeline/row.ts';
import { defineEstimator } from '../../pipeline/stage.ts';
import { quote } from '../../validation/errors.ts';

export const INDEXABLE: Accepts = {
  types: ['string', 'double', 'long', 'boolean'],
  wording: 'a column of text, numbers or booleans',
};

type Tally = readonly [label: string, count: number];

const ORDERS = {
  frequencyDesc: (a: Tally, b: Tally) => b[1] - a[1] || compareUtf8(a[0], b[0]),
  frequencyAsc: (a: Tally, b: Tally) => a[1] - b[1] || compareUtf8(a[0], b[0]),
  alphabetDesc: (a: Tally, b: Tally) => compareUtf8(b[0], a[0]),
  alphabetAsc: (a: Tally, b: Tally) => compareUtf8(a[0], b[0]),
};

export const labelOrder = z
  .enum(['frequencyDesc', 'frequencyAsc', 'alphabetDesc', 'alphabetAsc'])
  .default('frequencyDesc');

export const stringIndexer = defineEstimator({
  type: 'StringIndexer',
  family: 'feature',
  help: 'Numbers the distinct values of a column from 0, and marks the result as categories.',
  params: z.strictObject({
    ...columnPairParams,
    stringOrderType: labelOrder.describe(
      'Which value gets index 0. Equally frequent values go in alphabetical order.',
    ),
    handleInvalid: handleInvalid.describe(
      'For a null or unseen value: fail, drop the row, or give it one extra index.',
    ),
  }),
  fitted: z.strictObject({ labelsArray: z.array(z.array(z.string())) }),

  plan(params, columns, fitted) {
    const pairs = columnPairs(params);
    requireOnePerPair(pairs, fitted?.labelsArray);
    for (const [i, { input, output }] of pairs.entries()) {
      columns.read(input, INDEXABLE);
      const categories = indexCategories(fitted?.labelsArray[i], params.handleInvalid);
      columns.add(output, { type: 'double', categories }, [input.name]);
    }
  },

  fit(params, frame) {
    const labelsArray = columnPairs(params).map(({ input }) =>
      orderedLabels(frame, input.name, params.stringOrderType),
    );
    return { fitted: { labelsArray } };
  },

  bind: (params, { labelsArray }, row) =>
    bindPairs(params, row, (input, output, i) =>
      bindIndexer(row, input, row.number(output), labelsArray[i], params.handleInvalid),
    ),

  transform(params, { labelsArray }, frame) {
    const outputs = new Map<string, Column>();
    for (const [i, { input, output }] of columnPairs(params).entries()) {
      const indices = textIndices(frame, input.name, labelsArray[i], params.handleInvalid);
      if (!indices) return undefined;
      outputs.set(output.name, numberColumn(indices));
    }
    return outputs;
  },
});

/** The categories of an index column. `labels` is undefined before the fit. */
export function indexCategories(
  labels: readonly string[] | undefined,
  onInvalid: HandleInvalid,
): Categories {
  if (!labels) return { kind: 'nominal' };
  return nominal(onInvalid === 'keep' ? [...labels, UNKNOWN] : labels);
}

export function orderedLabels(frame: Frame, name: string, order: keyof typeof ORDERS): string[] {
  return tally(frame, name)
    .sort(ORDERS[order])
    .map(([label]) => label);
}

export function bindIndexer(
  row: RowBinder,
  column: string,
  output: NumberSlot,
  labels: readonly string[],
  onInvalid: HandleInvalid,
): RowFunction {
  const input = row.scalar(column);
  const findIndex = indexFinder(labels, row.field(column), input);
  return () => {
    const index = findIndex();
    if (index === undefined && onInvalid === 'skip') return false;
    if (index === undefined && onInvalid === 'error') throw unseen(column, input);
    output.set(index ?? labels.length);
    return true;
  };
}

/** A text column's indices, looked up once a word. Undefined if a row would be skipped or refused. */
export function textIndices(
  frame: Frame,
  name: string,
  labels: readonly string[],
  onInvalid: HandleInvalid,
): Float64Array | undefined {
  if (!frame.has(name) || frame.field(name).type !== 'string') return undefined;
  const { codes, dictionary } = frame.strings(name);
  const unknown = labels.length;
  const byText = indicesByText(labels, frame.field(name));
  const byCode = Int32Array.from(dictionary, (text) => byText.get(text) ?? unknown);
  const indices = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) {
    indices[row] = codes[row] < 0 ? unknown : byCode[codes[row]];
  }
  return onInvalid === 'keep' || !indices.includes(unknown) ? indices : undefined;
}

/** How often each value occurs, under the text that Spark gives it. Null and NaN are left out. */
function tally(frame: Frame, name: string): Tally[] {
  const { type } = frame.field(name);
  if (type === 'string') {
    const { codes, dictionary } = frame.strings(name);
    const counts = new Int32Array(dictionary.length);
    for (const code of codes) if (code >= 0) counts[code]++;
    return dictionary.flatMap((label, code): Tally[] =>
      counts[code] ? [[label, counts[code]]] : [],
    );
  }
  const { values, exact } = frame.numbers(name);
  const counts = new Map<number | bigint, number>();
  values.forEach((value, row) => {
    const key = exact ? exact[row] : value;
    if (!Number.isNaN(value)) counts.set(key, (counts.get(key) ?? 0) + 1);
  });
  return Array.from(counts, ([value, count]) => [sparkText(type, value), count]);
}

/** An untyped input may have held numbers or booleans, so `1` finds `1.0` where `1` is no label. */
function indicesByText(
  labels: readonly string[],
  { isUntyped }: Field,
): Map<string | null, number> {
  const byText = new Map<string | null, number>(labels.map((label, index) => [label, index]));
  for (const [index, label] of isUntyped ? labels.entries() : []) {
    for (const text of otherSpellings(label)) if (!byText.has(text)) byText.set(text, index);
  }
  return byText;
}

/** Numbers are looked up as numbers, which saves making a string for each row. */
function indexFinder(
  labels: readonly string[],
  field: Field,
  input: ScalarSlot,
): () => number | undefined {
  const byText = indicesByText(labels, field);
  if (input.kind === 'string') return () => byText.get(input.value);
  const toNumber = (label: string): number =>
    field.type === 'boolean' ? Number(label === 'true') : Number(label);
  const byNumber = new Map(labels.map((label, index) => [toNumber(label), index]));
  byNumber.delete(Number.NaN);
  return () => (input.exact === null ? byNumber.get(input.value) : byText.get(`${input.exact}`));
}

function unseen(column: string, input: ScalarSlot): ValueError {
  const value = input.isNull ? 'null' : `${quote(getScalar(input))}, which the fit never saw`;
  return invalidValue(column, `is ${value}`);
}
