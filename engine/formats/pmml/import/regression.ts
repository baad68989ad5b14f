import { softmax } from '../../../linalg/vectors.ts';
import type { Element } from '../element.ts';
import { type Core, classifying, predicting, type Setting } from './answer.ts';
import { childOf, choiceOf, entryOf, numberOf, required, someChildren } from './attributes.ts';
import { fieldRef } from './mappings.ts';
import { divideBySum, INVERSE_LINKS, logistic } from './maths.ts';
import { setting as named, unsupported } from './problems.ts';
import type { Scope } from './scope.ts';
import { asNumber, literal, type NumberGetter, type Source } from './values.ts';

export function raised(source: Source, exponent: number): NumberGetter {
  const get = asNumber(source);
  return exponent === 1 ? get : () => (get() ?? Number.NaN) ** exponent;
}

export function productOf(factors: readonly NumberGetter[]): NumberGetter {
  if (factors.length === 1) return factors[0];
  return () => {
    let product = 1;
    for (let i = 0; i < factors.length; i++) product *= factors[i]() ?? Number.NaN;
    return product;
  };
}

/** NaN if a term is missing. */
export function linearSum(
  terms: readonly NumberGetter[],
  weights: readonly number[],
  intercept: number,
): () => number {
  return () => {
    let sum = 0;
    for (let j = 0; j < terms.length; j++) sum += (terms[j]() ?? Number.NaN) * weights[j];
    return sum + intercept;
  };
}

function termOf(node: Element, scope: Scope): NumberGetter {
  if (node.name === 'PredictorTerm') {
    return productOf(someChildren(node, 'FieldRef').map((ref) => asNumber(fieldRef(ref, scope))));
  }
  const field = scope.find(required(node, 'name'));
  if (node.name === 'NumericPredictor') return raised(field, numberOf(node, 'exponent', 1));
  // A missing category adds nothing, where a missing number leaves no result.
  const category = literal(required(node, 'value'), field.type) ?? undefined;
  return () => Number(field.get() === category);
}

function bindTable(table: Element, scope: Scope): () => number {
  return linearSum(
    table.children.map((child) => termOf(child, scope)),
    table.children.map((child) => numberOf(child, 'coefficient')),
    numberOf(table, 'intercept'),
  );
}

const OF_NUMBERS = { ...INVERSE_LINKS, none: (y: number) => y, softmax: logistic, exp: Math.exp };

/** Turns the tables' values into probabilities, in place. */
function normalisation(node: Element, count: number): (values: Float64Array) => void {
  const others = ['none', 'softmax', 'simplemax'];
  const method = choiceOf(
    node,
    'normalizationMethod',
    [...others, ...Object.keys(INVERSE_LINKS)],
    'none',
  );
  if (method === 'softmax') return (values) => softmax(values, values);
  if (method === 'simplemax') return divideBySum;
  const link = method === 'none' ? undefined : INVERSE_LINKS[method];
  if (count === 2) {
    return (values) => {
      values[0] = link ? link(values[0]) : Math.min(Math.max(values[0], 0), 1);
      values[1] = 1 - values[0];
    };
  }
  if (link) {
    throw unsupported(`${named(node.name, 'normalizationMethod', method)} and ${count} classes`);
  }
  return (values) => {
    values[count - 1] = 1;
    for (let k = 0; k < count - 1; k++) values[count - 1] -= values[k];
  };
}

export function bindRegression(node: Element, setting: Setting): Core {
  const { scope, classes, round } = setting;
  if (choiceOf(node, 'functionName', ['regression', 'classification']) === 'regression') {
    const table = bindTable(childOf(node, 'RegressionTable'), scope);
    const link = entryOf(node, 'normalizationMethod', OF_NUMBERS, 'none');
    return predicting(() => round(link(table())));
  }
  const elements = someChildren(node, 'RegressionTable');
  const tables = elements.map((table) => bindTable(table, scope));
  const positions = elements.map((table) => classes.add(required(table, 'targetCategory')));
  const normalise = normalisation(node, tables.length);
  return classifying(setting, positions, (values) => {
    let isMissing = false;
    for (let k = 0; k < tables.length; k++) {
      values[k] = tables[k]();
      isMissing ||= Number.isNaN(values[k]);
    }
    if (isMissing) values.fill(Number.NaN);
    else normalise(values);
  });
}
