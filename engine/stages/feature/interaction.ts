import { z } from 'zod';
import type { SparseColumn } from '../../frame/column.ts';
import { type Attribute, categoryNames, type Field, indicator } from '../../frame/field.ts';
import { type NumberSlot, VectorSlot } from '../../frame/slot.ts';
import { requireProducts, requireRoomForNames, requireWidth } from '../../frame/width.ts';
import { inputCols, outputCol } from '../../pipeline/params.ts';
import { nullError, type RowFunction, ValueError } from '../../pipeline/row.ts';
import { defineTransformer } from '../../pipeline/stage.ts';
import { paramError, quote } from '../../validation/errors.ts';
import { ASSEMBLABLE, attributesOf } from './vector-assembler.ts';

export const interaction = defineTransformer({
  type: 'Interaction',
  family: 'feature',
  help: 'Multiplies one value from each column, in every combination. Categories are one-hot coded first.',
  params: z.strictObject({ inputCols, outputCol }),

  plan(params, columns) {
    const fields = params.inputCols.map((name, i) => {
      const path = ['inputCols', i];
      if (params.inputCols.indexOf(name) === i) return columns.read({ name, path }, ASSEMBLABLE);
      throw paramError(path, `Column ${quote(name)} is listed twice.`);
    });
    const width = productCount(fields);
    requireProducts(width, `The interaction ${quote(params.inputCols.join(':'))}`, ['inputCols']);
    requireWidth(width, ['inputCols']);
    requireRoomForNames(width);
    const attributes = fields.every(isSettled) ? interactionAttributes(fields) : undefined;
    columns.add('outputCol', { type: 'vector', size: attributes?.length, attributes });
  },

  bind(params, _, row) {
    const factors = params.inputCols.map((name) => ({
      field: row.field(name),
      slot: row.slot(name) as Factor['slot'],
    }));
    return bindInteraction(factors, row.vector(params.outputCol));
  },
});

export interface Factor {
  readonly field: Field;
  readonly slot: NumberSlot | VectorSlot;
}

/** False while a stage before this one has yet to find the column's size or categories. */
function isSettled(field: Field): boolean {
  if (field.type === 'vector' && field.size === undefined) return false;
  const positions = field.type === 'vector' ? (field.attributes ?? []) : [field];
  return positions.every(({ categories }) => !categories || categories.count !== undefined);
}

/** How many products the columns make, with 1 for any width that is not settled. */
export function productCount(fields: readonly Field[]): number {
  const codedWidth = (field: Field): number =>
    field.type === 'vector'
      ? (field.attributes?.reduce((sum, position) => sum + widthOf(position), 0) ?? field.size ?? 1)
      : widthOf(field);
  return fields.reduce((product, field) => product * codedWidth(field), 1);
}

/** The products' attributes, with the last column varying fastest. */
export function interactionAttributes(fields: readonly Field[]): Attribute[] {
  const coded = fields.map((field) => attributesOf(field).flatMap(codedAttributes));
  return coded.reduce((heads, tails) =>
    heads.flatMap((head) => tails.map((tail) => ({ name: `${head.name}:${tail.name}` }))),
  );
}

function codedAttributes({ name, categories }: Attribute): Attribute[] {
  if (categories?.kind !== 'nominal' || categories.count === 0) return [{ name }];
  return categoryNames(categories).map((label) => indicator(`${name}_${label}`));
}

export function widthOf({ categories }: Attribute): number {
  if (categories?.kind !== 'nominal' || !categories.count) return 1;
  return categories.labels?.length ?? categories.count;
}

const isIndex = (value: number, width: number): boolean =>
  Number.isInteger(value) && value >= 0 && value < width;

export function bindInteraction(factors: readonly Factor[], output: VectorSlot): RowFunction {
  const coders = factors.map(coderFor);
  const multiply = (depth: number, index: number, product: number): void => {
    const { size, count, indices, values } = coders[depth].coded;
    for (let k = 0; k < count; k++) {
      const position = index * size + indices[k];
      if (depth < coders.length - 1) multiply(depth + 1, position, product * values[k]);
      else if (product * values[k] !== 0) output.push(position, product * values[k]);
    }
  };
  return () => {
    for (let i = 0; i < coders.length; i++) coders[i].code();
    output.sparse();
    multiply(0, 0, 1);
    return true;
  };
}

/** `code` puts the factor's value into `coded`, with each category spread over its positions. */
function coderFor({ field, slot }: Factor): { coded: VectorSlot; code(): void } {
  const widths = Int32Array.from(attributesOf(field), widthOf);
  const starts = new Int32Array(widths.length + 1);
  for (let j = 0; j < widths.length; j++) starts[j + 1] = starts[j] + widths[j];
  const coded = new VectorSlot(starts[widths.length]);
  const hasCategories = coded.size > widths.length;
  const put = (j: number, value: number): void => {
    if (widths[j] === 1) coded.push(starts[j], value);
    else if (isIndex(value, widths[j])) {
      coded.push(starts[j] + value, 1);
    } else {
      const problem = `has ${value} where a category from 0 to ${widths[j] - 1} belongs.`;
      throw new ValueError(field.name, problem);
    }
  };
  return {
    coded,
    code() {
      if (slot.isNull) throw nullError(field.name);
      coded.sparse();
      if (slot.kind === 'number') put(0, slot.value);
      // Category 0 has a position too, though a sparse vector stores nothing for it.
      else if (hasCategories) for (let j = 0; j < slot.size; j++) put(j, slot.get(j));
      else coded.copyFrom(slot);
    },
  };
}

/** The product of scalar columns, which has one entry a row. Undefined if any value is invalid. */
export function scalarProducts(
  fields: readonly Field[],
  columns: readonly Float64Array[],
): SparseColumn | undefined {
  const rowCount = columns[0].length;
  const indices = new Int32Array(rowCount);
  const values = new Float64Array(rowCount).fill(1);
  let size = 1;
  for (const [i, column] of columns.entries()) {
    const width = widthOf(fields[i]);
    size *= width;
    for (let row = 0; row < rowCount; row++) {
      // Adding 0 turns -0 into the 0 that the row function leaves out.
      if (width === 1) values[row] = values[row] * column[row] + 0;
      else if (isIndex(column[row], width)) indices[row] = indices[row] * width + column[row];
      else return undefined;
    }
  }
  if (values.includes(Number.NaN)) return undefined;
  const offsets = new Int32Array(rowCount + 1).map((_, row) => row);
  return { kind: 'sparse', rowCount, size, offsets, indices, values, nulls: null };
}
