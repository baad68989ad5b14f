import { z } from 'zod';
import { type Attribute, categoryNames, type Field } from '../../../frame/field.ts';
import { NumberSlot, VectorSlot } from '../../../frame/slot.ts';
import { requireProducts, requireRoomForNames, requireWidth } from '../../../frame/width.ts';
import type { HandleInvalid } from '../../../pipeline/params.ts';
import { inSequence, type RowBinder, type RowFunction } from '../../../pipeline/row.ts';
import {
  bindInteraction,
  type Factor,
  interactionAttributes,
  productCount,
  widthOf,
} from '../interaction.ts';
import { oneHotField, requirePosition, setOneHot } from '../one-hot-encoder.ts';
import { bindIndexer, indexCategories } from '../string-indexer.ts';
import { attributesOf, bindAssembler } from '../vector-assembler.ts';

/* From a formula's terms to one vector: index the text, code or multiply each term, and assemble. */

export const designSchema = z.strictObject({
  terms: z.array(z.array(z.string()).min(1).readonly()).min(1).readonly(),
  hasIntercept: z.boolean(),
  /** The values of each text column, by index. */
  levels: z.array(z.strictObject({ column: z.string(), labels: z.array(z.string()) })),
});
export type Design = z.output<typeof designSchema>;

interface CodedTerm {
  /** The term's columns, with text already indexed. */
  readonly fields: readonly Field[];
  readonly coding: 'as-is' | 'one-hot' | 'product';
  readonly attributes: readonly Attribute[];
}

/** A term before its positions are named. */
interface TermOutline extends Omit<CodedTerm, 'attributes'> {
  readonly dropLast: boolean;
}

function outlineTerms(
  { terms, hasIntercept, levels }: Design,
  fieldOf: (name: string) => Field,
  onInvalid: HandleInvalid,
): TermOutline[] {
  const indexed = new Map(
    levels.map(({ column, labels }): [string, Field] => [
      column,
      { name: column, type: 'double', categories: indexCategories(labels, onInvalid) },
    ]),
  );
  // With no intercept to stand for a dropped category, the first text column keeps them all.
  const undropped = hasIntercept
    ? undefined
    : terms.find((term) => term.length === 1 && indexed.has(term[0]));
  return terms.map((term) => ({
    fields: term.map((name) => indexed.get(name) ?? fieldOf(name)),
    coding: term.length > 1 ? 'product' : indexed.has(term[0]) ? 'one-hot' : 'as-is',
    dropLast: term !== undropped,
  }));
}

/** Refuses a design that is too wide. Before the fit it has no levels, and text counts as 1. */
export function checkDesignWidth(
  design: Design,
  fieldOf: (name: string) => Field,
  onInvalid: HandleInvalid,
): void {
  let products = 0;
  let others = 0;
  for (const { fields, coding, dropLast } of outlineTerms(design, fieldOf, onInvalid)) {
    if (coding === 'product') products += productCount(fields);
    else
      others +=
        coding === 'one-hot' ? widthOf(fields[0]) - Number(dropLast) : (fields[0].size ?? 1);
  }
  requireProducts(products, 'The formula', ['formula']);
  requireWidth(products + others, ['formula']);
  requireRoomForNames(products + others);
}

export function codeTerms(
  design: Design,
  fieldOf: (name: string) => Field,
  onInvalid: HandleInvalid,
): CodedTerm[] {
  return outlineTerms(design, fieldOf, onInvalid).map((term) => ({
    ...term,
    attributes: termAttributes(term),
  }));
}

function termAttributes({ fields, coding, dropLast }: TermOutline): Attribute[] {
  if (coding === 'product') return interactionAttributes(fields);
  const [{ name, categories }] = fields;
  if (coding === 'as-is' || !categories) return attributesOf(fields[0]);
  const vector = oneHotField(categoryNames(categories), dropLast);
  requirePosition(vector, { name, path: ['formula'] });
  return attributesOf({ ...vector, name });
}

export function bindFeatures(
  design: Design,
  row: RowBinder,
  output: VectorSlot,
  onInvalid: HandleInvalid,
): RowFunction {
  const indices = new Map<string, NumberSlot>();
  const functions = design.levels.map(({ column, labels }) => {
    const index = new NumberSlot();
    indices.set(column, index);
    return bindIndexer(row, column, index, labels, onInvalid);
  });
  const terms = codeTerms(design, (name) => row.field(name), onInvalid);
  const parts = terms.map(({ fields, coding, attributes }) => {
    const factors = fields.map((field) => ({
      field,
      slot: indices.get(field.name) ?? (row.slot(field.name) as Factor['slot']),
    }));
    if (coding === 'as-is') return factors[0].slot;
    const part = new VectorSlot(attributes.length);
    functions.push(
      coding === 'one-hot'
        ? bindOneHot(factors[0].slot as NumberSlot, part)
        : bindProduct(factors, part, onInvalid),
    );
    return part;
  });
  const names = design.terms.map((term) => term.join(':'));
  return inSequence([...functions, bindAssembler(names, parts, output, onInvalid)]);
}

function bindOneHot(index: NumberSlot, part: VectorSlot): RowFunction {
  return () => {
    setOneHot(part, index.value);
    return true;
  };
}

/** Unless nulls are errors, one makes the product null, for the assembler to skip or keep. */
function bindProduct(factors: Factor[], part: VectorSlot, onInvalid: HandleInvalid): RowFunction {
  const multiply = bindInteraction(factors, part);
  if (onInvalid === 'error') return multiply;
  const isNull = ({ slot }: Factor): boolean => slot.isNull;
  return () => {
    if (!factors.some(isNull)) return multiply();
    part.setNull();
    return true;
  };
}
