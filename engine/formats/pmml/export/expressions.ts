import type { Element } from '../element.ts';
import { element, withText } from './xml.ts';

/*
 * Evaluators disagree on what a comparison or a sum makes of a missing value. So wherever one can
 * occur, an expression here asks for it outright.
 */

export type OperandType = 'double' | 'integer' | 'string' | 'boolean';

/** A field of the document. Missing stands for both null and NaN. */
export interface Operand {
  readonly field: string;
  readonly type: OperandType;
  /** False too once a row that lacks the value gets no result. */
  mayBeMissing: boolean;
  /** Present where each value is known to be a whole number from 0 up to, but below, this. */
  readonly indexBelow?: number;
}

export type Term = Element | Operand | number;

export function expressionOf(term: Term): Element {
  if (typeof term === 'number') return withText(element('Constant', { dataType: 'double' }), term);
  return 'field' in term ? element('FieldRef', { field: term.field }) : term;
}

export function apply(name: string, ...terms: Term[]): Element {
  return applyToAll(name, terms);
}

/** Of an infinity, as in ∞ / ∞. By default PMML would refuse the row. */
const MAY_GIVE_NAN = new Set(['+', '-', '*', '/', 'sum', 'product']);

function applyToAll(name: string, terms: readonly Term[]): Element {
  const invalidValueTreatment = MAY_GIVE_NAN.has(name) ? 'asMissing' : undefined;
  return element('Apply', { function: name, invalidValueTreatment }, terms.map(expressionOf));
}

/** For a function such as `and` or `sum`, under which a single term is its own result. */
export function joined(name: string, terms: readonly Term[]): Element {
  return terms.length === 1 ? expressionOf(terms[0]) : applyToAll(name, terms);
}

export function anyMayBeMissing(operands: readonly Operand[]): boolean {
  return operands.some(({ mayBeMissing }) => mayBeMissing);
}

/** `term`, or missing if any of `operands` is. */
export function whenPresent(operands: readonly Operand[], term: Term): Element {
  const tests = [...new Set(operands)]
    .filter(({ mayBeMissing }) => mayBeMissing)
    .map((operand) => apply('isNotMissing', operand));
  return tests.length === 0 ? expressionOf(term) : apply('if', joined('and', tests), term);
}

/** `term`, or `fallback` if `operand` is missing. */
export function unlessMissing(operand: Operand, fallback: Term, term: Term): Element {
  if (!operand.mayBeMissing) return expressionOf(term);
  return apply('if', apply('isMissing', operand), fallback, term);
}

export function weightedSum(operands: readonly Operand[], weights: ArrayLike<number>): Element {
  const terms = operands.map((operand, j) => apply('*', operand, weights[j]));
  return whenPresent(operands, terms.length === 0 ? 0 : joined('sum', terms));
}

/** A 0 in any of `absorbing` makes the product 0, even if another factor is missing. */
export function product(factors: readonly Operand[], absorbing: readonly Operand[]): Element {
  const plain = whenPresent(factors, joined('product', factors));
  if (absorbing.length === 0 || !anyMayBeMissing(factors)) return plain;
  const zeros = absorbing.map((factor) => apply('equal', factor, 0));
  return apply('if', joined('or', zeros), 0, plain);
}

export function isCategory({ field }: Operand, value: number): Element {
  return element('NormDiscrete', { field, value });
}

type Cell = string | number;

/** A key that is missing or unlisted gives the fallback of that name, or else a missing value. */
export function lookUp(
  key: Operand,
  entries: readonly (readonly [Cell, Cell])[],
  fallbacks: { readonly missing?: number; readonly unlisted?: number } = {},
): Element {
  const rows = entries.map(([input, output]) =>
    element('row', {}, [withText(element('input'), input), withText(element('output'), output)]),
  );
  const attributes = {
    outputColumn: 'output',
    dataType: typeof entries[0]?.[1] === 'string' ? 'string' : 'double',
    mapMissingTo: fallbacks.missing,
    defaultValue: fallbacks.unlisted,
  };
  return element('MapValues', attributes, [
    element('FieldColumnPair', { field: key.field, column: 'input' }),
    element('InlineTable', {}, rows),
  ]);
}

export function comparison({ field }: Operand, operator: string, value?: number): Element {
  return element('SimplePredicate', { field, operator, value });
}

export const ALWAYS = element('True');
