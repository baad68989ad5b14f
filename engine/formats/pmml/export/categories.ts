import type { DataType } from '../../../frame/field.ts';
import type { HandleInvalid } from '../../../pipeline/params.ts';
import { indexToString } from '../../../stages/feature/index-to-string.ts';
import { oneHotEncoder } from '../../../stages/feature/one-hot-encoder.ts';
import { stringIndexer } from '../../../stages/feature/string-indexer.ts';
import { ALL, encodingsOf, NULLS, targetEncoder } from '../../../stages/feature/target-encoder.ts';
import { vectorIndexer } from '../../../stages/feature/vector-indexer.ts';
import { quote } from '../../../validation/errors.ts';
import type { Draft } from './draft.ts';
import {
  apply,
  isCategory,
  lookUp,
  type Operand,
  unlessMissing,
  whenPresent,
} from './expressions.ts';
import { type Writer, wantedPairs, writer } from './writer.ts';
import { cannotHold } from './xml.ts';

/** The position of `key` in `keys`. One that is kept though unlisted comes after them all. */
function position(
  draft: Draft,
  key: Operand,
  keys: readonly (string | number)[],
  onInvalid: HandleInvalid,
): Operand {
  const extra = onInvalid === 'keep' ? keys.length : undefined;
  const entries = keys.flatMap((it, i) => (Number.isNaN(it) ? [] : [[it, i] as const]));
  const input = draft.inputs.get(key.field);
  const declares = input && !input.choices && key.type === 'string' && onInvalid === 'error';
  if (declares) {
    input.choices = keys.map(String);
    draft.require(key);
  }
  const index = draft.derive(lookUp(key, entries, { missing: extra, unlisted: extra }), {
    mayBeMissing: extra === undefined && !declares,
    indexBelow: keys.length + Number(extra !== undefined),
  });
  draft.require(index, onInvalid);
  return index;
}

function keyOf(label: string, type: DataType): string | number {
  if (type === 'string') return label;
  if (type === 'boolean') return Number(label === 'true');
  if (type === 'long' && Math.abs(Number(label)) > Number.MAX_SAFE_INTEGER) {
    throw cannotHold(`the category ${quote(label)}, which a double would round`);
  }
  return Number(label);
}

export function indexOf(
  draft: Draft,
  { name, type }: { readonly name: string; readonly type: DataType },
  labels: readonly string[],
  onInvalid: HandleInvalid,
): Operand {
  const keys = labels.map((label) => keyOf(label, type));
  return position(draft, draft.scalar(name), keys, onInvalid);
}

export function indicators(draft: Draft, index: Operand, size: number): Operand[] {
  const { mayBeMissing } = index;
  return Array.from({ length: size }, (_, k) =>
    draft.derive(isCategory(index, k), { mayBeMissing }),
  );
}

export function isIndexBelow({ indexBelow = Infinity }: Operand, count: number): boolean {
  return indexBelow <= count;
}

/** The whole part of `value`. Outside 0 to `count` − 1 it is `count` if kept, and else refused. */
function category(draft: Draft, value: Operand, count: number, keeps: boolean): Operand {
  if (isIndexBelow(value, count)) return value;
  const fits = apply('and', apply('greaterOrEqual', value, 0), apply('lessThan', value, count));
  const whole = apply('if', fits, apply('floor', value), ...(keeps ? [count] : []));
  const index = draft.derive(whenPresent([value], whole), { mayBeMissing: value.mayBeMissing });
  if (!keeps) draft.require(draft.derive(unlessMissing(value, 0, index)));
  return index;
}

export const CATEGORY_WRITERS: readonly Writer[] = [
  writer(stringIndexer, (context) => {
    const { params, fitted, draft, field } = context;
    for (const { input, output, index } of wantedPairs(context)) {
      const labels = fitted.labelsArray[index];
      draft.setScalar(output, indexOf(draft, field(input), labels, params.handleInvalid));
    }
  }),

  writer(indexToString, ({ params, draft, field }) => {
    const own = field(params.inputCol).categories?.labels ?? [];
    const labels = params.labels?.length ? params.labels : own;
    const value = draft.scalar(params.inputCol);
    // Truncation takes the values between -1 and 0 to the first label.
    const truncated = apply(
      'if',
      apply('lessThan', value, 0),
      apply('abs', apply('ceil', value)),
      apply('floor', value),
    );
    const isWhole = value.indexBelow !== undefined;
    if (!isWhole) draft.requireThat(apply('greaterThan', value, -1));
    const index = isWhole ? value : draft.derive(truncated);
    const label = draft.derive(lookUp(index, [...labels.entries()]), { type: 'string' });
    draft.require(label);
    draft.setScalar(params.outputCol, label);
  }),

  writer(oneHotEncoder, (context) => {
    const { params, fitted, draft } = context;
    const keeps = params.handleInvalid === 'keep';
    for (const { input, output, index } of wantedPairs(context)) {
      const value = draft.scalar(input);
      const count = fitted.categorySizes[index];
      const size = count + Number(keeps) - Number(params.dropLast);
      draft.setVector(output, indicators(draft, category(draft, value, count, keeps), size), value);
    }
  }),

  writer(vectorIndexer, ({ params, fitted: { offsets, values }, draft }) => {
    const items = draft.vector(params.inputCol).map((item, j) => {
      const keys = [...values.subarray(offsets[j], offsets[j + 1])];
      return keys.length === 0 ? item : position(draft, item, keys, params.handleInvalid);
    });
    draft.setVector(params.outputCol, items);
  }),

  writer(targetEncoder, (context) => {
    const { params, fitted, draft } = context;
    for (const { input, output, index } of wantedPairs(context)) {
      const tally = fitted.tallies[index];
      const encodings = encodingsOf(params, tally);
      const table = new Map(Array.from(tally.categories, (key, k) => [key, encodings[k]]));
      const unlisted = params.handleInvalid === 'keep' ? table.get(ALL) : undefined;
      const fallbacks = { unlisted, missing: table.get(NULLS) ?? unlisted };
      const entries = [...table].filter(([key]) => key !== NULLS && key !== ALL);
      const encoded = draft.derive(lookUp(draft.scalar(input), entries, fallbacks), {
        mayBeMissing: unlisted === undefined,
      });
      draft.require(encoded);
      draft.setScalar(output, encoded);
    }
  }),
];
