import type { Field } from '../../../frame/field.ts';
import type { HandleInvalid } from '../../../pipeline/params.ts';
import { chiSqSelector } from '../../../stages/feature/chi-sq-selector.ts';
import { codeTerms } from '../../../stages/feature/formula/features.ts';
import { interaction, widthOf } from '../../../stages/feature/interaction.ts';
import { polynomialExpansion } from '../../../stages/feature/polynomial-expansion.ts';
import { rFormula } from '../../../stages/feature/rformula.ts';
import type { Selection, SelectorParams } from '../../../stages/feature/selection/selector.ts';
import { univariateFeatureSelector } from '../../../stages/feature/univariate-feature-selector.ts';
import { varianceThresholdSelector } from '../../../stages/feature/variance-threshold-selector.ts';
import { attributesOf, vectorAssembler } from '../../../stages/feature/vector-assembler.ts';
import { vectorSizeHint } from '../../../stages/feature/vector-size-hint.ts';
import { positionsOf, vectorSlicer } from '../../../stages/feature/vector-slicer.ts';
import { indexOf, indicators, isIndexBelow } from './categories.ts';
import type { Draft, Values } from './draft.ts';
import {
  anyMayBeMissing,
  apply,
  joined,
  type Operand,
  product,
  whenPresent,
} from './expressions.ts';
import { type Context, type Writer, writer } from './writer.ts';

function assemble(draft: Draft, parts: readonly Values[], onInvalid: HandleInvalid): Operand[] {
  for (const { nullWith } of parts) draft.require(nullWith, onInvalid);
  return parts.flatMap(({ items }) => items);
}

interface Factor {
  readonly operand: Operand;
  readonly isIndicator: boolean;
}

/** The column's values, with each category spread over its positions. */
function factorsOf(draft: Draft, field: Field, { items }: Values): Factor[] {
  return attributesOf(field).flatMap((attribute, j): Factor[] => {
    const width = widthOf(attribute);
    if (width === 1) return [{ operand: items[j], isIndicator: false }];
    const flags = indicators(draft, items[j], width);
    if (field.type === 'vector') draft.require(items[j]);
    if (!isIndexBelow(items[j], width)) draft.requireThat(apply('equal', joined('sum', flags), 1));
    return flags.map((operand) => ({ operand, isIndicator: true }));
  });
}

/** A null that is kept makes each product missing. */
function interact(
  draft: Draft,
  fields: readonly Field[],
  columns: readonly Values[],
  onInvalid: HandleInvalid,
): Operand[] {
  const nullable = columns.flatMap(({ nullWith }) => nullWith ?? []);
  for (const operand of nullable) draft.require(operand, onInvalid);
  const combinations = fields
    .map((field, i) => factorsOf(draft, field, columns[i]))
    .reduce<Factor[][]>(
      (heads, tails) => heads.flatMap((head) => tails.map((tail) => [...head, tail])),
      [[]],
    );
  return combinations.map((factors) => {
    const operands = factors.map(({ operand }) => operand);
    const flags = factors.flatMap(({ operand, isIndicator }) => (isIndicator ? [operand] : []));
    const mayBeMissing = anyMayBeMissing([...operands, ...nullable]);
    return draft.derive(whenPresent(nullable, product(operands, flags)), { mayBeMissing });
  });
}

function select({ params, fitted, draft }: Context<SelectorParams, Selection>): void {
  const items = draft.vector(params.featuresCol);
  const kept = Array.from(fitted.selectedFeatures, (j) => items[j]);
  draft.setVector(params.outputCol, kept);
}

export const VECTOR_WRITERS: readonly Writer[] = [
  writer(vectorAssembler, ({ params, draft }) => {
    const parts = params.inputCols.map((name) => draft.numbers(name));
    draft.setVector(params.outputCol, assemble(draft, parts, params.handleInvalid));
  }),

  writer(vectorSizeHint, ({ params: { inputCol, handleInvalid }, draft }) => {
    draft.require(draft.values(inputCol).nullWith, handleInvalid === 'skip' ? 'skip' : 'error');
  }),

  writer(vectorSlicer, ({ params, draft, field }) => {
    const items = draft.vector(params.inputCol);
    const kept = Array.from(positionsOf(params, field(params.inputCol)), (j) => items[j]);
    draft.setVector(params.outputCol, kept);
  }),

  writer(chiSqSelector, select),
  writer(univariateFeatureSelector, select),
  writer(varianceThresholdSelector, select),

  writer(interaction, ({ params: { inputCols, outputCol }, draft, field }) => {
    const columns = inputCols.map((name) => draft.numbers(name));
    draft.setVector(outputCol, interact(draft, inputCols.map(field), columns, 'error'));
  }),

  writer(polynomialExpansion, ({ params, draft }) => {
    const items = draft.vector(params.inputCol);
    const products: Operand[] = [];
    function addMultiples(factors: readonly Operand[], count: number): void {
      for (let j = 0; j < count; j++) {
        for (
          let all = [items[j], ...factors];
          all.length <= params.degree;
          all = [items[j], ...all]
        ) {
          products.push(draft.derive(product(all, all), { mayBeMissing: anyMayBeMissing(all) }));
          if (all.length < params.degree) addMultiples(all, j);
        }
      }
    }
    addMultiples([], items.length);
    draft.setVector(params.outputCol, products);
  }),

  writer(rFormula, ({ params, fitted, draft, field, wants }) => {
    const { featuresCol, labelCol, handleInvalid } = params;
    const { label, labels, levels } = fitted;
    if (label !== undefined && wants(labelCol)) {
      const index = labels && indexOf(draft, field(label), labels, handleInvalid);
      draft.setScalar(labelCol, index ?? draft.scalar(label));
    }
    if (!wants(featuresCol)) return;
    const indexed = new Map(
      levels.map(({ column, labels }) => [
        column,
        { items: [indexOf(draft, field(column), labels, handleInvalid)] },
      ]),
    );
    const parts = codeTerms(fitted, field, handleInvalid).map((term): Values => {
      const columns = term.fields.map(({ name }) => indexed.get(name) ?? draft.numbers(name));
      if (term.coding === 'as-is') return columns[0];
      return term.coding === 'one-hot'
        ? { items: indicators(draft, columns[0].items[0], term.attributes.length) }
        : { items: interact(draft, term.fields, columns, handleInvalid) };
    });
    draft.setVector(featuresCol, assemble(draft, parts, handleInvalid));
  }),
];
