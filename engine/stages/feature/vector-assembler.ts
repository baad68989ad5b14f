import { z } from 'zod';
import type { VectorColumn } from '../../frame/column.ts';
import { type Attribute, type Field, sizeOf } from '../../frame/field.ts';
import type { Frame } from '../../frame/frame.ts';
import type { NumberSlot, VectorSlot } from '../../frame/slot.ts';
import { requireRoomForNames, requireWidth } from '../../frame/width.ts';
import { native } from '../../native/addon.ts';
import type { Accepts } from '../../pipeline/column-plan.ts';
import { type HandleInvalid, handleInvalid, inputCols, outputCol } from '../../pipeline/params.ts';
import { type RowFunction, ValueError } from '../../pipeline/row.ts';
import { defineTransformer } from '../../pipeline/stage.ts';

export const ASSEMBLABLE: Accepts = {
  types: ['double', 'long', 'boolean', 'vector'],
  wording: 'numeric, boolean or vector columns',
};

/** A wider output is sparse if any input is. Up to here, dense passes are the faster. */
const WIDEST_ALWAYS_DENSE = 64;

type Input = NumberSlot | VectorSlot;

export const vectorAssembler = defineTransformer({
  type: 'VectorAssembler',
  family: 'feature',
  help: 'Joins numeric, boolean and vector columns, in order, into one vector.',
  params: z.strictObject({
    inputCols,
    outputCol,
    handleInvalid: handleInvalid.describe(
      'For a null, or NaN in a scalar column: fail, drop the row, or put NaN there.',
    ),
  }),

  plan(params, columns) {
    const fields = params.inputCols.map((name, i) =>
      columns.read({ name, path: ['inputCols', i] }, ASSEMBLABLE),
    );
    const isSized = fields.every(({ type, size }) => type !== 'vector' || size !== undefined);
    const width = fields.reduce((sum, { size = 1 }) => sum + size, 0);
    requireWidth(width, ['inputCols']);
    if (isSized) requireRoomForNames(width);
    const attributes = isSized ? fields.flatMap(attributesOf) : undefined;
    columns.add('outputCol', { type: 'vector', size: attributes?.length, attributes });
  },

  bind(params, _, row) {
    const inputs = params.inputCols.map((name) => row.slot(name) as Input);
    return bindAssembler(
      params.inputCols,
      inputs,
      row.vector(params.outputCol),
      params.handleInvalid,
    );
  },

  transform(params, _, frame) {
    const column = assembleColumns(params.inputCols.map((name) => asVectors(frame, name)));
    return column && new Map([[params.outputCol, column]]);
  },
});

/** The parts side by side, or undefined if one is missing, or the result is sparse or has a NaN. */
export function assembleColumns(
  parts: readonly (VectorColumn | undefined)[],
): VectorColumn | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  if (size > WIDEST_ALWAYS_DENSE && parts.some(({ kind }) => kind === 'sparse')) return undefined;
  const [{ rowCount }] = parts;
  const values = new Float64Array(rowCount * size);
  if (native().assembleDense(parts, values) > 0) return undefined;
  return { kind: 'dense', rowCount, size, values, nulls: null };
}

/** `names` are the inputs' columns, for errors. */
export function bindAssembler(
  names: readonly string[],
  inputs: readonly Input[],
  output: VectorSlot,
  onInvalid: HandleInvalid,
): RowFunction {
  return () => {
    let isSparse = false;
    for (let i = 0; i < inputs.length; i++) {
      const input = inputs[i];
      if (input.kind === 'vector' && input.isSparse) isSparse = true;
      const isInvalid = input.kind === 'vector' ? input.isNull : Number.isNaN(input.value);
      if (!isInvalid || onInvalid === 'keep') continue;
      if (onInvalid === 'skip') return false;
      throw invalid(names[i], input);
    }
    if (isSparse && output.size > WIDEST_ALWAYS_DENSE) joinSparse(inputs, output);
    else joinDense(inputs, output.dense());
    return true;
  };
}

/** What a column's values are called, and their categories, as part of a longer vector. */
export function attributesOf(field: Field): Attribute[] {
  if (field.type !== 'vector') return [{ name: field.name, categories: field.categories }];
  return Array.from({ length: sizeOf(field) }, (_, i) => ({
    name: `${field.name}_${field.attributes?.[i].name ?? i}`,
    categories: field.attributes?.[i].categories,
  }));
}

function joinDense(inputs: readonly Input[], target: Float64Array): void {
  let offset = 0;
  for (const input of inputs) {
    if (input.kind === 'number') target[offset] = input.value;
    else if (input.isNull) target.fill(Number.NaN, offset, offset + input.size);
    else input.copyTo(target, offset);
    offset += input.kind === 'number' ? 1 : input.size;
  }
}

function joinSparse(inputs: readonly Input[], output: VectorSlot): void {
  output.sparse();
  let offset = 0;
  for (const input of inputs) {
    if (input.kind === 'number') {
      if (input.value !== 0) output.push(offset, input.value);
    } else if (input.isNull) {
      for (let i = 0; i < input.size; i++) output.push(offset + i, Number.NaN);
    } else {
      for (let k = 0; k < input.count; k++) output.push(offset + input.indices[k], input.values[k]);
    }
    offset += input.kind === 'number' ? 1 : input.size;
  }
}

/** The column as vectors, with no copy, or undefined if a vector is null. A null number is NaN. */
export function asVectors(frame: Frame, name: string): VectorColumn | undefined {
  if (frame.field(name).type === 'vector') {
    return frame.vectors(name).nulls ? undefined : frame.vectors(name);
  }
  const { values } = frame.numbers(name);
  return { kind: 'dense', rowCount: values.length, size: 1, values, nulls: null };
}

function invalid(column: string, input: Input): ValueError {
  const advice = 'Fill it with an Imputer, or set handleInvalid to "skip" or "keep".';
  return new ValueError(column, `is ${input.isNull ? 'null' : 'NaN'}. ${advice}`, [
    'handleInvalid',
  ]);
}
