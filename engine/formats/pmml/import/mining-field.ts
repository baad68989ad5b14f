import { ValueError } from '../../../pipeline/row.ts';
import { quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import { childrenOf, choiceOf, entryOf, numberOf, required } from './attributes.ts';
import type { Run } from './run.ts';
import type { NamedField } from './scope.ts';
import { literal, parseValue, type Source, type Value, type ValueType } from './values.ts';

/* A MiningField is the gate to a model: it says what becomes of missing, invalid and extreme values. */

const CLOSURES = {
  openOpen: [false, false],
  openClosed: [false, true],
  closedOpen: [true, false],
  closedClosed: [true, true],
};

export function bindInterval(interval: Element, type: ValueType): (value: number) => boolean {
  const [hasLeft, hasRight] = entryOf(interval, 'closure', CLOSURES);
  const margin = (name: string): number | null =>
    literal(interval.attributes[name], type === 'float' ? type : 'double') as number | null;
  const [left, right] = [margin('leftMargin'), margin('rightMargin')];
  return (value) =>
    (left === null || value > left || (hasLeft && value === left)) &&
    (right === null || value < right || (hasRight && value === right));
}

/** The texts of a field's Values that have the property. */
export function listedValues(field: Element | undefined, property: string): string[] {
  return childrenOf(field, 'Value')
    .filter((it) => choiceOf(it, 'property', ['valid', 'invalid', 'missing'], 'valid') === property)
    .map((it) => required(it, 'value'));
}

interface Domain {
  readonly missing: ReadonlySet<Value | undefined>;
  isValid(value: number | string): boolean;
}

function domainOf({ type, declaration }: NamedField): Domain {
  const listed = (property: string): Set<Value | undefined> =>
    new Set(listedValues(declaration, property).map((text) => parseValue(text, type)));
  const [valid, invalid] = [listed('valid'), listed('invalid')];
  const intervals = childrenOf(declaration, 'Interval').map((it) => bindInterval(it, type));
  const isOpen = valid.size === 0 && intervals.length === 0;
  return {
    missing: listed('missing'),
    isValid(value) {
      if (invalid.has(value) || (type === 'integer' && !Number.isInteger(value))) return false;
      return isOpen || valid.has(value) || intervals.some((holds) => holds(value as number));
    },
  };
}

const TREATMENTS = [
  'outliers',
  'missingValueReplacement',
  'missingValueTreatment',
  'invalidValueTreatment',
];
const INERT = /^(asIs|asMean|asMode|asMedian|asValue)$/;

/** Whether a nested model takes the field as the model around it does. */
export function isPlain({ attributes }: Element): boolean {
  return TREATMENTS.every((name) => {
    const given = attributes[name];
    if (given === undefined) return true;
    if (name === 'invalidValueTreatment') return given === 'returnInvalid' || given === 'asIs';
    return name !== 'missingValueReplacement' && INERT.test(given);
  });
}

const MISSING = ['asIs', 'asMean', 'asMode', 'asMedian', 'asValue', 'returnInvalid'] as const;
const INVALID = ['returnInvalid', 'asIs', 'asMissing', 'asValue'] as const;

export function bindMiningField(node: Element, field: NamedField, run: Run): Source {
  const name = required(node, 'name');
  const { type, get } = field;
  run.spend(field.declaration?.children.length ?? 0);
  const { missing, isValid } = domainOf(field);
  const needsValue = choiceOf(node, 'missingValueTreatment', MISSING, 'asIs') === 'returnInvalid';
  const ifMissing = literal(node.attributes.missingValueReplacement, type);
  const onInvalid = choiceOf(node, 'invalidValueTreatment', INVALID, 'returnInvalid');
  const ifInvalid =
    onInvalid === 'asValue'
      ? required(node, 'invalidValueReplacement')
      : node.attributes.invalidValueReplacement;
  const replacement = literal(ifInvalid, type);
  const confine = outlierTreatment(node, type);

  function treated(value: Value): Value {
    if (value === null || missing.has(value)) return null;
    if (isValid(value)) return confine ? confine(value as number) : value;
    if (onInvalid === 'asMissing') return null;
    if (onInvalid !== 'returnInvalid') return replacement ?? value;
    throw new ValueError(name, `is ${quote(value)}, which the PMML model does not take.`);
  }

  return {
    type,
    get() {
      const value = treated(get());
      if (value !== null || !needsValue) return value ?? ifMissing;
      throw new ValueError(name, 'is null, and the PMML model needs a value.');
    },
  };
}

function outlierTreatment(node: Element, type: ValueType): ((value: number) => Value) | undefined {
  const choices = type === 'string' ? ['asIs'] : ['asIs', 'asMissingValues', 'asExtremeValues'];
  const treatment = choiceOf(node, 'outliers', choices, 'asIs');
  if (treatment === 'asIs') return undefined;
  const [low, high] = [
    numberOf(node, 'lowValue', -Infinity),
    numberOf(node, 'highValue', Infinity),
  ].map((end) => (type === 'float' ? Math.fround(end) : end));
  return treatment === 'asExtremeValues'
    ? (value) => Math.min(Math.max(value, low), high)
    : (value) => (value < low || value > high ? null : value);
}
